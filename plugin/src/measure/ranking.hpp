// Exact ranking metrics without sorting the negatives: each is only counted into the slot that it
// takes among the positives, so memory grows with the positives alone.
#pragma once

#include "runtime/buffer.hpp"
#include "score/ties.hpp"

#include <linkplex/metrics.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <vector>

namespace linkplex::detail {

inline constexpr std::array<std::pair<const char *, double Metrics::*>, 9> metric_fields{
    {{"auc", &Metrics::auc},
     {"precision", &Metrics::precision},
     {"auc_min", &Metrics::auc_min},
     {"auc_max", &Metrics::auc_max},
     {"average_precision", &Metrics::average_precision},
     {"p1", &Metrics::p1},
     {"p2", &Metrics::p2},
     {"positives", &Metrics::positives},
     {"negatives", &Metrics::negatives}}};

/// The distinct scores of the positives, and zero, as rising levels. Slot 2i is the gap
/// below level i, and slot 2i + 1 is a tie with it.
class PositiveLevels {
public:
    /// Positive i stands for `weights[i]` positives; for one each if `weights` is empty.
    void reset(std::span<const double> positives, std::span<const double> weights = {});

    [[nodiscard]] std::size_t slot_count() const { return 2 * positives_.size() + 1; }

    /// Adds `counts[i]` to the slot of `scores[i]`.
    void tally(std::span<const double> scores, std::span<const double> counts,
               std::span<double> slots) const;

    /// `negatives` has the count of each slot.
    [[nodiscard]] Metrics metrics(std::span<const double> negatives) const;
    [[nodiscard]] std::vector<CurvePoint> curve(std::span<const double> negatives) const;

private:
    struct Level {
        TieKey key;
        double positives;
    };

    /// Cuts the range of keys into equal cells. A table of cells replaces most of a sort, and most
    /// of a binary search.
    struct Cells {
        TieKey base = 0;
        TieKey last = 0;
        int shift = 0;

        [[nodiscard]] std::uint32_t of(TieKey key) const {
            return static_cast<std::uint32_t>(std::clamp<TieKey>((key - base) >> shift, 0, last));
        }
    };

    void cut_into_cells(std::size_t cells_per_level);
    void sort_given();

    std::vector<Level> given_;
    std::vector<Level> sorted_;
    Buffer<TieKey> keys_; ///< rising, with a sentinel at the end
    std::vector<double> positives_;
    Cells cells_;
    Buffer<std::uint32_t> first_level_; ///< by cell, and one past the last
};

/// Where the negatives rank among the positives.
struct Ranking {
    PositiveLevels levels;
    Buffer<double> negatives; ///< by slot
    /// The standard errors of a ranking from samples.
    double auc_error = 0;
    double precision_error = 0;

    void reset(std::span<const double> positives, std::span<const double> weights = {}) {
        levels.reset(positives, weights);
        negatives.assign(levels.slot_count(), 0);
    }
    void add(std::span<const double> scores, std::span<const double> counts) {
        levels.tally(scores, counts, negatives);
    }
    void add(double score, double count) { add({&score, 1}, {&count, 1}); }

    [[nodiscard]] Metrics metrics() const { return levels.metrics(negatives); }
    [[nodiscard]] std::vector<CurvePoint> curve() const { return levels.curve(negatives); }
};

/// How a method did on links that were hidden from it.
struct ValidationAuc {
    double auc;
    std::size_t links;
};

Ranking rank_scores(std::span<const double> positives, std::span<const double> negatives);

/// The same after checking the scores, and with more negatives that score zero.
Ranking rank_users_scores(std::span<const double> positives, std::span<const double> negatives,
                          double zero_negatives);

/// With fewer links than this, chance alone moves an AUC by more than 0.12 in one test of twenty.
inline constexpr std::size_t fewest_links_judged = 20;

/// By chance, the rank of each link is uniform. An AUC is often the best of many, so the margin is
/// wider than the usual two standard errors.
inline bool is_above_chance(double auc, double links) {
    return auc >= 0.5 + 2.5 / std::sqrt(12 * links);
}

} // namespace linkplex::detail
