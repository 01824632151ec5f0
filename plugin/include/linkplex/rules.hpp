// What Method::learned has learned of the paths that lead to a layer's links.
#pragma once

#include <linkplex/predict.hpp>

namespace linkplex {

/// A sequence of layers from a link's source to its target, also known as a metapath.
struct PathRule {
    /// As in "binds > associates (in reverse)".
    std::string text{};
    std::vector<PathStep> steps{};
    /// The share of the target's links that it accounts for, where all rules compete for each.
    igraph_real_t weight = 0;
    /// The share of the pairs that it joins which the target links.
    igraph_real_t confidence = 0;
    /// How many of the target's links it joins. For a large layer all three are estimates.
    igraph_real_t support = 0;
};

/**
 * \function rules
 * \brief The rules of a model, by falling weight.
 *
 * \param model A model of Method::learned. One that a release before 1.2.0 saved has no rules.
 * \param res The rules are stored here.
 * \return Error code: \c IGRAPH_EINVAL for another method.
 *
 * Time complexity: the number of rules.
 */
LINKPLEX_EXPORT igraph_error_t rules(const Model &model, std::vector<PathRule> *res);

/**
 * \function explain_paths
 * \brief For given pairs, the paths along a model's rules that add most.
 *
 * \param model A model of Method::learned.
 * \param res For each pair, up to five paths are stored here, by falling share.
 * \param pairs The pairs.
 * \return Error code: as score_links(), and \c IGRAPH_EINVAL for another method.
 *
 * Time complexity: for each pair, the links that the rules cross from its first node.
 */
LINKPLEX_EXPORT igraph_error_t explain_paths(const Model &model,
                                             std::vector<std::vector<TypedPath>> *res,
                                             const igraph_vector_int_t *pairs);

} // namespace linkplex
