#include "methods/learned/channels.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace linkplex::detail {

std::vector<Layer> group_layers(const Snapshot &network, Layer target) {
    std::vector<std::size_t> shared_links(network.layer_count());
    network.for_each_link([&](Pair, Arc arc) {
        if (network.in_layer(arc, target)) {
            network.for_each_layer(arc, [&](Layer layer) { ++shared_links[layer]; });
        }
    });
    const auto relevance = [&](Layer layer) {
        return std::tuple(layer == target, shared_links[layer], network.link_count(layer));
    };
    std::vector<Layer> layers(network.layer_count());
    std::iota(layers.begin(), layers.end(), 0);
    std::stable_sort(layers.begin(), layers.end(),
                     [&](Layer a, Layer b) { return relevance(a) > relevance(b); });

    std::vector<Layer> of_layer(layers.size(), max_channels - 1);
    for (Layer channel = 0; channel < std::min(layers.size(), max_channels); ++channel) {
        of_layer[layers[channel]] = channel;
    }
    return of_layer;
}

Channels named_channels(const std::vector<Layer> &of_layer, const Names &layer_names) {
    Channels channels{of_layer, std::vector<std::string>(std::min(of_layer.size(), max_channels))};
    for (std::size_t layer = 0; layer < of_layer.size(); ++layer) {
        channels.names[of_layer[layer]] = layer_names[layer];
    }
    if (of_layer.size() > max_channels) {
        channels.names.back() = "remaining layers";
    }
    return channels;
}

} // namespace linkplex::detail
