#include "problem/relevance.hpp"

#include <numeric>
#include <tuple>

namespace linkplex::detail {

std::vector<Layer> layers_by_relevance(const Problem &problem) {
    const Snapshot &network = problem.training();
    const Arm target = network.arms().out(problem.target);
    std::vector<std::pair<std::size_t, std::size_t>> shared(network.layer_count());
    for (Node node = 0; node < network.node_count(); ++node) {
        for (Arc arc = network.first_arc(node); arc < network.end_arc(node); ++arc) {
            if (network.has_arm(arc, target)) {
                network.for_each_arm(
                    arc, [&](Arm arm, double) { ++shared[network.arms().layer(arm)].first; });
            }
        }
        const std::size_t links =
            network.degree(node, target) + network.degree(node, network.arms().opposite(target));
        for (const NodeArm &entry : network.node_arms(node)) {
            shared[network.arms().layer(entry.arm)].second += links;
        }
    }
    std::vector<Layer> layers(network.layer_count());
    std::iota(layers.begin(), layers.end(), 0);
    std::ranges::stable_sort(layers, std::greater(), [&](Layer layer) {
        return std::tuple(layer == problem.target, shared[layer], network.link_count(layer));
    });
    return layers;
}

} // namespace linkplex::detail
