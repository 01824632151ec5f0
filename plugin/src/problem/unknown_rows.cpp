#include "problem/unknown_rows.hpp"

namespace linkplex::detail {

bool has_outgoing_link(const Snapshot &network, Node node) {
    return std::ranges::any_of(network.node_arms(node),
                               [&](NodeArm own) { return !network.arms().incoming(own.arm); });
}

UnknownRows::UnknownRows(const PairSpace &space, std::optional<Protocol> rule)
    : ordered_(space.ordered()), either_end_(rule == Protocol::rows) {
    const Snapshot &network = space.network();
    const Gaps &gaps = network.shape().gaps_of(space.target());
    const bool silence_is_unknown =
        rule == Protocol::respondents && !network.shape().has_unknown_rows();
    if (gaps.unknown_rows.empty() && !either_end_ && !silence_is_unknown) {
        return;
    }
    for (const Node node : space.nodes_at(End::source)) {
        if (gaps.row_is_unknown(network.id_of(node)) ||
            (either_end_ && network.degree(node, space.arm_at(End::source)) == 0) ||
            (silence_is_unknown && !has_outgoing_link(network, node))) {
            by_node_.resize(network.node_count());
            by_node_[node] = true;
        }
    }
}

PairSpace UnknownRows::part_of(const PairSpace &space, bool unknown) const {
    return space.split(
        2, [&](Node node) { return has(node) ? 1U : 0U; },
        [&](unsigned a, unsigned b) { return leave_unknown(a == 1, b == 1) == unknown; });
}

} // namespace linkplex::detail
