// Splits a score into its causes.
#pragma once

#include "predict/task.hpp"

#include <linkplex/predict.hpp>

namespace linkplex::detail {

void check_explainable(Method method);

std::vector<Explanation> explain_maa(const Task &task, std::span<const double> eta,
                                     std::span<const Pair> pairs);

/// Largest first; ties by name.
void sort_causes(Explanation &explanation);

} // namespace linkplex::detail
