// What the methods share that fit nothing, and see the aggregate or one layer.
#pragma once

#include "methods/baselines/aggregate.hpp"
#include "methods/method.hpp"

namespace linkplex::detail {

using ScorerMaker = std::function<std::unique_ptr<Scorer>(const Aggregate &, const Problem &)>;

MethodEntry baseline_method(const char *title, const ScorerMaker &make);

/// For a baseline that scores only pairs with a shared neighbour.
inline MethodEntry triad_baseline_method(const char *title, const ScorerMaker &make) {
    MethodEntry entry = baseline_method(title, make);
    entry.needs_triads = true;
    return entry;
}

} // namespace linkplex::detail
