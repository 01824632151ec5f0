// What a network is beyond its links, and shares with every snapshot that hides some of them.
#pragma once

#include "network/link_table.hpp"
#include "runtime/kept.hpp"

#include <optional>

namespace linkplex::detail {

using NodeType = std::uint8_t;

inline constexpr std::size_t max_node_types = 64;

struct TypePair {
    NodeType source;
    NodeType target;
    friend bool operator==(TypePair, TypePair) = default;
};

struct Shape {
    Arms arms;
    bool weighted = false;
    /// Empty for a network of one mode.
    std::vector<std::string> type_names{};
    std::vector<NodeType> type_of_id{};
    /// By layer, the types that it joins. An undirected layer has each two once, the way round that
    /// most of its rows gave them.
    std::vector<std::vector<TypePair>> joined{};
    /// By layer, all rows; empty unless some have times.
    std::vector<LayerRows> history{};
    /// Whether it is the past of another network, whose later rows may have added nodes.
    bool cut_in_time = false;
    /// By NodeId, whether the node was hidden with all its links; empty if none was.
    std::vector<bool> hidden_nodes{};
    /// The time at which it was cut, if it was.
    std::optional<double> now{};
    /// What is worked out from the history.
    Kept kept{};

    /// For a part of the network. Which sets a layer joins is part of the kind, so that all parts
    /// have the same candidates and the same features.
    [[nodiscard]] Shape of_same_kind() const {
        return {.arms = arms,
                .weighted = weighted,
                .type_names = type_names,
                .type_of_id = type_of_id,
                .joined = joined};
    }
};

} // namespace linkplex::detail
