// The immutable network that all scores read, from any thread.
#pragma once

#include "network/topology.hpp"

#include <algorithm>
#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace linkplex::detail {

/// Stands in place of a hidden link's layer.
inline constexpr Layer no_layer = 0xFFFF;

/// A node in one layer where it has links.
struct NodeLayer {
    Layer layer;
    std::uint32_t degree;
};

/// A snapshot with hidden links shares its parent's topology, so its arcs and Nodes are the
/// parent's. An arc may therefore be in no layer, and must then count for nothing.
class Snapshot {
public:
    Snapshot(Topology topology, Buffer<Layer> arc_layers, std::size_t layer_count);

    /// Without these distinct links in `layer`, or in every layer if that is `no_layer`.
    [[nodiscard]] Snapshot without(std::span<const Pair> links, Layer layer) const;
    /// Layer `a` becomes layer `groups[a]`, or is left out if that is `no_layer`.
    [[nodiscard]] Snapshot regrouped(std::span<const Layer> groups, std::size_t group_count) const;

    [[nodiscard]] Node node_count() const { return static_cast<Node>(topology_->id_of.size()); }
    [[nodiscard]] Layer layer_count() const { return static_cast<Layer>(sizes_.size()); }
    [[nodiscard]] std::size_t link_count(Layer layer) const { return sizes_[layer].link_ends / 2; }
    [[nodiscard]] std::size_t active_nodes(Layer layer) const { return sizes_[layer].nodes; }
    /// Over the nodes that have a link in the layer; 1 for an empty layer.
    [[nodiscard]] double mean_degree(Layer layer) const;
    /// Paths u - w - v of the aggregate with u < v: the work of one scoring pass.
    [[nodiscard]] double two_step_paths() const;

    [[nodiscard]] NodeId id_of(Node node) const { return topology_->id_of[node]; }
    [[nodiscard]] Node node_of(NodeId id) const { return topology_->node_of[id]; }
    /// The pair's NodeIds, the smaller in the high half: a name for it, and its place in a tie.
    [[nodiscard]] std::uint64_t pair_key(Pair pair) const {
        const NodeId u = id_of(pair.u);
        const NodeId v = id_of(pair.v);
        return std::uint64_t{std::min(u, v)} << 32U | std::max(u, v);
    }

    [[nodiscard]] const Topology &topology() const { return *topology_; }
    [[nodiscard]] Arc arc_count() const { return topology_->first_arc.back(); }
    [[nodiscard]] Arc first_arc(Node node) const { return topology_->first_arc[node]; }
    [[nodiscard]] Arc end_arc(Node node) const { return topology_->first_arc[node + 1]; }
    [[nodiscard]] Node head(Arc arc) const { return topology_->head[arc]; }
    [[nodiscard]] Arc reverse(Arc arc) const { return topology_->reverse[arc]; }
    [[nodiscard]] std::optional<Arc> find_arc(Pair pair) const;

    template <class Visit>
    void for_each_layer(Arc arc, Visit visit) const {
        for (const Layer layer : layers_of(arc)) {
            if (layer != no_layer) {
                visit(layer);
            }
        }
    }
    [[nodiscard]] bool in_layer(Arc arc, Layer layer) const {
        bool found = false;
        for (const Layer own : layers_of(arc)) {
            found |= own == layer;
        }
        return found;
    }
    /// The number of layers that hold the arc.
    [[nodiscard]] std::size_t multiplicity(Arc arc) const {
        std::size_t count = 0;
        for_each_layer(arc, [&](Layer) { ++count; });
        return count;
    }
    [[nodiscard]] bool linked(Pair pair, Layer layer) const;

    /// By rising layer.
    [[nodiscard]] std::span<const NodeLayer> node_layers(Node node) const {
        return std::span(node_layers_)
            .subspan(first_node_layer_[node],
                     first_node_layer_[node + 1] - first_node_layer_[node]);
    }
    [[nodiscard]] std::uint32_t degree(Node node, Layer layer) const;
    /// In the aggregate.
    [[nodiscard]] std::uint32_t degree(Node node) const { return degrees_[node]; }

    /// Calls `visit(pair, arc)` once for each pair that some layer links, with `pair.v < pair.u`.
    template <class Visit>
    void for_each_link(Visit visit) const {
        for (Node u = 0; u < node_count(); ++u) {
            for (Arc arc = first_arc(u); arc < end_arc(u) && head(arc) < u; ++arc) {
                if (multiplicity(arc) > 0) {
                    visit(Pair{u, head(arc)}, arc);
                }
            }
        }
    }

    /// Calls `visit(w, arc from w to u, arc from w to v)` for each such w, in rising order.
    template <class Visit>
    void for_each_shared_neighbour(Pair pair, Visit visit) const {
        const Node *heads = topology_->head.data();
        const Node few = std::max(pair.u, pair.v);
        const Node many = std::min(pair.u, pair.v);
        const Node *at = heads + first_arc(many);
        const Node *end = heads + end_arc(many);
        const bool lopsided =
            (end_arc(many) - first_arc(many)) / 16 > end_arc(few) - first_arc(few);
        for (Arc arc = first_arc(few); arc < end_arc(few); ++arc) {
            const Node w = heads[arc];
            at = lopsided ? std::lower_bound(at, end, w)
                          : std::find_if(at, end, [w](Node other) { return other >= w; });
            if (at != end && *at == w) {
                const Arc to_few = reverse(arc);
                const Arc to_many = reverse(static_cast<Arc>(at - heads));
                visit(w, few == pair.u ? to_few : to_many, few == pair.u ? to_many : to_few);
            }
        }
    }

private:
    struct LayerSize {
        std::size_t nodes = 0;
        std::size_t link_ends = 0;
    };

    Snapshot(std::shared_ptr<const Topology> topology, Buffer<Layer> arc_layers,
             std::size_t layer_count);
    void count_degrees();

    [[nodiscard]] std::span<const Layer> layers_of(Arc arc) const {
        return {arc_layers_.data() + topology_->first_arc_layer[arc],
                arc_layers_.data() + topology_->first_arc_layer[arc + 1]};
    }

    std::shared_ptr<const Topology> topology_;
    Buffer<Layer> arc_layers_;
    std::vector<LayerSize> sizes_;
    Buffer<std::uint32_t> degrees_;
    Buffer<std::uint32_t> first_node_layer_;
    Buffer<NodeLayer> node_layers_;
};

} // namespace linkplex::detail
