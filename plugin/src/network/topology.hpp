// The union of all layers in compressed rows, and how it is built from lists of links.
#pragma once

#include "network/arms.hpp"
#include "runtime/buffer.hpp"
#include "runtime/limits.hpp"

#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace linkplex::detail {

/// A node as its user numbers it. It serves as a position, but no number becomes one unasked, and
/// it is too wide to pass for a Node.
class NodeId {
public:
    NodeId() = default;
    template <std::integral Number>
    constexpr explicit NodeId(Number number) : number_(static_cast<std::uint32_t>(number)) {}

    constexpr operator std::size_t() const { return number_; }
    [[nodiscard]] constexpr std::uint32_t number() const { return number_; }
    constexpr NodeId &operator++() {
        ++number_;
        return *this;
    }

private:
    std::uint32_t number_;
};

/// A node as the kernels number it: by falling degree, which keeps the busy ones together in cache.
using Node = std::uint32_t;
/// One direction of a pair that at least one layer links.
using Arc = std::uint32_t;

template <class Number>
struct PairOf {
    Number u;
    Number v;
    friend bool operator==(PairOf, PairOf) = default;
    friend bool operator<(PairOf a, PairOf b) { return a.u != b.u ? a.u < b.u : a.v < b.v; }
};

using Pair = PairOf<Node>;
using IdPair = PairOf<NodeId>;

/// The links of each layer as they were given.
using LinkLists = std::vector<Buffer<IdPair>>;

struct Topology {
    std::vector<NodeId> id_of;
    std::vector<Node> node_of;
    Buffer<Arc> first_arc;               ///< by node, and one past the last
    Buffer<Node> head;                   ///< by arc; rising within a node
    Buffer<Arc> reverse;                 ///< by arc
    Buffer<std::uint32_t> first_arc_arm; ///< by arc, and one past the last

    [[nodiscard]] std::optional<Arc> find_arc(Pair pair) const;
};

/// What it took to make the layers simple.
struct Dropped {
    std::vector<std::vector<NodeId>> looped_nodes; ///< by layer, distinct
    std::size_t repeats = 0;
    std::size_t reverses = 0;
};

struct LayeredTopology {
    Topology topology;
    Buffer<Arm> arc_arms; ///< the arms of each arc, rising
    Dropped dropped;
};

/// Refuses a network past the limits above.
void check_size(std::size_t nodes, std::size_t layers, std::size_t links);

/// The result does not depend on the order or repetition of the links.
LayeredTopology build_topology(std::size_t node_count, LinkLists links, const Arms &arms);

} // namespace linkplex::detail
