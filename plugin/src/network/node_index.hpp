// Finds a node by what a user typed: its label or id, and where that is in several sets, SET:ID.
#pragma once

#include "network/network.hpp"
#include <unordered_set>

namespace linkplex::detail {

class NodeIndex {
public:
    /// The network must outlive the index.
    explicit NodeIndex(const Network &network);
    /// The one that the network keeps.
    static std::shared_ptr<const NodeIndex> of(const Network &network) {
        return network.kept.get<NodeIndex>(true,
                                           [&] { return std::make_shared<NodeIndex>(network); });
    }

    /// Of several nodes with that id, the one in the set that is `expected`, or else the first.
    [[nodiscard]] std::optional<NodeId> find(std::string_view text,
                                             std::optional<NodeType> expected = {}) const;
    /// Fails with the valid choices.
    [[nodiscard]] NodeId at(std::string_view text, std::optional<NodeType> expected = {}) const;
    [[nodiscard]] std::string unknown(std::string_view text) const;
    /// Whether it is the name of nodes in several groups, and so finds none.
    [[nodiscard]] bool is_in_several_groups(std::string_view text) const {
        return in_several_groups_.contains(text);
    }

    /// The sets that a layer's sources and targets are expected to be in.
    [[nodiscard]] std::array<std::optional<NodeType>, 2> sets_joined_by(Layer layer) const;

private:
    const Shape &shape_;
    NameIndex all_;
    /// By type; empty unless the sets share ids.
    std::vector<NameIndex> by_set_;
    std::unordered_set<std::string_view> in_several_groups_;
};

} // namespace linkplex::detail
