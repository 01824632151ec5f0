// Notes on results that look better than they are.
#pragma once

#include "methods/predictor.hpp"

namespace linkplex::detail {

/// Notes any layer that holds nearly all of the target's links, where the protocol leaves a hidden
/// link visible in it; and a target that seems to have two modes in a network that has one.
void warn_of_flattering_network(const Problem &problem);

/// Notes any layer that holds nearly all of the given test links.
void warn_of_copied_test_links(const Problem &problem, std::span<const Pair> links);

/// Notes figures that rest on too few test links, or on too few non-links.
void warn_of_few_test_pairs(const Problem &problem, const Metrics &metrics);

/// Fits a method whose predictions will be used, and notes if validation speaks against them.
Predictor fit_with_warnings(const Problem &problem);

} // namespace linkplex::detail
