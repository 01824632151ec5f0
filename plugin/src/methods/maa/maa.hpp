// The Multiplex Adamic-Adar score as a method.
#pragma once

#include "methods/method.hpp"
#include "score/triads.hpp"

namespace linkplex::detail {

/// The given weights, or those that tuning finds. A layer too small to tune on gets equal ones.
Fit fit_maa(const Problem &problem, FitFor purpose);

/// The weights of a saved model, each put at its place among the `size` of this network.
std::vector<double> saved_weights(const Json &saved, std::span<const std::size_t> places,
                                  std::size_t size);

std::vector<Explanation> explain_maa(const ArmWeights &weights, const Problem &problem,
                                     std::span<const Pair> pairs);

} // namespace linkplex::detail
