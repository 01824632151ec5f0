// Each node's kin: the nodes that share most of its rare links, in the same arms.
#pragma once

#include "network/arm_graph.hpp"

namespace linkplex::detail {

struct Kin {
    struct Tie {
        Node node;
        float cosine;
    };

    explicit Kin(const ArmGraph &graph);
    /// It is made once for a snapshot and its copies.
    static const Kin &of(const Snapshot &network);

    /// By node: its kin, and the nodes whose kin it is.
    std::vector<std::vector<Tie>> chosen;
    std::vector<std::vector<Tie>> chosen_by;
};

} // namespace linkplex::detail
