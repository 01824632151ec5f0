// From a method's name to its scorer: the one place to extend for a new score.
#pragma once

#include "problem/problem.hpp"
#include "score/scorer.hpp"

namespace linkplex::detail {

/// `training` is the problem's network, perhaps with links hidden. Only some methods use `eta`.
std::unique_ptr<Scorer> make_scorer(const Problem &problem, const Snapshot &training,
                                    std::span<const double> eta);

} // namespace linkplex::detail
