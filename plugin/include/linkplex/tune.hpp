// Which layers help to predict a layer.
#pragma once

#include <linkplex/layers.hpp>
#include <linkplex/options.hpp>

#include <vector>

namespace linkplex {

/// Weights, and how MAA did with them on the validation links.
struct WeightTrial {
    std::vector<igraph_real_t> eta{};
    igraph_real_t auc = 0;
    igraph_real_t precision = 0;
    /// With directed layers, the weights of the arms, of which `eta` gives each layer's share.
    std::vector<igraph_real_t> eta_source{};
    std::vector<igraph_real_t> eta_target{};
};

/// A grid over the weights of up to three layers, the others having none. Its trials hold the
/// weights of those layers alone.
struct WeightGrid {
    std::size_t target;
    std::vector<std::size_t> layers;
    double step;
    std::vector<WeightTrial> trials;
    WeightTrial for_auc;
    WeightTrial for_precision;
};

struct Tuning {
    WeightTrial best{};
    /// For each layer, how far the best validation AUC falls when that layer gets no weight.
    std::vector<igraph_real_t> auc_loss{};
    /// The whole grid in lexicographic order, or every point that the search tried.
    std::vector<WeightTrial> surface{};
};

/**
 * \function tune_weights
 * \brief The layer weights with which MAA best predicts a layer.
 *
 * Hides validation links, finds the candidates' triads once, and tries a grid of weights or, for
 * more than three layers, a seeded search. The result is never worse on the validation links than
 * equal weights or any single layer. Above a million two-step paths the candidates are sampled,
 * with a warning.
 *
 * \param layers The network.
 * \param res The result is stored here.
 * \param target The layer whose links are predicted.
 * \param options The objective, the protocol, the step, the degree rule and the seed.
 * \return Error code: \c IGRAPH_EINVAL for invalid arguments, a layer with no link to hide, or a
 *     grid of more than 250,000 points.
 *
 * Time complexity: O(|V|+|E|+P) with P two-step paths, plus the candidates for each point tried.
 */
LINKPLEX_EXPORT igraph_error_t tune_weights(Layers layers, Tuning *res, igraph_integer_t target,
                                            const Options &options = {});

} // namespace linkplex
