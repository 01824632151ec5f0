#include "network/snapshot.hpp"

#include "runtime/parallel.hpp"

#include <numeric>
#include <utility>

namespace linkplex::detail {

Snapshot::Snapshot(Topology topology, Buffer<Layer> arc_layers, std::size_t layer_count)
    : Snapshot(std::make_shared<const Topology>(std::move(topology)), std::move(arc_layers),
               layer_count) {}

Snapshot::Snapshot(std::shared_ptr<const Topology> topology, Buffer<Layer> arc_layers,
                   std::size_t layer_count)
    : topology_(std::move(topology)), arc_layers_(std::move(arc_layers)), sizes_(layer_count) {
    count_degrees();
}

void Snapshot::count_degrees() {
    constexpr std::size_t grain = 2048;
    degrees_.resize(node_count());
    first_node_layer_.assign(node_count() + 1, 0);
    // Each chunk writes where there is room for the most that it could find; the gaps close below.
    const auto layers_before = [&](std::size_t node) {
        return topology_->first_arc_layer[first_arc(static_cast<Node>(node))];
    };
    std::vector<std::size_t> room{0};
    for (std::size_t begin = 0; begin < node_count(); begin += grain) {
        const std::size_t end = std::min<std::size_t>(begin + grain, node_count());
        room.push_back(room.back() +
                       std::min<std::size_t>((end - begin) * layer_count(),
                                             layers_before(end) - layers_before(begin)));
    }
    node_layers_.resize(room.back());
    parallel_chunks(node_count(), grain, nullptr, [&](Chunk chunk) {
        std::vector<std::uint32_t> degree_in(layer_count());
        std::vector<Layer> active;
        NodeLayer *found = node_layers_.data() + room[chunk.begin / grain];
        for (auto node = static_cast<Node>(chunk.begin); node < chunk.end; ++node) {
            const std::span arc_layers(arc_layers_.data() + layers_before(node),
                                       arc_layers_.data() + layers_before(node + 1));
            bool any_hidden = false;
            for (const Layer layer : arc_layers) {
                if (layer == no_layer) {
                    any_hidden = true;
                } else if (degree_in[layer]++ == 0) {
                    active.push_back(layer);
                }
            }
            degrees_[node] = end_arc(node) - first_arc(node);
            for (Arc arc = first_arc(node); any_hidden && arc < end_arc(node); ++arc) {
                degrees_[node] -= multiplicity(arc) == 0 ? 1U : 0U;
            }
            std::sort(active.begin(), active.end());
            for (const Layer layer : active) {
                *found++ = {layer, std::exchange(degree_in[layer], 0)};
            }
            first_node_layer_[node + 1] = static_cast<std::uint32_t>(active.size());
            active.clear();
        }
    });
    std::partial_sum(first_node_layer_.begin(), first_node_layer_.end(), first_node_layer_.begin());
    for (std::size_t begin = 0, next = 0; begin < node_count(); begin += grain) {
        const std::size_t end =
            first_node_layer_[std::min<std::size_t>(begin + grain, node_count())];
        for (std::size_t at = room[begin / grain]; next < end; ++at) {
            const NodeLayer entry = node_layers_[next++] = node_layers_[at];
            ++sizes_[entry.layer].nodes;
            sizes_[entry.layer].link_ends += entry.degree;
        }
    }
}

Snapshot Snapshot::without(std::span<const Pair> links, Layer layer) const {
    Buffer<Layer> arc_layers = arc_layers_;
    const auto hide = [&](Arc arc) {
        for (auto i = topology_->first_arc_layer[arc]; i < topology_->first_arc_layer[arc + 1];
             ++i) {
            if (layer == no_layer || arc_layers[i] == layer) {
                arc_layers[i] = no_layer;
            }
        }
    };
    parallel_for(links.size(), 4096, [&](std::size_t i) {
        if (const auto arc = find_arc(links[i])) {
            hide(*arc);
            hide(reverse(*arc));
        }
    });
    return {topology_, std::move(arc_layers), layer_count()};
}

Snapshot Snapshot::regrouped(std::span<const Layer> groups, std::size_t group_count) const {
    Buffer<Layer> arc_layers(arc_layers_.size());
    parallel_for(arc_count(), 65536, [&](std::size_t arc) {
        Layer *first = arc_layers.data() + topology_->first_arc_layer[arc];
        Layer *next = first;
        for_each_layer(static_cast<Arc>(arc), [&](Layer layer) {
            if (groups[layer] != no_layer && std::find(first, next, groups[layer]) == next) {
                *next++ = groups[layer];
            }
        });
        std::fill(next, arc_layers.data() + topology_->first_arc_layer[arc + 1], no_layer);
    });
    return {topology_, std::move(arc_layers), group_count};
}

double Snapshot::mean_degree(Layer layer) const {
    const LayerSize size = sizes_[layer];
    return size.nodes == 0 ? 1
                           : static_cast<double>(size.link_ends) / static_cast<double>(size.nodes);
}

double Snapshot::two_step_paths() const {
    double paths = 0;
    for (const double degree : degrees_) {
        paths += degree * (degree - 1) / 2;
    }
    return paths;
}

std::optional<Arc> Snapshot::find_arc(Pair pair) const {
    const Node *heads = topology_->head.data();
    const Node few = std::max(pair.u, pair.v);
    const Node many = std::min(pair.u, pair.v);
    const Node *end = heads + end_arc(few);
    const Node *at = std::lower_bound(heads + first_arc(few), end, many);
    if (at == end || *at != many) {
        return std::nullopt;
    }
    const auto arc = static_cast<Arc>(at - heads);
    return few == pair.u ? arc : reverse(arc);
}

bool Snapshot::linked(Pair pair, Layer layer) const {
    const auto arc = find_arc(pair);
    return arc && in_layer(*arc, layer);
}

std::uint32_t Snapshot::degree(Node node, Layer layer) const {
    const auto layers = node_layers(node);
    const auto at = std::partition_point(layers.begin(), layers.end(),
                                         [&](NodeLayer entry) { return entry.layer < layer; });
    return at != layers.end() && at->layer == layer ? at->degree : 0;
}

} // namespace linkplex::detail
