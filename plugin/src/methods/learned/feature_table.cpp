#include "methods/learned/feature_table.hpp"

#include "measure/sampling.hpp"
#include "methods/learned/features.hpp"
#include "methods/learned/newcomers.hpp"
#include "network/indexing.hpp"
#include "problem/folds.hpp"
#include "problem/side_by_side.hpp"
#include "runtime/random_draws.hpp"

#include <map>
#include <set>

namespace linkplex::detail {
namespace {

constexpr std::size_t negatives_drawn_for_each_positive = 40;
/// The weight of a link in a list, where that of one among the pairs is 1. The lists are to decide
/// the terms with a ramp.
constexpr double weight_in_list = 20;

/// As if about a quarter of all links were missing. A fit that took them for non-links would have
/// to push down the very pairs that it should list.
constexpr double usual_labelled_share = 0.25;

bool is_linked_anywhere(const PairSpace &space, Pair pair) {
    const auto arc = space.network().find_arc(pair);
    return arc && space.layers_linking(*arc) > 0;
}

bool hides_nodes_or_rows(const Problem &problem) {
    return hides(problem.options, Hidden::nodes) || hides(problem.options, Hidden::rows);
}

class FoldRows {
public:
    FoldRows(const Fold &fold, const FeatureLayout &layout, FeatureTable &table)
        : fold_(fold), features_(fold.problem, layout), table_(table) {}

    /// Adds nothing if the fold has no rivals for its links.
    void add() {
        PairSample negatives = draw_negatives();
        if (negatives.pairs.empty()) {
            return;
        }
        table_.columns = features_.list();
        add_known_non_links(negatives);
        add_pairs(positives_, true);
        add_pairs(negatives, false);
        const bool for_all = features_.context().layout.serves_all_layers;
        const bool forecasts = hides(problem_.options, Hidden::future);
        if (((for_all && !forecasts) || fits_lists(problem_)) && !hides_nodes_or_rows(problem_)) {
            // Lists from both ends make the scores of different nodes comparable.
            const bool from_both_ends =
                forecasts ? space_.directed() && !space_.two_mode() : for_all && space_.ordered();
            const std::size_t lists = fold_.part_of(problem_.budget.fitted_lists);
            add_lists(End::source, lists - (from_both_ends ? lists / 2 : 0));
            add_lists(End::target, from_both_ends ? (lists + 1) / 2 : 0);
        }
    }

private:
    static void store(const FeatureValues &values, FeatureTable::Row &row,
                      std::vector<float> &dense) {
        row.kind = values.kind;
        for (const auto [slot, value] : values.entries()) {
            dense[slot] = value;
        }
    }

    /// Where no hidden link is in another layer, a pair that is would be a negative for that reason
    /// alone.
    [[nodiscard]] bool is_fair_rival(Pair pair) const {
        return !hides(problem_.options, Hidden::pairs) || !is_linked_anywhere(space_, pair);
    }

    [[nodiscard]] PairSample draw_negatives() const {
        const std::size_t draws =
            std::clamp(negatives_drawn_for_each_positive * positives_.pairs.size(),
                       fold_.part_of(problem_.budget.fewest_sampled_pairs),
                       std::max<std::size_t>(1, fold_.part_of(problem_.budget.fitted_pairs)));
        if (hides(problem_.options, Hidden::nodes)) {
            return newcomers_rivals(features_.context(), space_, fold_.hidden, draws, seed_);
        }
        const PairSample drawn = Negatives(space_, fold_.hidden, seed_).hard(draws);
        PairSample fair;
        for (std::size_t i = 0; i < drawn.pairs.size(); ++i) {
            if (is_fair_rival(drawn.pairs[i])) {
                fair.pairs.push_back(drawn.pairs[i]);
                fair.weights.push_back(fold_.weight * drawn.weights[i]);
            }
        }
        return fair;
    }

    /// They are few and telling, so they are not left to the luck of the sample.
    void add_known_non_links(PairSample &sample) const {
        const PairSpace listed = problem_.listed_pairs();
        const std::vector<IdPair> &known = problem_.gaps().non_links;
        PairSample all;
        for (std::size_t i = 0; i < sample.pairs.size(); ++i) {
            if (!listed.is_barred(sample.pairs[i])) {
                all.pairs.push_back(sample.pairs[i]);
                all.weights.push_back(sample.weights[i]);
            }
        }
        const std::size_t stride = known.size() / (sample.pairs.size() + 1) + 1;
        for (std::size_t i = seed_ % stride; i < known.size(); i += stride) {
            if (const Pair pair = listed.canonical(listed.network().nodes_of(known[i]));
                space_.contains(pair) && is_fair_rival(pair)) {
                all.pairs.push_back(pair);
                all.weights.push_back(fold_.weight * static_cast<double>(stride));
            }
        }
        sample = std::move(all);
    }

    void add_pairs(const PairSample &sample, bool are_links) {
        const RandomDraws halves(0, RandomDraws::Purpose::validation);
        for (std::size_t i = 0; i < sample.pairs.size(); ++i) {
            const Pair pair = sample.pairs[i];
            table_.rows.push_back({space_.network().ids_of(pair), problem_.target, are_links,
                                   sample.weights[i], 0, halves.bits(~space_.key(pair)) % 2 == 1});
        }
        const std::size_t first = table_.values.size();
        table_.values.resize(table_.rows.size(), std::vector<float>(table_.columns.size()));
        features_.for_each(sample.pairs, [&](std::size_t i, const FeatureValues &values) {
            store(values, table_.rows[first + i], table_.values[first + i]);
        });
    }

    /// The hidden partners of some nodes, each of which is as likely as any other that has one.
    [[nodiscard]] std::map<Node, std::set<Node>> draw_list_owners(End as, std::size_t count) const {
        const RandomDraws random(seed_, RandomDraws::Purpose::search);
        std::vector<Pair> links(fold_.hidden.size());
        std::ranges::transform(fold_.hidden, links.begin(),
                               [&](Pair link) { return pair_with(link.u, as, link.v); });
        for (std::size_t i = 0; !space_.ordered() && i < fold_.hidden.size(); ++i) {
            links.push_back({links[i].v, links[i].u});
        }
        std::ranges::sort(links, {},
                          [&](Pair link) { return random.bits(space_.draw_key(link.u)); });
        std::map<Node, std::set<Node>> owners;
        for (const auto [u, v] : links) {
            if (owners.size() < count || owners.contains(u)) {
                owners[u].insert(v);
            }
        }
        return owners;
    }

    void add_lists(End as, std::size_t count) {
        const std::map<Node, std::set<Node>> hidden = draw_list_owners(as, count);
        if (hidden.empty()) {
            return;
        }
        std::vector<Node> owners(hidden.size());
        std::ranges::transform(hidden, owners.begin(), [](auto &entry) { return entry.first; });
        Shortlist::prepare(features_.context());
        PerWorker<Features::Observer> observers([&] { return Features::Observer(features_); });
        std::vector<FeatureTable> lists(owners.size());
        parallel_chunks(owners.size(), 1, "Computing features", [&](Chunk chunk) {
            const Node u = owners[chunk.begin];
            lists[chunk.begin] = list_of(observers[chunk], {space_, u, as}, hidden.at(u));
        });
        for (FeatureTable &list : lists) {
            table_.append(std::move(list));
        }
    }

    /// Empty if its candidates hold none of the wanted partners.
    FeatureTable list_of(Features::Observer &observer, const Asker &asker,
                         const std::set<Node> &wanted) const {
        observer.move_to(asker.node, asker.as);
        const std::size_t peers = features_.context().layout.relies_on_lists() ? 0 : most_peers;
        std::vector<Node> candidates =
            observer.partners(asker, {peers, problem_.budget.fitted_list_length});
        std::erase_if(candidates, [&](Node v) {
            const Pair pair = pair_with(asker.node, asker.as, v);
            return !space_.contains(pair) || space_.is_taken(pair) || !is_fair_rival(pair);
        });
        if (std::ranges::none_of(candidates, [&](Node v) { return wanted.contains(v); })) {
            return {};
        }
        FeatureTable list{.lists = 1};
        // Each node's list counts nearly alike, however many links it hides.
        const double weight = weight_in_list / std::sqrt(wanted.size());
        observer.for_each(candidates, [&](Node v, const FeatureValues &values) {
            list.rows.push_back({space_.network().ids_of(pair_with(asker.node, asker.as, v)),
                                 problem_.target, wanted.contains(v), weight, 1, false});
            store(values, list.rows.back(), list.values.emplace_back(table_.columns.size()));
        });
        return list;
    }

    const Fold &fold_;
    const Problem &problem_ = fold_.problem;
    std::uint64_t seed_ = fold_.seed;
    PairSpace space_ = problem_.tested_pairs();
    PairSample positives_ = leading_sample(fold_.hidden, problem_.budget.fitted_links);
    Features features_;
    FeatureTable &table_;
};

/// Those of the target's links in view that are of the kind which the fold hides.
std::size_t links_like_hidden(const Problem &problem) {
    if (splitter_of(problem.options).pool != Pool::exclusive_links) {
        return problem.training().link_count(problem.target);
    }
    const PairSpace space = problem.all_pairs();
    std::size_t links = 0;
    space.for_each_adjacent(
        [&](Pair, Arc arc) { links += space.is_exclusive_link(arc) ? 1U : 0U; });
    return links;
}

double labelled_share_for(const Problem &problem, const FeatureLayout &layout) {
    const bool hides_links =
        hides(problem.options, Hidden::links) || hides(problem.options, Hidden::pairs);
    return hides_links && !layout.relies_on_lists() ? usual_labelled_share : 1;
}

FoldPlan affordable_plan(const Problem &problem, const FeatureLayout &layout) {
    const Snapshot &network = problem.training();
    const WorkBudget &budget = problem.budget;
    // Each fold describes the whole network anew, so a large one gets fewer.
    const double affordable =
        budget.paths_in_long_pass / (network.two_step_paths() + 20.0 * network.arc_count());
    const double most = layout.serves_all_layers && layout.time_scale
                            ? static_cast<double>(budget.rehearsals_for_all_layers)
                            : std::round(1 / budget.fitted_fraction);
    return {budget.fitted_fraction, static_cast<std::size_t>(std::clamp(affordable, 1.0, most)),
            budget.fitted_links};
}

} // namespace

void FeatureTable::append(FeatureTable more) {
    for (Row &row : more.rows) {
        row.list += row.list > 0 ? lists : 0;
        row.in_second_half = row.list > 0 ? row.list % 2 == 0 : row.in_second_half;
    }
    rows.insert(rows.end(), more.rows.begin(), more.rows.end());
    std::ranges::move(more.values, std::back_inserter(values));
    lists += more.lists;
    if (!more.columns.empty()) {
        columns = std::move(more.columns);
    }
}

Problem under(Problem problem, Protocol protocol) {
    problem.options.protocol = protocol;
    problem.options.recurring = false;
    problem.options.folds.reset();
    return problem;
}

Problem for_known_pairs(const Problem &problem) {
    return hides_nodes_or_rows(problem) ? under(problem, Protocol::uniform) : problem;
}

FeatureTable make_feature_table(const Problem &problem, FeatureLayout layout) {
    const std::vector<Layer> targets = targets_served(problem, layout);
    const Folds folds(problem, targets, affordable_plan(problem, layout));
    FeatureTable table;
    table.relies_on_lists = layout.relies_on_lists();
    table.labelled_share = labelled_share_for(problem, layout);
    // Rules that had seen a hidden link would be trusted too much. No rehearsal's links are in the
    // earliest past.
    if (const auto &rehearsals = folds.rehearsals()) {
        const Snapshot past = network_before(problem.training(), rehearsals->windows.back().start);
        table.paths = mine_paths(problem.trained_on(past), layout, targets);
    }
    std::size_t hidden = 0;
    std::size_t like_hidden = 0;
    std::uint32_t fold = 0;
    folds.for_each([&](std::span<const Fold> own, const Snapshot &training) {
        layout.paths = table.paths ? table.paths
                                   : mine_paths(problem.trained_on(training), layout, targets,
                                                folds.split_count());
        table.paths = folds.split_count() == 1 ? layout.paths : table.paths;
        std::vector<FeatureTable> parts(own.size());
        for_each_job(own.size(), "Computing features",
                     [&](std::size_t i) { FoldRows(own[i], layout, parts[i]).add(); });
        for (std::size_t i = 0; i < own.size(); ++i) {
            if (!parts[i].rows.empty()) {
                Problem whole = problem;
                whole.target = own[i].problem.target;
                hidden += own[i].hidden.size() + own[i].cold_links;
                like_hidden += folds.rehearsals() ? 0 : links_like_hidden(whole);
            }
            for (FeatureTable::Row &row : parts[i].rows) {
                row.fold = fold;
            }
            table.append(std::move(parts[i]));
        }
        ++fold;
    });
    if (std::ranges::none_of(table.rows, &FeatureTable::Row::is_link)) {
        throw Untestable("it has no hidden link, or no unlinked pair, to learn from");
    }
    const auto &rehearsals = folds.rehearsals();
    table.hidden_share = rehearsals
                             ? rehearsals->stretch
                             : static_cast<double>(hidden) /
                                   static_cast<double>(std::max<std::size_t>(like_hidden, 1));
    if (hides_nodes_or_rows(problem)) {
        table.hidden_share = 1;
    }
    table.span = rehearsals ? rehearsals->span : NAN;
    return table;
}

} // namespace linkplex::detail
