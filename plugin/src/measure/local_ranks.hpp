// Where each test link ranks among the candidates that share one of its nodes.
#pragma once

#include "score/scorer.hpp"

#include <linkplex/evaluate.hpp>

namespace linkplex::detail {

/// Ranks the `links` from their source, and again from their target unless the space is two-mode.
/// The pairs of `left_out`, which must hold the links, are no rivals. A tie counts half a place.
Ranks rank_locally(const Scorer &scorer, const PairSpace &space, std::span<const Pair> links,
                   std::span<const Pair> left_out);

} // namespace linkplex::detail
