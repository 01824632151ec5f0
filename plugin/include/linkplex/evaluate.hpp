// How well a method predicts the links of a layer.
#pragma once

#include <linkplex/layers.hpp>
#include <linkplex/metrics.hpp>
#include <linkplex/options.hpp>

#include <vector>

namespace linkplex {

/// One test link's places among the candidates of its two ends, from 1. A tie counts half a place.
struct LinkRank {
    igraph_integer_t source = 0;
    igraph_integer_t target = 0;
    igraph_real_t from_source = IGRAPH_NAN;
    igraph_real_t from_target = IGRAPH_NAN;
};

/// Where the test links rank among the candidates that share their source, and their target.
struct Ranks {
    igraph_real_t mrr = IGRAPH_NAN; ///< the mean of 1 / rank
    igraph_real_t hits_at_1 = IGRAPH_NAN;
    igraph_real_t hits_at_10 = IGRAPH_NAN;
    /// For each of Options::hits.
    std::vector<igraph_real_t> hits{};
    /// With Options::keep_ranks, the links that were ranked, split after split. In a large network
    /// they are a sample, unless Options::exact is set.
    std::vector<LinkRank> links{};
};

/// How good each node's list of k links is, as means over the nodes that have a test link.
struct ListMetrics {
    igraph_real_t precision = IGRAPH_NAN; ///< the test links in the list, over k
    igraph_real_t recall = IGRAPH_NAN;    ///< the same over the node's test links
    /// The sum of 1 / log2(1 + place) over them, as a share of the most that the node could get.
    igraph_real_t ndcg = IGRAPH_NAN;
};

/// The figures for some of the test links. They are NaN where there are none to rank.
struct PartOfTest {
    igraph_real_t positives = 0;
    igraph_real_t auc = IGRAPH_NAN;
    igraph_real_t precision = IGRAPH_NAN;
    igraph_real_t mrr = IGRAPH_NAN;
};

/// One step of Protocol::rolling.
struct TestStep {
    igraph_real_t start = 0;
    PartOfTest figures{};
};

struct Evaluation {
    Metrics mean{};
    /// The sample standard deviation over the repeats; NaN for a single one.
    Metrics deviation{};
    /// The weights, averaged over the repeats; empty for a method that has none.
    std::vector<igraph_real_t> eta{};
    /// The curve of the first repeat.
    std::vector<CurvePoint> curve{};
    /// The given test links that the target layer already has.
    igraph_integer_t known_links = 0;
    /// The test links that Cold::drop left out, averaged over the repeats.
    igraph_real_t cold_links = 0;
    /// Averaged over the repeats; NaN where negatives were given without queries.
    Ranks ranks{};
    /// With directed layers, the weights of the arms, averaged over the repeats.
    std::vector<igraph_real_t> eta_source{};
    std::vector<igraph_real_t> eta_target{};
    /// The standard errors that sampling adds to the means; 0 where they are exact.
    igraph_real_t auc_error = 0;
    igraph_real_t precision_error = 0;
    std::vector<Metrics> by_repeat{};
    /// The method that was evaluated; see Options::method.
    Method method = Method::maa;
    /// With Options::per_node; averaged over the repeats.
    ListMetrics lists{};
    /// With Options::recurring. AUC and Precision are among the pairs that the target did not link,
    /// and among those that it did; MRR is among all candidates.
    PartOfTest new_links{};
    PartOfTest repeated_links{};
    /// Under Protocol::rolling, the steps that have test links. The other figures are means over
    /// them, weighted by those links, and the curve is the first step's.
    std::vector<TestStep> steps{};
};

/**
 * \function evaluate_links
 * \brief Hides links of a layer, and measures how well a method finds them again.
 *
 * The negatives are all pairs that the full target layer does not link, less those of cold nodes.
 * Weights and models are fitted without the hidden links, but under Protocol::paper. The hidden
 * links depend only on the network, protocol, fraction and seed, so all methods see the same
 * splits.
 *
 * \param layers The network.
 * \param res The result is stored here.
 * \param target The layer whose links are hidden.
 * \param options The method, the protocol, the fraction, the seed and the repeats.
 * \return Error code: \c IGRAPH_EINVAL for invalid arguments, a layer with no link to hide, or a
 *     network too large for Katz.
 *
 * Time complexity: for MAA, O(|V|+|E|+P) for each repeat with P two-step paths, plus tuning.
 *
 * \example examples/cpp/predict.cpp
 */
LINKPLEX_EXPORT igraph_error_t evaluate_links(Layers layers, Evaluation *res,
                                              igraph_integer_t target, const Options &options = {});

/**
 * \function evaluate_pairs
 * \brief Measures a method on the caller's own test links.
 *
 * \param layers The training network.
 * \param res The result is stored here.
 * \param target The layer that the test links belong to.
 * \param positives The test links: u0, v0, u1, v1, ...
 * \param negatives The non-links; both lists then count row by row, as benchmarks do. Or a null
 *     pointer for all other pairs that the target layer does not link; a test link that is
 *     repeated or reversed then counts once, and one that the layer has is left out.
 * \param options The method, and what to do with known links. The protocol says how validation
 *     links are drawn, and cannot be Protocol::paper.
 * \param known Further true links, which are left out of the ranks; or a null pointer.
 * \return Error code: as evaluate_links(), and \c IGRAPH_EINVVID for an unknown node.
 *
 * Time complexity: as evaluate_links().
 */
LINKPLEX_EXPORT igraph_error_t evaluate_pairs(Layers layers, Evaluation *res,
                                              igraph_integer_t target,
                                              const igraph_vector_int_t *positives,
                                              const igraph_vector_int_t *negatives,
                                              const Options &options = {},
                                              const igraph_vector_int_t *known = nullptr);

} // namespace linkplex
