// The splits of a test, for a user's own model.
#pragma once

#include "measure/test_negatives.hpp"
#include "problem/splits.hpp"

namespace linkplex::detail {

/// A network of these training links, with the same NodeIds, in which nothing tells of the hidden
/// ones.
Network training_network(const Problem &trained);

/// Calls `visit(the problem on its training links, its test)` for each split that evaluate_hidden()
/// would use. Each pair has its source first. There are non-links only if the options choose some.
void for_each_exported_split(
    const Problem &problem,
    const std::function<void(const Problem &, const LabelledPairs &)> &visit);

} // namespace linkplex::detail
