// Chooses a method by fitting each on hidden links.
#pragma once

#include "methods/registry.hpp"

namespace linkplex::detail {

/// The method, of those `allowed`, with the best mean objective over the problems, and notes it.
Method choose_best_method(std::span<const Problem> problems, const MethodTest &allowed);

} // namespace linkplex::detail
