// Where each test link ranks among the candidates that share one of its nodes.
#pragma once

#include "score/scorer.hpp"

#include <linkplex/evaluate.hpp>

namespace linkplex::detail {

/// Ranks the `links` from their source, and if asked, or if the space is not two-mode, from their
/// target. The pairs of `left_out`, which must hold the links, are no rivals. A tie counts half a
/// place.
std::vector<LinkRank> rank_locally(const Scorer &scorer, const PairSpace &space,
                                   std::span<const Pair> links, std::span<const Pair> left_out,
                                   bool wants_both_ends);

/// 1, plus the rivals that score more than the link, plus half of those that tie with it.
double place_among(double score, std::span<const double> rivals);

/// The means over the ranks from the source and, if they count, from the target.
Ranks summary_of(std::vector<LinkRank> links, bool counts_targets, const Options &options);

/// Means in which each counts by its weight, and one without figures not at all. It has the links
/// of all.
Ranks mean_of_ranks(std::span<const std::pair<const Ranks *, double>> parts);

} // namespace linkplex::detail
