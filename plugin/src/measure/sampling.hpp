// Weighted samples of the negatives, for fitting. Sums over a sample estimate sums over all.
#pragma once

#include "measure/ranking.hpp"
#include "score/scorer.hpp"

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace linkplex::detail {

struct PairSample {
    std::vector<Pair> pairs;
    std::vector<double> weights; ///< how many pairs each stands for

    /// Keeps the pairs for which `wanted(pair)` holds.
    template <class Wanted>
    void filter(Wanted wanted) {
        std::size_t kept = 0;
        for (std::size_t i = 0; i < pairs.size(); ++i) {
            if (wanted(pairs[i])) {
                pairs[kept] = pairs[i];
                weights[kept++] = weights[i];
            }
        }
        pairs.resize(kept);
        weights.resize(kept);
    }

    void append(const PairSample &other) {
        pairs.insert(pairs.end(), other.pairs.begin(), other.pairs.end());
        weights.insert(weights.end(), other.weights.begin(), other.weights.end());
    }
};

/// The pairs of a space that are neither links of the target layer nor positives.
class Negatives {
public:
    Negatives(const PairSpace &space, Layer target, std::span<const Pair> positives,
              std::uint64_t seed);

    /// Those with a shared neighbour: all of them, or about `size`. A pair's chance grows with its
    /// MAA under equal weights, because the few that score high decide Precision.
    [[nodiscard]] PairSample near(std::optional<std::size_t> size) const;

    /// From `draws` uniform draws, or all if there are fewer.
    [[nodiscard]] PairSample any(std::size_t draws) const;

    /// Those without a shared neighbour, from `draws` uniform draws, or all if there are fewer.
    [[nodiscard]] PairSample far(std::size_t draws) const;

private:
    [[nodiscard]] bool is_positive(Pair pair) const;

    const PairSpace &space_;
    const Snapshot &network_;
    Layer target_;
    std::vector<std::uint64_t> positive_keys_;
    std::uint64_t seed_;
};

/// The first `most` of some links that are in random order, weighted to stand for all.
PairSample leading_sample(std::span<const Pair> links, std::size_t most);

/// Ranks all the positives against a weighted sample of the negatives, and notes that.
Ranking rank_against_sample(const Scorer &scorer, const PairSpace &space, Layer target,
                            std::span<const Pair> positives, std::uint64_t seed);

} // namespace linkplex::detail
