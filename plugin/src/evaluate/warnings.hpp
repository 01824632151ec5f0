// Notes on results that look better than they are.
#pragma once

#include "methods/predictor.hpp"

namespace linkplex::detail {

/// Notes figures that rest on too few test links, or on too few non-links.
void warn_of_few_test_pairs(const Problem &problem, const Metrics &metrics);

/// Fits a method whose predictions will be used, and notes if validation speaks against them.
Predictor fit_with_warnings(const Problem &problem, FitFor purpose);

} // namespace linkplex::detail
