// Notes on what gives hidden links away.
#pragma once

#include "problem/problem.hpp"

namespace linkplex::detail {

/// Notes any layer that is nearly a copy or the inverse of the target, where the protocol leaves a
/// hidden link visible in it; and a target that seems to have two modes in a network that has one.
void warn_of_flattering_network(const Problem &problem);

/// Notes any layer that holds nearly all of the given test links, either way round.
void warn_of_copied_test_links(const Problem &problem, std::span<const Pair> links);

} // namespace linkplex::detail
