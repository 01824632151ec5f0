// Finds the cheapest sieve that lets a model's best partners through.
#pragma once

#include "methods/learned/features.hpp"
#include "methods/learned/slopes.hpp"

namespace linkplex::detail {

/// Scores many partners of a few sources, and learns from them what the best `k` look like. The
/// sources are always the same, so the sieve depends on the model and the network alone.
Sieve tune_sieve(const Features &features, const Slopes &slopes, std::size_t k,
                 const WorkBudget &budget);

} // namespace linkplex::detail
