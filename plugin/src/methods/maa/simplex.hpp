// Ways to explore weight vectors, which are points of a simplex.
#pragma once

#include <linkplex/options.hpp>
#include <linkplex/tune.hpp>

#include <functional>
#include <span>
#include <vector>

namespace linkplex::detail {

using Weights = std::vector<double>;
using TryWeights = std::function<std::vector<WeightTrial>(std::vector<Weights>)>;

/// All weights that are multiples of `step`, in lexicographic order.
std::vector<Weights> simplex_grid(std::size_t layer_count, double step);

/// Which of equally good trials wins.
enum class TieBreak {
    first,        ///< as in the paper
    most_uniform, ///< after the other metric; a flat surface is no reason to drop a layer
};

const WeightTrial &best_trial(std::span<const WeightTrial> trials, Objective objective,
                              TieBreak tie_break);

struct Search {
    std::size_t layer_count;
    /// The layers that may get weight. Random draws are dealt to them in this order.
    std::vector<std::size_t> layers;
    std::size_t target;
    Objective objective;
    std::uint64_t seed;
    /// Further points to start from.
    std::vector<Weights> starts{};
};

/// Starts from equal weights, each single layer and random points, then climbs from the best.
/// Returns every point tried.
std::vector<WeightTrial> search_simplex(const Search &search, const TryWeights &try_weights);

/// For many layers: follows the `slopes` of a smooth AUC from equal weights. The fewer `links` that
/// rests on, the nearer the weights stay to equal. Returns the end, tried beside equal weights and
/// single layers.
std::vector<WeightTrial> ascend_simplex(const Search &search, const TryWeights &try_weights,
                                        std::size_t links,
                                        const std::function<Weights(const Weights &)> &slopes);

} // namespace linkplex::detail
