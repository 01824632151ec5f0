// Runs a method under a protocol, or on given test links, and averages the repeats.
#pragma once

#include "predict/task.hpp"
#include "tune/tuner.hpp"

#include <linkplex/evaluate.hpp>

#include <optional>

namespace linkplex::detail {

/// Tunes on the task's whole network.
Tuner make_tuner(const Task &task);

/// Throws Untestable or TooLarge where the task cannot be done.
Evaluation evaluate_hidden(const Task &task);

struct TestLinks {
    std::vector<Pair> positives;
    /// None means all other pairs that the target layer does not link.
    std::optional<std::vector<Pair>> negatives;
};

Evaluation evaluate_given(const Task &task, TestLinks test);

} // namespace linkplex::detail
