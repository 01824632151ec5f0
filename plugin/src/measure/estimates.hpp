// Metrics from samples, with their errors, for methods that are too slow to score all pairs.
#pragma once

#include "measure/ranking.hpp"
#include "score/scorer.hpp"

namespace linkplex::detail {

/// Ranks all the positives against a weighted sample of the negatives.
Ranking rank_against_sample(const Scorer &scorer, const PairSpace &space,
                            std::span<const Pair> positives, std::size_t draws, std::uint64_t seed);

/// For a method whose pairs cost a row each: ranks the first positives, which are in random order,
/// against the negatives in a sample of rows. It fills about `rows` in all.
Ranking rank_within_rows(const Scorer &scorer, const PairSpace &space,
                         std::span<const Pair> positives, std::size_t rows, std::uint64_t seed);

} // namespace linkplex::detail
