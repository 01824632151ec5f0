// Draws the missing links of a layer.
#pragma once

#include "methods/predictor.hpp"

namespace linkplex::detail {

struct DrawnLinks {
    /// By draw, as results show them.
    std::vector<std::vector<Pair>> draws;
    /// The number of missing links, with a 90% interval.
    double expected = 0;
    double low = 0;
    double high = 0;
};

/// Fails unless the problem's method gives probabilities.
void check_completes(const Options &options);

/// Notes the expected number. Throws Untestable if the predictor has no probabilities.
DrawnLinks draw_missing_links(const Predictor &predictor, std::size_t draws);

} // namespace linkplex::detail
