// The rolling protocol: fit once, then test step by step, each step knowing all earlier rows.
#pragma once

#include "evaluate/evaluation.hpp"

#include <exception>

namespace linkplex::detail {

/// An evaluation, or why there is none: an Untestable or Unsuitable error.
struct RolledTest {
    Evaluation evaluation{};
    std::exception_ptr failure = nullptr;

    [[nodiscard]] const Evaluation &get() const {
        if (failure) {
            std::rethrow_exception(failure);
        }
        return evaluation;
    }
};

/// The problems differ only in their targets and methods. They share the network of each step.
std::vector<RolledTest> evaluate_rolling(std::span<const Problem> problems, WithRanks ranks);

} // namespace linkplex::detail
