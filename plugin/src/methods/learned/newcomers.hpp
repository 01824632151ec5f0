// The non-links that the slopes for newcomers are fitted against.
#pragma once

#include "measure/sampling.hpp"
#include "methods/learned/block.hpp"

namespace linkplex::detail {

/// From about `draws` pairs of a space of newcomers. No walk leads from a newcomer to the pairs
/// that a model ranks high, so half are from the newcomers' shortlists.
PairSample newcomers_rivals(const FeatureContext &context, const PairSpace &space,
                            std::span<const Pair> links, std::size_t draws, std::uint64_t seed);

} // namespace linkplex::detail
