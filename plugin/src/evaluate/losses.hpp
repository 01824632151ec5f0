// What each layer and attribute adds, found by fitting again without it.
#pragma once

#include "problem/problem.hpp"

#include <linkplex/reconstruct.hpp>

namespace linkplex::detail {

/// A smaller loss is of no account.
inline constexpr double least_help = 0.005;

enum class LossDetail {
    /// Only a part that loses `least_help` in the first split is tried in the others, and gets an
    /// interval.
    findings,
    /// All parts in all splits, and the order in which layers can be dropped.
    all
};

/// By layer, and then by attribute. The target's, which the method learns from, is NaN. With one
/// split the interval is over its test links, and with more over the splits.
std::vector<PartLoss> losses_without_parts(Problem problem, LossDetail detail);

} // namespace linkplex::detail
