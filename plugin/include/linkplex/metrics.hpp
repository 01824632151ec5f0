// How well scores, ours or anyone's, separate links from non-links.
#pragma once

#include <linkplex/export.hpp>

#include <igraph.h>

#include <vector>

namespace linkplex {

/// Scores that agree to about eleven digits are tied.
struct Metrics {
    /// The exact Mann-Whitney statistic; a tie counts half.
    igraph_real_t auc = 0;
    /// With n positives, their expected share of the n best candidates, ties in random order.
    igraph_real_t precision = 0;
    /// The mean over the positives of the precision among the candidates that score at least as
    /// high.
    igraph_real_t average_precision = 0;
    /// The bounds that p1 and p2 put on the AUC: (1 + p1)(1 - p2) / 2, and that plus p1 p2.
    igraph_real_t auc_min = 0;
    igraph_real_t auc_max = 0;
    /// The shares of positives and of negatives that score above zero. Both are 1 if any score is
    /// negative, since zero then does not mean "no evidence".
    igraph_real_t p1 = 0;
    igraph_real_t p2 = 0;
    igraph_real_t positives = 0;
    igraph_real_t negatives = 0;
};

/// A point of both the ROC curve and the precision-recall curve.
struct CurvePoint {
    igraph_real_t false_positive_rate = 0;
    igraph_real_t recall = 0; ///< the true positive rate
    igraph_real_t precision = 0;
};

/**
 * \function ranking_metrics
 * \brief AUC, its bounds, Precision and average precision of given scores.
 *
 * The bounds are those of Aleta et al. (2020), arXiv:2011.09126, supplement section 2.
 *
 * \param positive The scores of the true links.
 * \param negative The scores of the non-links.
 * \param res The metrics are stored here.
 * \param zero_negatives The number of further non-links that score zero, which need not be listed.
 * \return Error code: \c IGRAPH_EINVAL if a score is NaN, or there is no positive or no negative.
 *
 * Time complexity: O((p+n) log p) for p positive and n negative scores.
 */
LINKPLEX_EXPORT igraph_error_t ranking_metrics(const igraph_vector_t *positive,
                                               const igraph_vector_t *negative, Metrics *res,
                                               igraph_integer_t zero_negatives = 0);

/**
 * \function ranking_curve
 * \brief The corners of the ROC and precision-recall curves of given scores.
 *
 * \param positive The scores of the true links.
 * \param negative The scores of the non-links.
 * \param res The points are stored here by falling threshold, from (0, 0, 1) to a recall and a
 *     false positive rate of 1. Straight lines between them enclose the AUC.
 * \param zero_negatives The number of further non-links that score zero.
 * \return Error code: as ranking_metrics().
 *
 * Time complexity: as ranking_metrics().
 */
LINKPLEX_EXPORT igraph_error_t ranking_curve(const igraph_vector_t *positive,
                                             const igraph_vector_t *negative,
                                             std::vector<CurvePoint> *res,
                                             igraph_integer_t zero_negatives = 0);

} // namespace linkplex
