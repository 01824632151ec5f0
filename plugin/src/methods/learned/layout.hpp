// Which arms and which costly features the learned model uses on a network.
#pragma once

#include "methods/method.hpp"

namespace linkplex::detail {

/// Fills `arm_lists` and `numbers`. The model stays small however many layers there are.
Parameters choose_layout(const Problem &problem);

/// Says which costly features a model of this layout does without.
void note_features_left_out(const Parameters &layout);

/// The arms in which a model of this layout looks at a pair's own links.
std::span<const Arm> own_link_arms(const Parameters &layout);

} // namespace linkplex::detail
