// A snapshot's links by node and arm, for walks that follow given arms.
#pragma once

#include "network/snapshot.hpp"

namespace linkplex::detail {

/// The links of one node in one arm, numbered as by Snapshot::index_of().
using Fan = std::uint32_t;

class ArmGraph {
public:
    struct Link {
        Node head;
        Fan back; ///< the head's fan that holds the same link
        /// The link's share of the strength of its own fan, and of that one.
        float forward;
        float backward;
    };

    explicit ArmGraph(const Snapshot &network);
    /// It is made once for a snapshot and its copies.
    static const ArmGraph &of(const Snapshot &network);

    [[nodiscard]] Node node_count() const { return static_cast<Node>(first_fan_.size() - 1); }
    [[nodiscard]] Fan fan_count() const { return first_fan_.back(); }
    /// A node's fans go by rising arm.
    [[nodiscard]] Fan first_fan(Node node) const { return first_fan_[node]; }
    [[nodiscard]] Fan end_fan(Node node) const { return first_fan_[node + 1]; }
    [[nodiscard]] Arm arm(Fan fan) const { return arms_[fan]; }

    [[nodiscard]] std::span<const Link> in_fan(Fan fan) const { return between(fan, fan + 1); }
    [[nodiscard]] std::span<const Link> links(Node node) const {
        return between(first_fan(node), end_fan(node));
    }
    [[nodiscard]] std::span<const Link> links(Node node, Arm arm) const {
        const auto at =
            std::lower_bound(arms_.begin() + first_fan(node), arms_.begin() + end_fan(node), arm);
        const auto fan = static_cast<Fan>(at - arms_.begin());
        return between(fan, fan < end_fan(node) && *at == arm ? fan + 1 : fan);
    }

private:
    [[nodiscard]] std::span<const Link> between(Fan first, Fan end) const {
        return {links_.data() + first_link_[first], links_.data() + first_link_[end]};
    }

    std::vector<Fan> first_fan_{0};
    std::vector<Arm> arms_;
    std::vector<std::uint32_t> first_link_{0};
    Buffer<Link> links_;
};

} // namespace linkplex::detail
