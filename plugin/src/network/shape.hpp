// What a network is beyond its links, and shares with every snapshot that hides some of them.
#pragma once

#include "network/link_table.hpp"
#include "runtime/kept.hpp"

#include <algorithm>
#include <optional>

namespace linkplex::detail {

using NodeType = std::uint8_t;

inline constexpr std::size_t max_node_types = 64;

struct TypePair {
    NodeType source;
    NodeType target;
    friend bool operator==(TypePair, TypePair) = default;
};

/// What is known of the pairs that a layer does not link. All others were seen to be unlinked,
/// though they may be missing links.
struct Gaps {
    /// By NodeId, whether the node's outgoing links were not observed. It may be shorter, or empty.
    std::vector<bool> unknown_rows{};
    std::vector<IdPair> unknown_pairs{};
    std::vector<IdPair> non_links{};

    [[nodiscard]] bool row_is_unknown(NodeId id) const {
        return id < unknown_rows.size() && unknown_rows[id];
    }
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
    /// By NodeId, the nodes whose pairs a split tests, if it chose some; else empty.
    std::vector<bool> tested_nodes{};
    /// By layer; it may be shorter.
    std::vector<Gaps> gaps{};
    /// Empty unless it is many networks, no two of which a pair may join.
    std::vector<std::string> group_names{};
    std::vector<std::uint32_t> group_of_id{};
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
                .joined = joined,
                .gaps = gaps,
                .group_names = group_names,
                .group_of_id = group_of_id};
    }

    [[nodiscard]] const Gaps &gaps_of(Layer layer) const {
        static const Gaps none;
        return layer < gaps.size() ? gaps[layer] : none;
    }
    [[nodiscard]] bool has_unknown_rows() const {
        return std::ranges::any_of(gaps, [](const Gaps &own) { return !own.unknown_rows.empty(); });
    }
    [[nodiscard]] bool has_groups() const { return !group_names.empty(); }
};

} // namespace linkplex::detail
