#include "methods/learned/examples.hpp"

#include "methods/learned/fold_examples.hpp"
#include "network/indexing.hpp"
#include "problem/temporal.hpp"
#include "runtime/random_draws.hpp"

namespace linkplex::detail {
namespace {

/// The weight of all negatives together, for each positive.
constexpr double negatives_for_each_positive = 30;
/// Where one model serves all layers, so many of the layers without a link in a window are seen.
constexpr std::uint64_t idle_layers_for_one_seen = 8;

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

void add_folds(const Problem &problem, const FeatureLayout &layout, FoldPlan plan,
               TrainingSet &set) {
    if (share_of(problem.training().link_count(problem.target), plan.fraction) == 0) {
        throw Untestable(concat("it has fewer than ", 1 / plan.fraction, " training links"));
    }
    const WorkBudget &budget = problem.budget;
    const Folds folds = validation_folds(problem, plan);
    const std::size_t count = folds.size();
    for (std::size_t fold = 0; fold < count; ++fold) {
        if (const Split split = folds[fold](); !split.hidden.empty()) {
            const Quota quota{problem.options.seed * count + fold,
                              budget.fewest_sampled_pairs / count, budget.fitted_pairs / count,
                              budget.fitted_lists / count};
            add_fold_examples(problem, split, quota, layout, set);
        }
    }
}

/// Those whose pairs have the same features as the target's.
std::vector<Layer> layers_served(const Problem &problem, const FeatureLayout &layout) {
    const PairSpace target = problem.all_pairs();
    std::vector<Layer> layers;
    for (Layer layer = 0; layer < problem.training().layer_count(); ++layer) {
        if (layer != problem.target && !layout.serves_all_layers) {
            continue;
        }
        const PairSpace own(problem.training(), layer);
        if (own.directed() == target.directed() && own.ordered() == target.ordered() &&
            !problem.training().shape().history[layer].times.empty()) {
            layers.push_back(layer);
        }
    }
    return layers;
}

/// Forecasts windows of the past from what came before each. A fold is one layer in one window.
void add_rehearsals(Problem problem, const FeatureLayout &layout, FoldPlan plan, TrainingSet &set) {
    // A node that has no row yet is known only because it will have one.
    if (splitter_of(problem.options).rolls) {
        problem.options.cold = Cold::drop;
    }
    const Rehearsals rehearsals = plan_rehearsals(problem, plan, layout.serves_all_layers);
    const std::vector<Layer> layers = layers_served(problem, layout);
    const WorkBudget &budget = problem.budget;
    const RandomDraws random(problem.options.seed, RandomDraws::Purpose::validation);
    std::uint64_t draw = 0;
    for (const TimeWindow window : rehearsals.windows) {
        const Snapshot past = network_before(problem.training(), window.start);
        for (const Layer layer : layers) {
            problem.target = layer;
            const std::uint64_t seed = random.bits(draw++);
            const Split split = split_at_window(problem, past, window);
            const bool is_thinned = split.hidden.empty() && layers.size() > 1;
            if (is_thinned && seed % idle_layers_for_one_seen != 0) {
                continue;
            }
            const double share =
                std::min(1.0, (static_cast<double>(split.hidden.size()) + 1) / rehearsals.links);
            const auto part_of = [&, extra = random.uniform(~seed)](std::size_t all) {
                return static_cast<std::size_t>(share * static_cast<double>(all) + extra);
            };
            const Quota quota{seed, part_of(budget.fewest_sampled_pairs),
                              part_of(budget.fitted_pairs) + 1, part_of(budget.fitted_lists),
                              is_thinned ? double{idle_layers_for_one_seen} : 1};
            add_fold_examples(problem, split, quota, layout, set);
        }
    }
    set.span = rehearsals.span;
    set.hidden_links = rehearsals.stretch;
    set.all_links = 1;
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
    const double folds = layout.serves_all_layers
                             ? static_cast<double>(budget.rehearsals_for_all_layers)
                             : most_folds;
    const FoldPlan plan{fold_fraction,
                        static_cast<std::size_t>(std::clamp(affordable_folds, 1.0, folds)),
                        budget.fitted_links};
    TrainingSet set;
    layout.time_scale ? add_rehearsals(problem, layout, plan, set)
                      : add_folds(problem, layout, plan, set);
    if (std::ranges::count(set.pairs.positive, true) == 0) {
        throw Untestable("it has no hidden link, or no unlinked pair, to learn from");
    }
    weigh_pairs(set);
    return set;
}

} // namespace linkplex::detail
