// Exact ranking metrics without sorting the negatives: each is only counted into the slot that it
// takes among the positives, so memory grows with the positives alone.
#pragma once

#include "runtime/buffer.hpp"
#include "score/ties.hpp"

#include <linkplex/metrics.hpp>

#include <algorithm>
#include <span>
#include <vector>

namespace linkplex::detail {

/// The distinct scores of the positives, and zero, as the rungs of a ladder. Slot 2i is the gap
/// below rung i, and slot 2i + 1 is a tie with it.
class Ladder {
public:
    /// Positive i stands for `weights[i]` positives; for one each if `weights` is empty.
    void reset(std::span<const double> positives, std::span<const double> weights = {});

    [[nodiscard]] std::size_t slot_count() const { return 2 * positives_.size() + 1; }

    /// A table over the leading bits of the key replaces most of a binary search.
    [[nodiscard]] std::size_t slot(double score) const {
        const TieKey key = tie_key(score);
        const auto cell =
            static_cast<std::size_t>(std::clamp<TieKey>((key - base_) >> shift_, 0, last_cell_));
        std::size_t rung = first_rung_[cell];
        rung += keys_[rung] < key ? 1U : 0U;
        if (keys_[rung] < key) [[unlikely]] {
            const TieKey *keys = keys_.data();
            rung = static_cast<std::size_t>(
                std::lower_bound(keys + rung, keys + first_rung_[cell + 1], key) - keys);
        }
        return 2 * rung + (keys_[rung] == key ? 1 : 0);
    }

    /// `negatives` has the count of each slot.
    [[nodiscard]] Metrics metrics(std::span<const double> negatives) const;
    [[nodiscard]] std::vector<CurvePoint> curve(std::span<const double> negatives) const;

private:
    void build_table();

    std::vector<std::pair<TieKey, double>> sorted_;
    Buffer<TieKey> keys_; ///< rising, with a sentinel at the end
    std::vector<double> positives_;
    Buffer<std::uint32_t> first_rung_; ///< by cell, and one past the last
    TieKey base_ = 0;
    TieKey last_cell_ = 0;
    int shift_ = 0;
};

/// Where the negatives rank among the positives.
struct Ranking {
    Ladder ladder;
    Buffer<double> negatives; ///< by slot

    void reset(std::span<const double> positives, std::span<const double> weights = {}) {
        ladder.reset(positives, weights);
        negatives.assign(ladder.slot_count(), 0);
    }
    void add(double score, double count) { negatives[ladder.slot(score)] += count; }
    void add(std::span<const double> scores, std::span<const double> counts);

    [[nodiscard]] Metrics metrics() const { return ladder.metrics(negatives); }
    [[nodiscard]] std::vector<CurvePoint> curve() const { return ladder.curve(negatives); }
};

Ranking rank_scores(std::span<const double> positives, std::span<const double> negatives);

} // namespace linkplex::detail
