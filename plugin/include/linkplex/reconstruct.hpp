// Incomplete and noisy networks. ReadOptions says which rows and pairs are unknown.
#pragma once

#include <linkplex/layers.hpp>
#include <linkplex/options.hpp>

#include <vector>

namespace linkplex {

/**
 * \function doubt_links
 * \brief The links of a layer, the least likely first.
 *
 * Each is scored as if it were hidden, with a tenth of the others.
 *
 * \param layers The network.
 * \param links The links are stored here: u0, v0, u1, v1, ...
 * \param scores Their scores are stored here, unless it is a null pointer.
 * \param target The layer.
 * \param options The method, and the protocol: Protocol::uniform, or Protocol::everywhere to hide
 *     each pair from all layers.
 * \return Error code: \c IGRAPH_EINVAL for invalid arguments, or a layer with under two links.
 *
 * Time complexity: about twice that of fit_model().
 */
LINKPLEX_EXPORT igraph_error_t doubt_links(Layers layers, igraph_vector_int_t *links,
                                           igraph_vector_t *scores, igraph_integer_t target,
                                           const Options &options = {Method::learned});

struct Completion {
    /// By draw, the links that it adds: u0, v0, u1, v1, ...
    std::vector<std::vector<igraph_integer_t>> draws{};
    /// The number of missing links, with a 90% interval.
    igraph_real_t expected = 0;
    igraph_real_t low = 0;
    igraph_real_t high = 0;
};

/**
 * \function complete_network
 * \brief Draws the missing links of a layer, for multiple imputation.
 *
 * If the network has unknown rows or pairs, only those get links. Otherwise any candidate may, and
 * Options::fraction of all links are taken to be missing.
 *
 * \param layers The network.
 * \param res The result is stored here.
 * \param target The layer.
 * \param draws The number of draws.
 * \param options The method must give probabilities.
 * \return Error code: \c IGRAPH_EINVAL for invalid arguments, too few links to give probabilities,
 *     or over 100 million pairs to draw from.
 *
 * Time complexity: that of fit_model(), plus the number of those pairs.
 */
LINKPLEX_EXPORT igraph_error_t complete_network(Layers layers, Completion *res,
                                                igraph_integer_t target, igraph_integer_t draws = 1,
                                                const Options &options = {Method::learned});

/// What a method loses without one layer, or one attribute.
struct PartLoss {
    /// The mean fall in the AUC, with a 95% interval.
    igraph_real_t auc_loss = IGRAPH_NAN;
    igraph_real_t low = IGRAPH_NAN;
    igraph_real_t high = IGRAPH_NAN;
    /// For a layer, its place when the least useful one is dropped again and again, from 1; and the
    /// AUC after that.
    igraph_real_t dropped_as = IGRAPH_NAN;
    igraph_real_t auc_left = IGRAPH_NAN;
};

/**
 * \function layer_losses
 * \brief Which layers a method needs to predict one of them, by fitting it again without each.
 *
 * \param layers The network.
 * \param res An entry for each layer, and then for each attribute, is stored here. The target's
 *     is NaN.
 * \param target The layer whose links are hidden.
 * \param options The method, the protocol and the repeats.
 * \return Error code: as evaluate_links().
 *
 * Time complexity: about three fits for each layer and repeat.
 */
LINKPLEX_EXPORT igraph_error_t layer_losses(Layers layers, std::vector<PartLoss> *res,
                                            igraph_integer_t target,
                                            const Options &options = {Method::learned});

} // namespace linkplex
