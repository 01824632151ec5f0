// The kernel under MAA, Adamic-Adar, common neighbours and Jaccard.
#pragma once

#include "score/scorer.hpp"

namespace linkplex::detail {

/// Calls `weigh(chunk, w, weights)` on several threads, to set the weights of w's arcs.
Buffer<double> weigh_arcs(const Snapshot &network,
                          const std::function<void(Chunk, Node, std::span<double>)> &weigh);

/// Scores (u, v) by the sum over shared neighbours w of source(w to u) target(w to v): the sparse
/// product B C', which is never stored.
///
/// It requires non-negative weights. It is fast because a pair's layers are folded into one weight
/// for each arc beforehand; because a node's arcs are sorted, so that the partners before u are
/// the run that ends at the reverse arc; and because busy nodes have small numbers, so that most
/// sums land in a few cache lines. Rows and pairs add the same terms in the same order.
class ProductScorer : public Scorer {
public:
    /// By arc. Without `target` weights they are those of the source, and the score is symmetric.
    ProductScorer(const Snapshot &network, Buffer<double> source, Buffer<double> target = {});

    [[nodiscard]] RowFiller row_filler() const override;
    [[nodiscard]] std::vector<double> score_pairs(std::span<const Pair> pairs) const override;
    [[nodiscard]] bool may_reach(Node u, double score) const override;
    [[nodiscard]] double row_work(Node u, bool earlier_only) const override;

    [[nodiscard]] std::span<const double> source_weights() const { return source_; }
    /// The sum of a symmetric score over all pairs.
    [[nodiscard]] double total_score() const;

private:
    void fill(const RowRequest &request, Row &row) const;
    /// Adds the paths that start with the arc `first` or a later one.
    void scatter(const RowRequest &request, Arc first, Row &row) const;
    [[nodiscard]] double score(Pair pair) const;
    /// The most that paths which start with this arc can add to one score.
    [[nodiscard]] double most_through(Arc arc) const;

    Buffer<double> source_;
    Buffer<double> own_target_;
    const Buffer<double> &target_ = own_target_.empty() ? source_ : own_target_;
    Buffer<double> peaks_; ///< by node, the largest target weight of its arcs
    double highest_peak_ = 0;
};

} // namespace linkplex::detail
