// Rules, and the paths along them, as users see them.
#pragma once

#include "methods/learned/rules/path_table.hpp"
#include "problem/problem.hpp"

#include <linkplex/rules.hpp>

namespace linkplex::detail {

PathRule named_rule(const Problem &problem, const TypedRule &rule);

/// For each pair, the few paths that add most to the chances of the rules' walks between its ends.
std::vector<std::vector<TypedPath>> best_paths(const Problem &problem, TypedRules rules,
                                               std::span<const Pair> pairs);

} // namespace linkplex::detail
