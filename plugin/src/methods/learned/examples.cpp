#include "methods/learned/examples.hpp"

#include "measure/sampling.hpp"
#include "methods/learned/features.hpp"
#include "methods/learned/newcomers.hpp"

#include "problem/splits.hpp"
#include "runtime/random_draws.hpp"

#include <map>
#include <set>

namespace linkplex::detail {
namespace {

constexpr std::size_t negatives_drawn_for_each_positive = 40;
/// The weight of all negatives together, for each positive.
constexpr double negatives_for_each_positive = 30;
/// The weight of a link in a list, where that of one among the pairs is 1. The lists are to decide
/// the second term.
constexpr double weight_in_list = 20;

void add_rows(const Features &features, std::span<const Pair> pairs, Examples &examples) {
    examples.width = features.list().size();
    const std::size_t first = examples.values.size();
    examples.values.resize(first + pairs.size() * examples.width);
    features.for_each(pairs, [&](std::size_t i, const FeatureValues &values) {
        for (const auto [slot, value] : values.entries()) {
            examples.values[first + i * examples.width + slot] = value;
        }
    });
}

bool is_linked_anywhere(const PairSpace &space, Pair pair) {
    const auto arc = space.network().find_arc(pair);
    return arc && space.layers_linking(*arc) > 0;
}

/// The examples of one fold.
class FoldExamples {
public:
    FoldExamples(const Problem &problem, const Split &split, std::size_t fold, std::size_t folds)
        : problem_(problem.trained_on(split.training)), space_(problem_.tested_pairs()),
          split_(split), seed_(problem.options.seed * folds + fold), folds_(folds),
          positives_(leading_sample(split.hidden, problem.budget.fitted_links)) {}

    void add_to(TrainingSet &set, const FeatureLayout &layout) const {
        const Features features(problem_, layout);
        const PairSample negatives = draw_negatives(features);
        if (negatives.pairs.empty()) {
            return;
        }
        set.features = features.list();
        add_pairs(features, positives_, true, set);
        add_pairs(features, negatives, false, set);
        if (fits_lists(problem_) && !splitter_of(problem_.options).tests_newcomers) {
            add_lists(features, set.lists);
        }
        const auto hidden = static_cast<double>(split_.hidden.size() + split_.cold_links);
        set.hidden_links += hidden;
        set.all_links += hidden + static_cast<double>(split_.training.link_count(problem_.target));
    }

private:
    /// Where no hidden link is in another layer, a pair that is would be a negative for that reason
    /// alone.
    [[nodiscard]] bool is_fair_rival(Pair pair) const {
        return splitter_of(problem_.options).leaves_other_layers ||
               !is_linked_anywhere(space_, pair);
    }

    [[nodiscard]] PairSample draw_negatives(const Features &features) const {
        const WorkBudget &budget = problem_.budget;
        const std::size_t draws =
            std::clamp(negatives_drawn_for_each_positive * positives_.pairs.size(),
                       budget.fewest_sampled_pairs / folds_, budget.fitted_pairs / folds_);
        if (splitter_of(problem_.options).tests_newcomers) {
            return newcomers_rivals(features, space_, split_.hidden, draws, seed_);
        }
        const PairSample drawn = Negatives(space_, split_.hidden, seed_).hard(draws);
        PairSample fair;
        for (std::size_t i = 0; i < drawn.pairs.size(); ++i) {
            if (is_fair_rival(drawn.pairs[i])) {
                fair.pairs.push_back(drawn.pairs[i]);
                fair.weights.push_back(drawn.weights[i]);
            }
        }
        return fair;
    }

    void add_pairs(const Features &features, const PairSample &sample, bool positive,
                   TrainingSet &set) const {
        add_rows(features, sample.pairs, set.pairs);
        set.stands_for.insert(set.stands_for.end(), sample.weights.begin(), sample.weights.end());
        set.pairs.positive.resize(set.stands_for.size(), positive);
        const RandomDraws halves(0, RandomDraws::Purpose::validation);
        for (const Pair pair : sample.pairs) {
            set.in_second_half.push_back(halves.bits(~space_.key(pair)) % 2 == 1);
        }
    }

    /// The hidden partners of some nodes, each of which is as likely as any other that has one.
    [[nodiscard]] std::map<Node, std::set<Node>> draw_list_owners() const {
        const RandomDraws random(seed_, RandomDraws::Purpose::search);
        std::vector<Pair> links = split_.hidden;
        for (std::size_t i = 0; !space_.ordered() && i < split_.hidden.size(); ++i) {
            links.push_back({links[i].v, links[i].u});
        }
        std::ranges::sort(links, {},
                          [&](Pair link) { return random.bits(space_.draw_key(link.u)); });
        std::map<Node, std::set<Node>> owners;
        for (const auto [u, v] : links) {
            if (owners.size() < problem_.budget.fitted_lists / folds_ || owners.contains(u)) {
                owners[u].insert(v);
            }
        }
        return owners;
    }

    void add_lists(const Features &features, Examples &lists) const {
        const std::map<Node, std::set<Node>> hidden = draw_list_owners();
        std::vector<Node> owners(hidden.size());
        std::ranges::transform(hidden, owners.begin(), [](auto &entry) { return entry.first; });
        const NearbyTables &tables = features.context().nearby_tables();
        const Sieve sieve{most_peers, problem_.budget.fitted_list_length};
        PerWorker<Nearby> nearby([&] { return Nearby(tables); });
        std::vector<std::vector<Node>> candidates(owners.size());
        parallel_chunks(owners.size(), 1, nullptr, [&](Chunk chunk) {
            const Node u = owners[chunk.begin];
            std::vector<Node> &own = candidates[chunk.begin];
            own = nearby[chunk].sift(space_, u, End::source, space_.network().node_count(), sieve);
            space_.network().for_each_neighbour(u, [&](Node v) { own.push_back(v); });
            std::erase_if(own, [&](Node v) {
                return !space_.contains({u, v}) || space_.is_taken({u, v}) ||
                       !is_fair_rival({u, v});
            });
        });
        std::vector<Pair> pairs;
        for (std::size_t i = 0; i < owners.size(); ++i) {
            const std::set<Node> &wanted = hidden.at(owners[i]);
            if (std::ranges::none_of(candidates[i], [&](Node v) { return wanted.contains(v); })) {
                continue;
            }
            lists.lists.push_back({lists.size(), candidates[i].size()});
            for (const Node v : candidates[i]) {
                pairs.push_back({owners[i], v});
                lists.positive.push_back(wanted.contains(v));
                // Each node's list counts nearly alike, however many links it hides.
                lists.weights.push_back(weight_in_list / std::sqrt(wanted.size()));
            }
        }
        add_rows(features, pairs, lists);
    }

    Problem problem_;
    PairSpace space_;
    const Split &split_;
    std::uint64_t seed_;
    std::size_t folds_;
    PairSample positives_;
};

void weigh_pairs(TrainingSet &set) {
    const std::vector<bool> &positive = set.pairs.positive;
    std::array<double, 2> totals{};
    for (std::size_t row = 0; row < positive.size(); ++row) {
        totals[positive[row] ? 1 : 0] += set.stands_for[row];
    }
    const double per_positive = static_cast<double>(std::ranges::count(positive, true)) / totals[1];
    const double kept = std::min(1.0, negatives_for_each_positive * totals[1] / totals[0]);
    for (std::size_t row = 0; row < positive.size(); ++row) {
        set.pairs.weights.push_back(set.stands_for[row] * per_positive *
                                    (positive[row] ? 1 : kept));
    }
    set.thinning = -std::log(kept);
}

} // namespace

TrainingSet TrainingSet::half(bool second) const {
    TrainingSet chosen{{pairs.width}, {lists.width}};
    const auto add = [](const Examples &from, std::size_t row, Examples &to) {
        to.values.insert(to.values.end(), from[row].begin(), from[row].end());
        to.weights.push_back(2 * from.weights[row]);
        to.positive.push_back(from.positive[row]);
    };
    for (std::size_t row = 0; row < pairs.size(); ++row) {
        if (in_second_half[row] == second) {
            add(pairs, row, chosen.pairs);
        }
    }
    for (std::size_t i = second ? 1 : 0; i < lists.lists.size(); i += 2) {
        const auto [first, size] = lists.lists[i];
        chosen.lists.lists.push_back({chosen.lists.size(), size});
        for (std::size_t row = first; row < first + size; ++row) {
            add(lists, row, chosen.lists);
        }
    }
    chosen.thinning = thinning;
    chosen.ridges = ridges;
    return chosen;
}

TrainingSet collect_examples(const Problem &problem, const FeatureLayout &layout) {
    const Snapshot &network = problem.training();
    const WorkBudget &budget = problem.budget;
    // Each fold describes the whole network anew, so a large one gets fewer.
    const double affordable_folds =
        budget.paths_in_long_pass / (network.two_step_paths() + 20.0 * network.arc_count());
    const FoldPlan plan{
        fold_fraction,
        static_cast<std::size_t>(std::clamp<double>(affordable_folds, 1, most_folds)),
        budget.fitted_links};
    if (share_of(network.link_count(problem.target), plan.fraction) == 0) {
        throw Untestable(concat("it has fewer than ", 1 / plan.fraction, " training links"));
    }
    const Folds folds = validation_folds(problem, plan);
    TrainingSet set;
    for (std::size_t fold = 0; fold < folds.size(); ++fold) {
        if (const Split split = folds[fold](); !split.hidden.empty()) {
            FoldExamples(problem, split, fold, folds.size()).add_to(set, layout);
        }
    }
    if (set.stands_for.empty()) {
        throw Untestable("it has no hidden link, or no unlinked pair, to learn from");
    }
    weigh_pairs(set);
    return set;
}

} // namespace linkplex::detail
