// Questions that are answered by fitting several times on one validation split.
#pragma once

#include "methods/registry.hpp"

namespace linkplex::detail {

/// The method, of those `allowed`, with the best mean objective over the problems, and notes it.
Method choose_best_method(std::span<const Problem> problems, const MethodTest &allowed);

/// By layer, the validation AUC that the method loses when it is fitted without that layer. NaN for
/// the target, which it learns from, and for layers that were not tried.
std::vector<double> losses_without_layers(const Problem &problem);

} // namespace linkplex::detail
