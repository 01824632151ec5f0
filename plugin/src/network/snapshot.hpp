// The immutable network that all scores read, from any thread.
#pragma once

#include "network/shape.hpp"

#include <algorithm>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace linkplex::detail {

/// Stands in place of a hidden link's arm.
inline constexpr Arm no_arm = 0xFFFF;

/// A node in one arm where it has links.
struct NodeArm {
    Arm arm;
    std::uint32_t degree;
};

/// The link by which `pair.u` reaches `pair.v` in an arm.
struct ArmLink {
    Pair pair;
    Arm arm;
};

/// A snapshot with hidden links shares its parent's topology, so its arcs and Nodes are the
/// parent's. An arc may therefore have no arm, and must then count for nothing.
///
/// A link's *strength* is 1, or in a weighted network log2(1 + weight / the layer's median weight).
class Snapshot {
public:
    /// `weights` is empty, or goes with `arc_arms`.
    Snapshot(std::shared_ptr<const Shape> shape, std::shared_ptr<const Topology> topology,
             Buffer<Arm> arc_arms, Buffer<double> weights);

    /// Without the links by which the first node of each pair reaches the second in a `hidden` arm.
    [[nodiscard]] Snapshot without(std::span<const Pair> links,
                                   const std::function<bool(Arm)> &hidden) const;
    [[nodiscard]] Snapshot without(std::span<const ArmLink> links) const;
    /// With only the links that another snapshot of the same topology has too.
    [[nodiscard]] Snapshot common_with(const Snapshot &other) const;
    /// Without the links of all other layers, or without those of this one.
    [[nodiscard]] Snapshot only(Layer layer) const { return with_layer_or_rest(layer, true); }
    [[nodiscard]] Snapshot all_but(Layer layer) const { return with_layer_or_rest(layer, false); }
    /// The same Nodes, but only the arcs that still have an arm, so that nothing pays for the
    /// others.
    [[nodiscard]] Snapshot compacted() const;
    /// Without any link of these nodes, and without times.
    [[nodiscard]] Snapshot without_nodes(std::span<const Node> nodes) const;
    /// With a node of each of these types, and no more links. `groups` is empty, or goes with them.
    [[nodiscard]] Snapshot with_more_nodes(std::span<const NodeType> types,
                                           std::span<const std::uint32_t> groups) const;
    /// With one more layer, which has no links. Either it is like the others, or it is undirected
    /// and joins each set to itself.
    [[nodiscard]] Snapshot with_empty_layer(bool directed, std::vector<TypePair> joined) const;

    [[nodiscard]] const Shape &shape() const { return *shape_; }
    /// Gives it a shape of its own, and lets `change` alter what does not depend on the links.
    template <class Change>
    void change_shape(Change change) {
        auto shape = std::make_shared<Shape>(*shape_);
        change(*shape);
        shape_ = std::move(shape);
        kept_ = std::make_shared<Kept>();
    }
    /// Its copies share this, so what is kept must not refer to the snapshot.
    [[nodiscard]] const Kept &kept() const { return *kept_; }
    [[nodiscard]] const Arms &arms() const { return shape_->arms; }
    [[nodiscard]] Node node_count() const { return static_cast<Node>(topology_->id_of.size()); }
    [[nodiscard]] Layer layer_count() const { return arms().layer_count(); }
    [[nodiscard]] std::size_t link_count(Layer layer) const { return sizes_[layer].link_ends / 2; }
    [[nodiscard]] std::size_t link_count() const;
    [[nodiscard]] std::size_t active_nodes(Layer layer) const { return sizes_[layer].nodes; }
    /// The mean strength in each of the layer's arms, over the nodes that have a link in the layer;
    /// 1 for an empty layer.
    [[nodiscard]] double mean_degree(Layer layer) const { return sizes_[layer].mean_degree; }
    /// Paths u - w - v of the aggregate with u < v: the work of one scoring pass.
    [[nodiscard]] double two_step_paths() const;
    /// Whether an end of the pair has no link at all.
    [[nodiscard]] bool has_newcomer(Pair pair) const {
        return degree(pair.u) == 0 || degree(pair.v) == 0;
    }

    [[nodiscard]] NodeId id_of(Node node) const { return topology_->id_of[node]; }
    [[nodiscard]] Node node_of(NodeId id) const { return topology_->node_of[id]; }
    [[nodiscard]] IdPair ids_of(Pair pair) const { return {id_of(pair.u), id_of(pair.v)}; }
    [[nodiscard]] Pair nodes_of(IdPair ids) const { return {node_of(ids.u), node_of(ids.v)}; }

    [[nodiscard]] const Topology &topology() const { return *topology_; }
    [[nodiscard]] Arc arc_count() const { return topology_->first_arc.back(); }
    [[nodiscard]] Arc first_arc(Node node) const { return topology_->first_arc[node]; }
    [[nodiscard]] Arc end_arc(Node node) const { return topology_->first_arc[node + 1]; }
    [[nodiscard]] Node head(Arc arc) const { return topology_->head[arc]; }
    [[nodiscard]] Arc reverse(Arc arc) const { return topology_->reverse[arc]; }
    /// The arc from `pair.u` to `pair.v`.
    [[nodiscard]] std::optional<Arc> find_arc(Pair pair) const { return topology_->find_arc(pair); }

    /// Calls `visit(arm, strength)` for each arm by which the arc's tail reaches its head.
    template <class Visit>
    void for_each_arm(Arc arc, Visit visit) const {
        for (auto i = topology_->first_arc_arm[arc]; i < topology_->first_arc_arm[arc + 1]; ++i) {
            if (arc_arms_[i] != no_arm) {
                visit(arc_arms_[i], strengths_.empty() ? 1 : strengths_[i]);
            }
        }
    }
    /// Calls `visit(arm, place)` for each. The places number the arms of all arcs, below
    /// arc_arm_count().
    template <class Visit>
    void for_each_arm_place(Arc arc, Visit visit) const {
        for (auto i = topology_->first_arc_arm[arc]; i < topology_->first_arc_arm[arc + 1]; ++i) {
            if (arc_arms_[i] != no_arm) {
                visit(arc_arms_[i], std::size_t{i});
            }
        }
    }
    [[nodiscard]] std::size_t arc_arm_count() const { return arc_arms_.size(); }
    [[nodiscard]] bool has_arm(Arc arc, Arm arm) const {
        bool found = false;
        for (auto i = topology_->first_arc_arm[arc]; i < topology_->first_arc_arm[arc + 1]; ++i) {
            found |= arc_arms_[i] == arm;
        }
        return found;
    }
    /// The number of the arc's arms.
    [[nodiscard]] std::size_t multiplicity(Arc arc) const {
        std::size_t count = 0;
        for_each_arm(arc, [&](Arm, double) { ++count; });
        return count;
    }
    /// Calls `visit(neighbour)` for each node that some layer links to this one, the busiest first,
    /// and for no more than `most`.
    template <class Visit>
    void for_each_neighbour(Node node, Visit visit, Arc most = UINT32_MAX) const {
        const Node *heads = topology_->head.data();
        Arc arc = first_arc(node);
        Arc left = std::min(most, degree(node));
        if (degree(node) == end_arc(node) - arc) {
            std::for_each(heads + arc, heads + arc + left, visit);
            return;
        }
        for (; left > 0; ++arc) {
            if (multiplicity(arc) > 0) {
                visit(heads[arc]);
                --left;
            }
        }
    }
    /// Starts to fetch a node's neighbours from memory.
    void expect_arcs(Node node) const {
        const Node *heads = topology_->head.data() + first_arc(node);
        __builtin_prefetch(heads);
        __builtin_prefetch(heads + std::min(16U, end_arc(node) - first_arc(node)));
    }
    /// The same for the arms of its first arcs.
    void expect_arms(Node node) const {
        const std::uint32_t *first = &topology_->first_arc_arm[first_arc(node)];
        __builtin_prefetch(first);
        __builtin_prefetch(first + std::min(16U, end_arc(node) - first_arc(node)));
    }
    /// The summed weight of the rows of a link that the arc has.
    [[nodiscard]] double weight(Arc arc, Arm arm) const;

    /// By rising arm.
    [[nodiscard]] std::span<const NodeArm> node_arms(Node node) const {
        return std::span(node_arms_)
            .subspan(first_node_arm_[node], first_node_arm_[node + 1] - first_node_arm_[node]);
    }
    [[nodiscard]] std::uint32_t degree(Node node, Arm arm) const;
    /// In the aggregate, whatever the direction.
    [[nodiscard]] std::uint32_t degree(Node node) const { return degrees_[node]; }
    /// Null if the node has no link in the arm.
    [[nodiscard]] const NodeArm *find_node_arm(Node node, Arm arm) const;
    /// Numbers the elements of all nodes' node_arms(), below node_arm_count().
    [[nodiscard]] std::size_t index_of(const NodeArm &entry) const {
        return static_cast<std::size_t>(&entry - node_arms_.data());
    }
    [[nodiscard]] std::size_t node_arm_count() const { return first_node_arm_.back(); }
    /// The summed strength of a node's links in an arm.
    [[nodiscard]] double strength(const NodeArm &entry) const {
        return node_strengths_.empty() ? entry.degree : node_strengths_[index_of(entry)];
    }
    [[nodiscard]] double strength(Node node, Arm arm) const;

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
        double mean_degree = 1;
    };

    [[nodiscard]] Snapshot with_layer_or_rest(Layer layer, bool keep_layer) const;
    void count_degrees();
    void weigh_links();
    void measure_layers();

    std::shared_ptr<const Shape> shape_;
    std::shared_ptr<const Topology> topology_;
    Buffer<Arm> arc_arms_;
    Buffer<double> weights_;   ///< as arc_arms_, if weighted
    Buffer<double> strengths_; ///< the same
    std::vector<LayerSize> sizes_;
    Buffer<std::uint32_t> degrees_;
    Buffer<std::uint32_t> first_node_arm_;
    Buffer<NodeArm> node_arms_;
    Buffer<double> node_strengths_; ///< as node_arms_, if weighted
    std::shared_ptr<const Kept> kept_ = std::make_shared<Kept>();
};

} // namespace linkplex::detail
