// Measures a scorer exactly where the problem's budget allows, and else from a sample.
#pragma once

#include "measure/ranking.hpp"
#include "problem/problem.hpp"
#include "score/scorer.hpp"

#include <linkplex/evaluate.hpp>

namespace linkplex::detail {

/// Ranks distinct test links, which are in random order, against all other pairs that the target
/// layer does not link.
Ranking rank_within_budget(const Scorer &scorer, const Problem &problem,
                           std::span<const Pair> links);

/// Ranks them against the candidates of their own nodes. `known` links are no rivals.
Ranks local_ranks_within_budget(const Scorer &scorer, const Problem &problem,
                                std::span<const Pair> links, std::span<const Pair> known);

} // namespace linkplex::detail
