#include "network/arm_graph.hpp"

#include "runtime/parallel.hpp"

namespace linkplex::detail {

ArmGraph::ArmGraph(const Snapshot &network) {
    for (Node node = 0; node < network.node_count(); ++node) {
        for (const auto [arm, degree] : network.node_arms(node)) {
            arms_.push_back(arm);
            first_link_.push_back(first_link_.back() + degree);
        }
        first_fan_.push_back(static_cast<Fan>(arms_.size()));
    }
    links_.resize(first_link_.back());
    std::vector<std::uint32_t> next = first_link_;
    parallel_for(network.node_count(), 2048, [&](std::size_t index) {
        const auto node = static_cast<Node>(index);
        for (Arc arc = network.first_arc(node); arc < network.end_arc(node); ++arc) {
            network.for_each_arm(arc, [&](Arm arm, double strength) {
                const NodeArm &own = *network.find_node_arm(node, arm);
                const NodeArm &back =
                    *network.find_node_arm(network.head(arc), network.arms().opposite(arm));
                links_[next[network.index_of(own)]++] = {
                    .head = network.head(arc),
                    .back = static_cast<Fan>(network.index_of(back)),
                    .forward = static_cast<float>(strength / network.strength(own)),
                    .backward = static_cast<float>(strength / network.strength(back))};
            });
        }
    });
}

const ArmGraph &ArmGraph::of(const Snapshot &network) {
    return network.kept().once<ArmGraph>([&] { return std::make_shared<ArmGraph>(network); });
}

} // namespace linkplex::detail
