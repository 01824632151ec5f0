// Questions that are answered by fitting several times on one validation split.
#pragma once

#include "methods/registry.hpp"

namespace linkplex::detail {

/// The method, of those `allowed`, with the best mean objective over the problems, and notes it.
Method choose_best_method(std::span<const Problem> problems, const MethodTest &allowed);

/// The validation AUC that a method loses when it is fitted without one part of the network.
struct Losses {
    /// NaN for the target, which it learns from, and for those that were not tried.
    std::vector<double> by_layer;
    std::vector<double> by_attribute;
};

Losses losses_without_parts(const Problem &problem);

} // namespace linkplex::detail
