// Ranks test links against every pair that is not a link, in one pass and without sampling.
#pragma once

#include "measure/ranking.hpp"
#include "score/scorer.hpp"

namespace linkplex::detail {

/// The pairs that the target layer does not link, less the positives among them. Throws Untestable
/// if there are none.
double count_negatives(const PairSpace &space, std::span<const Pair> positives);

/// The `positives` must be distinct, canonical pairs of the space.
Ranking rank_against_all_pairs(const Scorer &scorer, const PairSpace &space,
                               std::span<const Pair> positives);

} // namespace linkplex::detail
