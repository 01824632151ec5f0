// The kernel under MAA, Adamic-Adar, common neighbours and Jaccard.
#pragma once

#include "score/scorer.hpp"

namespace linkplex::detail {

/// Scores (u, v) by the sum over shared neighbours w of weight(w to u) weight(w to v): the sparse
/// product B B', which is never stored.
///
/// It requires non-negative weights. It is fast because a pair's layers are folded into one weight
/// for each arc beforehand; because a node's arcs are sorted, so that the partners before u are
/// the run that ends at the reverse arc; and because busy nodes have small numbers, so that most
/// sums land in a few cache lines. Rows and pairs add the same terms in the same order.
class ProductScorer : public Scorer {
public:
    /// Calls `weigh(chunk, w, weights)` on several threads, to set the weights of w's arcs.
    ProductScorer(const Snapshot &network,
                  const std::function<void(Chunk, Node, std::span<double>)> &weigh);

    [[nodiscard]] RowFiller row_filler() const override;
    [[nodiscard]] std::vector<double> score_pairs(std::span<const Pair> pairs) const override;
    [[nodiscard]] bool may_reach(Node u, double score) const override;

    /// The sum of the scores of all pairs.
    [[nodiscard]] double total_score() const;

private:
    void fill(const RowRequest &request, Row &row) const;
    /// Adds the paths that start with the arc `first` or a later one.
    void scatter(const RowRequest &request, Arc first, Row &row) const;
    [[nodiscard]] double score(Pair pair) const;
    /// The most that paths which start with this arc can add to one score.
    [[nodiscard]] double most_through(Arc arc) const;

    Buffer<double> weights_; ///< by arc
    Buffer<double> peaks_;   ///< by node, the largest weight of its arcs
    double highest_peak_ = 0;
};

} // namespace linkplex::detail
