#include "methods/learned/channels.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace linkplex::detail {

Channels choose_channels(const Snapshot &network, Layer target, const Names &layer_names) {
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

    Channels channels{std::vector<Layer>(layers.size(), max_channels - 1), {}};
    for (Layer channel = 0; channel < std::min(layers.size(), max_channels); ++channel) {
        channels.of_layer[layers[channel]] = channel;
        channels.names.push_back(layer_names[layers[channel]]);
    }
    if (layers.size() > max_channels) {
        channels.names.back() = "remaining layers";
    }
    return channels;
}

} // namespace linkplex::detail
