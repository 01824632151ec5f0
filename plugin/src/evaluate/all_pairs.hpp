// Ranks test links against every pair that is not a link, in one pass and without sampling.
#pragma once

#include "evaluate/ranking.hpp"
#include "score/scorer.hpp"

namespace linkplex::detail {

/// The pairs that are neither in the target layer nor among the distinct `positives`.
double count_negatives(const Snapshot &network, Layer target, std::span<const Pair> positives);

Ranking rank_against_all_pairs(const Scorer &scorer, Layer target, std::span<const Pair> positives);

} // namespace linkplex::detail
