// The Multiplex Adamic-Adar score (MAA) for given layer weights.
//
// A. Aleta, M. Tuninetti, D. Paolotti, Y. Moreno and M. Starnini: Link prediction in multiplex
// networks via triadic closure (2020), arXiv:2011.09126.
//
// Throughout, eta holds one non-negative weight for each layer and is scaled to sum to 1; a null
// pointer means equal weights. Pairs are stored as in an igraph edge list: u0, v0, u1, v1, ...
// The time complexities leave out indexing, and call P the number of two-step paths.
#pragma once

#include <linkplex/layers.hpp>
#include <linkplex/options.hpp>

#include <memory>

namespace linkplex {

namespace detail {
struct StoredTerms;
} // namespace detail

/**
 * \function maa_pairs
 * \brief MAA for given pairs of nodes.
 *
 * Each neighbour w that is linked to u in layer a and to v in layer b adds
 * eta[a] eta[b] / sqrt(K[a] K[b] g(a,w) g(b,w)), where K is a layer's mean degree over the nodes
 * that have a link in it, and g is the logarithm of w's degree under the degree rule.
 *
 * \param layers The network.
 * \param res An initialised vector; one score for each pair is stored here.
 * \param pairs The pairs, linked or not.
 * \param eta The weights of the layers.
 * \param options The degree rule and the number of threads.
 * \return Error code: \c IGRAPH_EINVVID for an unknown node, \c IGRAPH_EINVAL for invalid layers
 *     or weights, or a node paired with itself.
 *
 * Time complexity: O(|V|+|E|) plus the degrees of the pairs' nodes.
 *
 * \example examples/cpp/layers.cpp
 */
LINKPLEX_EXPORT igraph_error_t maa_pairs(Layers layers, igraph_vector_t *res,
                                         const igraph_vector_int_t *pairs,
                                         const igraph_vector_t *eta,
                                         const MaaOptions &options = {});

/**
 * \function maa_matrix
 * \brief MAA between selected nodes and all nodes.
 *
 * \param layers The network.
 * \param res An initialised matrix. As in igraph_similarity_inverse_log_weighted(), it gets a row
 *     for each selected node and a column for each node, and a node scores 0 with itself.
 * \param vids The nodes. A selector that depends on links is resolved on the first layer.
 * \param eta The weights of the layers.
 * \param options The degree rule and the number of threads.
 * \return Error code: \c IGRAPH_EINVVID for an unknown node, \c IGRAPH_EINVAL for invalid layers
 *     or weights, or a matrix of more than 2^31 entries.
 *
 * Time complexity: O(|V|+|E|) plus the size of the matrix and the paths from the selected nodes.
 */
LINKPLEX_EXPORT igraph_error_t maa_matrix(Layers layers, igraph_matrix_t *res, igraph_vs_t vids,
                                          const igraph_vector_t *eta,
                                          const MaaOptions &options = {});

/**
 * \function maa_top
 * \brief The k missing links of a layer with the highest MAA.
 *
 * Links come best first, the smaller node id first in each. Scores that agree to about eleven
 * digits are tied; tied links are ordered by their smaller id, then their larger, and share one
 * score. Pairs that score zero are never listed, so there may be fewer than \p k.
 *
 * \param layers The network.
 * \param pairs An initialised vector; the links are stored here.
 * \param scores An initialised vector for their scores, or a null pointer.
 * \param target The layer whose links are predicted.
 * \param k The number of links wanted.
 * \param eta The weights of the layers.
 * \param options The degree rule, the candidates and the number of threads.
 * \return Error code: \c IGRAPH_EINVAL for invalid layers, weights, target or k, or a result of
 *     more than 50 million links.
 *
 * Time complexity: O(|V|+|E|+P) at worst; nodes that cannot reach the k-th score are skipped.
 *
 * \example examples/cpp/layers.cpp
 */
LINKPLEX_EXPORT igraph_error_t maa_top(Layers layers, igraph_vector_int_t *pairs,
                                       igraph_vector_t *scores, igraph_integer_t target,
                                       igraph_integer_t k, const igraph_vector_t *eta,
                                       const MaaOptions &options = {});

/**
 * \function maa_top_per_node
 * \brief For each selected node, its k missing links with the highest MAA.
 *
 * Nodes come in the order selected, each as the first node of its links. Ties and zeros are
 * treated as in maa_top().
 *
 * \param layers The network.
 * \param pairs An initialised vector; the links are stored here.
 * \param scores An initialised vector for their scores, or a null pointer.
 * \param target The layer whose links are predicted.
 * \param vids The nodes. A selector that depends on links is resolved on the first layer.
 * \param k The number of links wanted for each node.
 * \param eta The weights of the layers.
 * \param options The degree rule, the candidates and the number of threads.
 * \return Error code: as maa_top(), and \c IGRAPH_EINVVID for an unknown node.
 *
 * Time complexity: O(|V|+|E|) plus the two-step paths from the selected nodes.
 */
LINKPLEX_EXPORT igraph_error_t maa_top_per_node(Layers layers, igraph_vector_int_t *pairs,
                                                igraph_vector_t *scores, igraph_integer_t target,
                                                igraph_vs_t vids, igraph_integer_t k,
                                                const igraph_vector_t *eta,
                                                const MaaOptions &options = {});

/**
 * \class TriadTerms
 * \brief The part of some pairs' scores that does not depend on the weights.
 */
class TriadTerms {
    friend struct detail::Access;
    std::shared_ptr<const detail::StoredTerms> store_;
};

/**
 * \function triad_terms
 * \brief Finds the triads of given pairs once, so that many weight vectors can be tried.
 *
 * \param layers The network.
 * \param res The terms are stored here; they do not refer to \p layers.
 * \param pairs The pairs, linked or not.
 * \param options The degree rule and the number of threads.
 * \return Error code: as maa_pairs().
 *
 * Time complexity: the degrees of the pairs' nodes.
 */
LINKPLEX_EXPORT igraph_error_t triad_terms(Layers layers, TriadTerms *res,
                                           const igraph_vector_int_t *pairs,
                                           const MaaOptions &options = {});

/**
 * \function maa_from_terms
 * \brief MAA for the pairs whose terms triad_terms() stored.
 *
 * \param terms The terms.
 * \param res An initialised vector; one score for each pair is stored here.
 * \param eta The weights of the layers.
 * \return Error code: \c IGRAPH_EINVAL for invalid weights, or terms that were never filled.
 *
 * Time complexity: O(L^2) for each pair up to L = 6 layers; for more, its shared neighbours.
 */
LINKPLEX_EXPORT igraph_error_t maa_from_terms(const TriadTerms &terms, igraph_vector_t *res,
                                              const igraph_vector_t *eta);

} // namespace linkplex
