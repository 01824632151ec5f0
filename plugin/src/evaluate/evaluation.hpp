// Runs a method under a protocol, or on given test links, and averages the repeats.
#pragma once

#include "methods/maa/tuner.hpp"
#include "problem/problem.hpp"

#include <linkplex/evaluate.hpp>

#include <optional>

namespace linkplex::detail {

/// Tunes on the problem's whole network.
Tuner make_tuner(const Problem &problem);

/// Throws Untestable or TooLarge where the problem cannot be done.
Evaluation evaluate_hidden(const Problem &problem);

struct TestLinks {
    std::vector<Pair> positives;
    /// None means all other pairs that the target layer does not link.
    std::optional<std::vector<Pair>> negatives;
};

Evaluation evaluate_given(const Problem &problem, TestLinks test);

} // namespace linkplex::detail
