// Weighted samples of the negatives. Sums over a sample estimate sums over all.
#pragma once

#include "measure/ranking.hpp"
#include "score/scorer.hpp"

namespace linkplex::detail {

struct PairSample {
    std::vector<Pair> pairs;
    std::vector<double> weights; ///< how many pairs each stands for
};

/// The pairs of a space that are neither links of the target layer nor positives.
class Negatives {
public:
    Negatives(const PairSpace &space, std::span<const Pair> positives, std::uint64_t seed);

    /// Those with a shared neighbour: all of them, or about `size`. A pair's chance grows with its
    /// MAA under equal weights, because the few that score high decide Precision.
    [[nodiscard]] PairSample near(std::optional<std::size_t> size) const;

    /// The same from `draws` random two-step paths, which spares the pass over all of them.
    [[nodiscard]] PairSample near_by_paths(std::size_t draws) const;

    /// From `draws` uniform draws, or all if there are fewer.
    [[nodiscard]] PairSample any(std::size_t draws) const;

    /// From about `draws` draws, or all if there are fewer. They favour the pairs that any model
    /// ranks high: neighbours, the ends of short walks, and busy nodes. They come in runs that
    /// share a first node, so in an unordered space they are not canonical.
    [[nodiscard]] PairSample hard(std::size_t draws) const;

private:
    [[nodiscard]] bool is_positive(Pair pair) const;
    [[nodiscard]] bool contains(Pair pair) const {
        return space_.contains(pair) && !space_.is_taken(pair) && !is_positive(pair);
    }

    const PairSpace &space_;
    std::vector<std::uint64_t> positive_keys_;
    std::uint64_t seed_;
};

/// The first `most` of some links that are in random order, weighted to stand for all.
PairSample leading_sample(std::span<const Pair> links, std::size_t most);

} // namespace linkplex::detail
