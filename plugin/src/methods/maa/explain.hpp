// Splits a score into its causes.
#pragma once

#include "problem/problem.hpp"

#include <linkplex/predict.hpp>

namespace linkplex::detail {

void check_explainable(Method method);

std::vector<Explanation> explain_maa(const Problem &problem, std::span<const double> eta,
                                     std::span<const Pair> pairs);

/// Largest first; ties by name.
void sort_causes(Explanation &explanation);

} // namespace linkplex::detail
