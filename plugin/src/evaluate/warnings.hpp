// Notes on results that look better than they are.
#pragma once

#include "measure/ranking.hpp"
#include "problem/problem.hpp"

#include <optional>

namespace linkplex::detail {

/// Notes any layer that holds nearly all of the target's links, where the protocol leaves a hidden
/// link visible in it.
void warn_of_copied_target(const Problem &problem);

/// Notes any layer that holds nearly all of the given test links.
void warn_of_copied_test_links(const Problem &problem, std::span<const Pair> links);

/// The AUC of a method that fits nothing, from a small sample. None if the network is so large that
/// this would be felt, or has nothing to hide.
std::optional<ValidationAuc> validate_on_sample(const Problem &problem,
                                                std::span<const double> eta);

/// Notes an AUC that chance could have given.
void warn_of_chance(const Problem &problem, ValidationAuc validation);

} // namespace linkplex::detail
