// A dense layer that says nothing of the target drowns every feature that merges the layers. So the
// model goes without such a layer, unless a trial shows that it helps.
#pragma once

#include "methods/learned/layout.hpp"

namespace linkplex::detail {

/// The outgoing arms of the layers to go without.
std::vector<Arm> find_crowding_layers(const Problem &problem);

/// The layout's list of them.
inline constexpr const char *crowding_list = "left_out";

/// With the same Nodes. None if the layout goes without no layer.
std::optional<Snapshot> without_crowding_layers(const Snapshot &network,
                                                const FeatureLayout &layout);

void note_crowding_layers(const Problem &problem, const FeatureLayout &layout);

} // namespace linkplex::detail
