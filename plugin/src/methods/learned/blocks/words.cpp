// How alike the words or vectors of the two ends are: their own, and after one step of smoothing.
#include "methods/learned/attributes/smoothing.hpp"

namespace linkplex::detail {
namespace {

constexpr std::size_t words_named = 3;

/// Sums of profiles, by term.
class TermSum {
public:
    explicit TermSum(std::size_t terms) : sums_(terms) {}

    void add(std::span<const ProfileTerm> row, float factor) {
        rows_.push_back(row);
        for (const auto [number, weight] : row) {
            sums_[number] += factor * weight;
        }
    }
    /// Returns the squared length that it had.
    float clear() {
        float square = 0;
        for (const auto row : rows_) {
            for (const ProfileTerm term : row) {
                const float sum = std::exchange(sums_[term.number], 0);
                square += sum * sum;
            }
        }
        rows_.clear();
        return square;
    }
    [[nodiscard]] std::span<const float> by_term() const { return sums_; }

private:
    std::vector<float> sums_;
    std::vector<std::span<const ProfileTerm>> rows_;
};

struct WordTables {
    /// One over the lengths of the neighbours' summed profiles, without and with the node's.
    struct Scales {
        float around = 0;
        float smoothed = 0;
    };

    WordTables(FeatureContext &shared, const Attribute &of)
        : context(shared), attribute(of), profiles(Profiles::of(of, shared.network.node_count())),
          smoothing(Smoothing::of(shared)), first_slot(static_cast<Slot>(shared.features.size())),
          scales(shared.number("word_smoothing", 1) * shared.network.node_count()) {
        const auto feature = [&](const char *key, const std::string &name) {
            return Feature{
                concat(key, '/', of.name), name, Family::attributes, 1, 0, [this](Pair pair) {
                    return ground(pair);
                }};
        };
        shared.add(feature("cosine", "likeness of " + of.name));
        if (scales.empty()) {
            return;
        }
        shared.add(feature("smoothed", "likeness of " + of.name + ", with the neighbours'"));
        shared.add(feature("around", "likeness of the neighbours' " + of.name));
        shared.add_ends(feature("fit", "likeness to the other's neighbours in " + of.name));
        PerWorker<TermSum> sums([&] { return TermSum(profiles->term_count()); });
        parallel_chunks(scales.size(), 256, nullptr, [&](Chunk chunk) {
            for (auto node = static_cast<Node>(chunk.begin); node < chunk.end; ++node) {
                scales[node] = scales_of(node, sums[chunk]);
            }
        });
    }

    void add_neighbours(Node node, TermSum &sum) const {
        for (const auto [id, weight] : smoothing->neighbours(node)) {
            sum.add((*profiles)[id], weight);
        }
    }

    [[nodiscard]] Scales scales_of(Node node, TermSum &sum) const {
        const auto [id, weight] = smoothing->self(node);
        add_neighbours(node, sum);
        const float own = (*profiles)[id].empty() ? 0 : weight * weight;
        const float mixed = 2 * weight * dot((*profiles)[id], sum.by_term());
        const float around = sum.clear();
        const auto inverse = [](float square) {
            return square > 1e-9F ? 1 / std::sqrt(square) : 0;
        };
        return {inverse(around), inverse(around + mixed + own)};
    }

    [[nodiscard]] std::string ground(Pair pair) const {
        const auto [u, v] = context.network.ids_of(pair);
        std::vector<std::pair<float, std::string>> shared;
        for (const ProfileTerm ours : (*profiles)[u]) {
            const auto theirs =
                std::ranges::find((*profiles)[v], ours.number, &ProfileTerm::number);
            if (attribute.kind == AttributeKind::words && theirs != (*profiles)[v].end()) {
                shared.emplace_back(-ours.weight * theirs->weight,
                                    attribute.terms[profiles->source_of(ours.number)]);
            }
        }
        if (shared.empty()) {
            return concat("have surroundings that are alike in ", attribute.name);
        }
        std::ranges::sort(shared);
        std::vector<std::string> words(std::min(shared.size(), words_named));
        for (std::size_t i = 0; i < words.size(); ++i) {
            words[i] = shared[i].second;
        }
        return concat("have ", attribute.name, " in common (", listed(words), ")");
    }

    const FeatureContext &context;
    const Attribute &attribute;
    std::shared_ptr<const Profiles> profiles;
    const Smoothing *smoothing;
    Slot first_slot;
    std::vector<Scales> scales; ///< by node; empty if the layout does without smoothing
};

class WordView : public BlockView {
public:
    explicit WordView(const WordTables &tables)
        : tables_(tables), profiles_(*tables.profiles), own_(profiles_.term_count()),
          around_(profiles_.term_count()), products_(tables.scales.size()) {}

    void arrive(const Viewpoint &from) override {
        own_.clear();
        around_.clear();
        own_.add(profiles_[tables_.smoothing->self(from.node).id], 1);
        if (!products_.empty()) {
            tables_.add_neighbours(from.node, around_);
        }
    }

    void expect(Node partner) const override {
        const std::span<const ProfileTerm> row = profiles_[tables_.context.network.id_of(partner)];
        for (std::size_t i = 0; i < row.size(); i += 8) {
            __builtin_prefetch(&row[i]);
        }
    }

    void describe(const Viewpoint &from, Node partner, FeatureValues &values) override {
        const auto [id, weight] = tables_.smoothing->self(partner);
        if (products_.empty()) {
            values.add(tables_.first_slot, dot(profiles_[id], own_.by_term()));
            return;
        }
        const Products theirs = products_with(from.node, id);
        Products around;
        for (const auto [neighbour, share] : tables_.smoothing->neighbours(partner)) {
            const Products &own = products_with(from.node, neighbour);
            around.with_own += share * own.with_own;
            around.with_around += share * own.with_around;
        }
        const WordTables::Scales u = tables_.scales[from.node];
        const WordTables::Scales v = tables_.scales[partner];
        const float smoothed = tables_.smoothing->self(from.node).likeness *
                                   (weight * theirs.with_own + around.with_own) +
                               weight * theirs.with_around + around.with_around;
        values.add(tables_.first_slot, theirs.with_own);
        values.add(tables_.first_slot + 1, smoothed * u.smoothed * v.smoothed);
        values.add(tables_.first_slot + 2, around.with_around * u.around * v.around);
        from.add_ends(values, tables_.first_slot + 3, tables_.context.ordered,
                      around.with_own * v.around, theirs.with_around * u.around);
    }

private:
    /// Of a node's profile with the viewpoint's, and with its neighbours'.
    struct Products {
        float with_own = 0;
        float with_around = 0;
        Node viewpoint = static_cast<Node>(-1);
    };

    /// Partners share many neighbours, so each is multiplied once for a viewpoint.
    const Products &products_with(Node viewpoint, NodeId id) {
        if (products_[id].viewpoint != viewpoint) {
            Products sums{0, 0, viewpoint};
            for (const auto [number, weight] : profiles_[id]) {
                sums.with_own += weight * own_.by_term()[number];
                sums.with_around += weight * around_.by_term()[number];
            }
            products_[id] = sums;
        }
        return products_[id];
    }

    const WordTables &tables_;
    const Profiles &profiles_;
    TermSum own_;
    TermSum around_;
    std::vector<Products> products_; ///< by NodeId
};

} // namespace

bool word_settings(const Planning &planning, FeatureLayout &layout) {
    double entries = 0;
    for (const auto &[name, kind] : layout.attributes) {
        if (is_profile(kind)) {
            entries += static_cast<double>(
                attribute_named(planning.problem.attributes, name)->node.size());
            layout.numbers["word_smoothing"] =
                entries <= planning.problem.budget.entries_smoothed ? 1 : 0;
        }
    }
    return layout.profiles() > 0;
}

FeatureBlock word_block(FeatureContext &context) {
    return block_for_each_profile<WordView, WordTables>(context);
}

} // namespace linkplex::detail
