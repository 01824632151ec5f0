// From a target's own links to the rules that lead to them.
#pragma once

#include "methods/learned/rules/path_table.hpp"
#include "problem/problem.hpp"

namespace linkplex::detail {

/// `share` is that of the work budget. It sees nothing but the problem's training links.
TypedRules mine_rules(const Problem &problem, std::size_t most_steps, double share);

} // namespace linkplex::detail
