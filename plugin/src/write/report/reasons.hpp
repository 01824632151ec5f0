// Why a link is predicted, for people: a sentence, and a picture of the nodes behind it.
#pragma once

#include "network/network.hpp"
#include "write/report/markup.hpp"

#include <linkplex/predict.hpp>

namespace linkplex::detail {

struct ExplainedLink {
    const Network &network;
    Layer target;
    Pair pair;
    const Explanation &explanation;
    /// The arms in which the method looks at the pair's own links.
    std::span<const Arm> own_arms_seen;
    /// Unless it is empty, the name of the network's last node, which stands for a stranger.
    std::string_view stranger{};

    [[nodiscard]] std::string name_of(Node node) const {
        const NodeId id = network.snapshot.id_of(node);
        return stranger.empty() || id + 1 < network.nodes.size() ? network.nodes[id]
                                                                 : std::string(stranger);
    }
};

/// "They share 3 neighbours, above all Ann and Bo, mostly in calls."
std::string reason_for(const ExplainedLink &link);

Markup draw_reason(const ExplainedLink &link);

} // namespace linkplex::detail
