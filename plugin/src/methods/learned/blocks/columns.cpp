// Categories and numbers: whether the two ends share them, how often such nodes link, and between
// two modes what the source has chosen so far.
#include "methods/learned/attributes/levels.hpp"
#include "methods/learned/block.hpp"
#include "score/least_keys.hpp"

#include <cmath>
#include <numeric>

namespace linkplex::detail {
namespace {

/// A rate is drawn towards what degrees alone would give, as if by this many links.
constexpr float links_in_prior = 5;
/// The links that the rates are counted from. The scores of saved models depend on it.
constexpr std::size_t links_for_rates = 2'000'000;
/// What belongs to one end repeats in all its pairs, and so looks surer than it is.
constexpr double doubt_of_pair = 1;
constexpr double doubt_of_end = 4;
/// The mean distance between two ranks.
constexpr float usual_distance = 1.0F / 3;

struct ColumnTables {
    static constexpr Slot no_slot = static_cast<Slot>(-1);

    struct Column {
        const Attribute &attribute;
        std::shared_ptr<const Levels> values;
        Slot same = no_slot;
        Slot closeness = no_slot;
        Slot ranks = no_slot;
        Slot activities = no_slot;
        Slot taste = no_slot;
        /// By end and level: its share of the links, and the logarithm of that over its share of
        /// the nodes.
        std::array<std::vector<float>, 2> shares{};
        std::array<std::vector<float>, 2> activity{};
        /// Between two modes, the targets of each level, the busiest first.
        std::vector<std::vector<Node>> targets{};
    };

    struct Crossing {
        std::size_t of_source;
        std::size_t of_target;
        Slot slot;
        /// By the two levels: first the links, and then the logarithm of those over the expected.
        std::vector<float> rates;
    };

    /// A node's value in one column.
    struct Entry {
        Levels::Cell cell;
        std::uint8_t level;
    };

    explicit ColumnTables(FeatureContext &shared) : context(shared), network(shared.network) {
        std::vector<std::size_t> column_of;
        for (const auto &attribute : shared.attributes) {
            column_of.push_back(columns.size());
            if (!is_profile(attribute->kind)) {
                columns.push_back({*attribute, nullptr});
            }
        }
        parallel_for(columns.size(), 1, [&](std::size_t i) {
            columns[i].values = Levels::of(columns[i].attribute, network.node_count());
        });
        for (const auto &[of_source, of_target] : shared.layout.crossed) {
            add_crossing(shared, column_of[of_source], column_of[of_target]);
        }
        for (Column &column : columns) {
            add_features(shared, column);
        }
        entries.resize(network.node_count() * columns.size());
        parallel_for(network.node_count(), 4096, [&](std::size_t node) {
            const NodeId id = network.id_of(static_cast<Node>(node));
            for (std::size_t i = 0; i < columns.size(); ++i) {
                entries[node * columns.size() + i] = {columns[i].values->cells[id],
                                                      columns[i].values->levels[id]};
            }
        });
        measure_activity(End::source);
        measure_activity(End::target);
        measure_rates();
        for (const Node node :
             shared.space.two_mode() ? shared.space.nodes_at(End::target) : std::vector<Node>()) {
            for (std::size_t i = 0; i < columns.size(); ++i) {
                columns[i].targets.resize(columns[i].values->level_count);
                columns[i].targets[(*this)[node][i].level].push_back(node);
            }
        }
    }

    [[nodiscard]] std::span<const Entry> operator[](Node node) const {
        return std::span(entries).subspan(node * columns.size(), columns.size());
    }

    [[nodiscard]] std::string text(const Column &column, Node node) const {
        return cell_text(column.attribute, network.id_of(node));
    }

    [[nodiscard]] std::string ground_of(const Column &a, const Column &b, Pair pair) const {
        const std::string ours = text(a, pair.u);
        const std::string theirs = text(b, pair.v);
        if (ours.empty() || theirs.empty()) {
            return "";
        }
        if (&a == &b && ours == theirs) {
            return concat("have the same ", a.attribute.name, " (", ours, ")");
        }
        return concat("pair ", a.attribute.name, ' ', ours, " with ",
                      &a == &b ? "" : b.attribute.name + ' ', theirs, ", as many links do");
    }

    void add_crossing(FeatureContext &shared, std::size_t of_source, std::size_t of_target) {
        Column &a = columns[of_source];
        const Column &b = columns[of_target];
        const std::string &name = a.attribute.name;
        const auto ground = [&, this](Pair pair) { return ground_of(a, b, pair); };
        crossings.push_back({of_source, of_target,
                             shared.add({concat("rates/", name, '/', b.attribute.name),
                                         concat("links between such ", name,
                                                &a == &b ? "" : " and " + b.attribute.name),
                                         Family::attributes, 0.5, doubt_of_pair, ground}),
                             std::vector<float>(a.values->level_count * b.values->level_count)});
        if (&a != &b) {
            return;
        }
        a.same = shared.add(
            {"same/" + name, "same " + name, Family::attributes, 0.5, doubt_of_pair, ground});
        if (a.attribute.kind == AttributeKind::number) {
            a.closeness =
                shared.add({"close/" + name, "closeness in " + name, Family::attributes, 0,
                            doubt_of_pair, [&, this](Pair pair) {
                                return text(a, pair.u) == text(a, pair.v)
                                           ? ground_of(a, a, pair)
                                           : concat("have ", name, " of ", text(a, pair.u), " and ",
                                                    text(a, pair.v));
                            }});
        }
    }

    void add_features(FeatureContext &shared, Column &column) const {
        const std::string &name = column.attribute.name;
        column.activities = shared.add_ends(
            {"activity/" + name, "activity of its " + name, Family::attributes, 0, doubt_of_end});
        if (column.attribute.kind == AttributeKind::number) {
            column.ranks =
                shared.add_ends({"rank/" + name, name, Family::attributes, 0, doubt_of_end});
        }
        if (shared.space.two_mode()) {
            column.taste = shared.add(
                {"taste/" + name, "source's taste for the " + name, Family::attributes, 0.5,
                 doubt_of_pair, [&, this](Pair pair) {
                     return concat("fit the first's usual ", name, " (", text(column, pair.v), ")");
                 }});
        }
    }

    /// Among the nodes that have links, so that newcomers do not make their kind look idle.
    void measure_activity(End end) {
        const auto at = static_cast<std::size_t>(end);
        const Arm arm = context.space.arm_at(end);
        std::vector<std::array<std::array<double, 2>, 256>> sums(columns.size());
        std::array<double, 2> all{1, 1};
        for (const Node node : context.space.nodes_at(end)) {
            const std::array<double, 2> own{static_cast<double>(network.degree(node, arm)),
                                            network.degree(node) > 0 ? 1.0 : 0};
            all = {all[0] + own[0], all[1] + own[1]};
            for (std::size_t i = 0; i < columns.size(); ++i) {
                auto &sum = sums[i][(*this)[node][i].level];
                sum = {sum[0] + own[0], sum[1] + own[1]};
            }
        }
        for (std::size_t i = 0; i < columns.size(); ++i) {
            for (const auto &[links, nodes] : sums[i]) {
                columns[i].shares[at].push_back(static_cast<float>(links / all[0]));
                columns[i].activity[at].push_back(static_cast<float>(std::log(
                    (links * all[1] / all[0] + links_in_prior) / (nodes + links_in_prior))));
            }
        }
    }

    void measure_rates() {
        const std::size_t stride = network.link_count(context.target) / links_for_rates + 1;
        std::size_t seen = 0;
        for (const Node u : context.space.nodes_at(End::source)) {
            context.for_each_neighbour(u, FeatureContext::target_out, [&](Node v, std::uint8_t) {
                for (std::size_t i = seen++ % stride == 0 ? 0 : SIZE_MAX; i < crossings.size();
                     ++i) {
                    ++crossings[i].rates[cell_of(crossings[i], {u, v})];
                }
            });
        }
        for (Crossing &crossing : crossings) {
            turn_into_rates(crossing.rates, columns[crossing.of_target].values->level_count,
                            !context.ordered);
        }
    }

    static void turn_into_rates(std::vector<float> &links, std::size_t width, bool both_ways) {
        const std::size_t height = links.size() / width;
        // A sample of the arcs is not quite symmetric.
        for (std::size_t a = 0; both_ways && height == width && a < height; ++a) {
            for (std::size_t b = 0; b < a; ++b) {
                links[a * width + b] = links[b * width + a] =
                    (links[a * width + b] + links[b * width + a]) / 2;
            }
        }
        std::vector<double> rows(height);
        std::vector<double> across(width);
        for (std::size_t i = 0; i < links.size(); ++i) {
            rows[i / width] += links[i];
            across[i % width] += links[i];
        }
        const double all = std::accumulate(rows.begin(), rows.end(), 1e-9);
        for (std::size_t i = 0; i < links.size(); ++i) {
            const double expected = rows[i / width] * across[i % width] / all;
            links[i] = static_cast<float>(
                std::log((links[i] + links_in_prior) / (expected + links_in_prior)));
        }
    }

    [[nodiscard]] std::size_t cell_of(const Crossing &crossing, Pair pair) const {
        return (*this)[pair.u][crossing.of_source].level *
                   columns[crossing.of_target].values->level_count +
               (*this)[pair.v][crossing.of_target].level;
    }

    const FeatureContext &context;
    const Snapshot &network;
    std::vector<Column> columns;
    std::vector<Crossing> crossings;
    Buffer<Entry> entries; ///< by node and column
};

class ColumnView : public BlockView {
public:
    explicit ColumnView(const ColumnTables &tables) : tables_(tables) {}

    void expect(Node partner) const override {
        __builtin_prefetch(&tables_[partner].front());
        __builtin_prefetch(&tables_[partner].back());
    }

    void describe(const Viewpoint &from, Node partner, FeatureValues &values) override {
        const Pair pair = pair_with(from.node, from.as, partner);
        for (const ColumnTables::Crossing &crossing : tables_.crossings) {
            values.add(crossing.slot, crossing.rates[tables_.cell_of(crossing, pair)]);
        }
        for (std::size_t i = 0; i < tables_.columns.size(); ++i) {
            compare(tables_.columns[i], tables_[pair.u][i], tables_[pair.v][i], values);
        }
        if (tables_.context.space.two_mode()) {
            add_tastes(pair, values);
        }
    }

    /// The targets that suit the source's taste, which need no path to it.
    void nominate(const Viewpoint &from, Nominations &nominations) override {
        if (!tables_.context.space.two_mode() || from.as != End::source) {
            return;
        }
        count_choices(from.node);
        std::vector<std::uint64_t> keys;
        for (std::size_t i = 0; i < chosen_.size(); ++i) {
            const auto &targets = tables_.columns[i].targets;
            for (std::size_t level = 1; level < targets.size(); ++level) {
                if (const float own = chosen_[i].at(level) > 0 ? taste(i, level) : 0; own > 0) {
                    for (const Node v : nominations.first_open(targets[level])) {
                        keys.push_back(falling_key(own, v));
                    }
                }
            }
        }
        nominations.take_best(keys);
    }

private:
    using Entry = ColumnTables::Entry;

    void compare(const ColumnTables::Column &column, Entry u, Entry v,
                 FeatureValues &values) const {
        const bool ordered = tables_.context.ordered;
        if (column.same != ColumnTables::no_slot && u.cell.code != 0 && v.cell.code != 0) {
            values.add(column.same, u.cell.code == v.cell.code ? 1 : 0);
            if (column.closeness != ColumnTables::no_slot) {
                values.add(column.closeness, usual_distance - std::abs(u.cell.rank - v.cell.rank));
            }
        }
        values.add_ends(column.activities, ordered, column.activity[0][u.level],
                        column.activity[1][v.level]);
        if (column.ranks != ColumnTables::no_slot) {
            values.add_ends(column.ranks, ordered, u.cell.rank, v.cell.rank);
        }
    }

    void count_choices(Node source) {
        if (std::exchange(counted_, source) == source) {
            return;
        }
        chosen_.assign(tables_.columns.size(), {});
        links_ = 0;
        tables_.context.for_each_neighbour(source, FeatureContext::target_out, [&](Node w, auto) {
            ++links_;
            for (std::size_t i = 0; i < chosen_.size(); ++i) {
                ++chosen_[i][tables_[w][i].level];
            }
        });
    }

    /// The source's links to nodes of a level, over what their popularity would give.
    [[nodiscard]] float taste(std::size_t column, std::size_t level) const {
        const float expected = links_ * tables_.columns[column].shares[1][level];
        return std::log((chosen_[column][level] + 1) / (expected + 1));
    }

    void add_tastes(Pair pair, FeatureValues &values) {
        count_choices(pair.u);
        for (std::size_t i = 0; i < chosen_.size(); ++i) {
            if (const std::uint8_t level = tables_[pair.v][i].level; level != 0) {
                values.add(tables_.columns[i].taste, taste(i, level));
            }
        }
    }

    const ColumnTables &tables_;
    std::optional<Node> counted_;
    float links_ = 0;
    std::vector<std::array<float, 256>> chosen_; ///< by column and level
};

} // namespace

bool column_settings(const Planning & /*planning*/, FeatureLayout &layout) {
    return layout.profiles() < std::ssize(layout.attributes);
}

FeatureBlock column_block(FeatureContext &context) {
    return block_of<ColumnView, ColumnTables>(context);
}

} // namespace linkplex::detail
