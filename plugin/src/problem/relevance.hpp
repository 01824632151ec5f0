// Which layers have most to do with the target.
#pragma once

#include "problem/problem.hpp"

namespace linkplex::detail {

/// The layers by falling overlap with the target's links, and then with its nodes; the target
/// first.
std::vector<Layer> layers_by_relevance(const Problem &problem);

} // namespace linkplex::detail
