// At most six groups of layers, so that the model stays small however many layers there are.
#pragma once

#include "network/names.hpp"
#include "network/snapshot.hpp"

#include <string>
#include <vector>

namespace linkplex::detail {

inline constexpr std::size_t max_channels = 6;

/// Channel 0 is the target layer. Each other layer is a channel too, or, if there are too many,
/// those that touch the target least share the last one.
struct Channels {
    std::vector<Layer> of_layer;
    std::vector<std::string> names;
};

/// By layer, its channel.
std::vector<Layer> group_layers(const Snapshot &network, Layer target);

Channels named_channels(const std::vector<Layer> &of_layer, const Names &layer_names);

} // namespace linkplex::detail
