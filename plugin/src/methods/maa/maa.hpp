// The Multiplex Adamic-Adar score as a method.
#pragma once

#include "methods/method.hpp"

namespace linkplex::detail {

/// The given weights, or those that tuning finds. A layer too small to tune on gets equal ones.
Fit fit_layer_weights(const Problem &problem, Validate validate);

std::vector<Explanation> explain_maa(const Parameters &parameters, const Problem &problem,
                                     std::span<const Pair> pairs);

} // namespace linkplex::detail
