#include "network/locality.hpp"

#include "runtime/parallel.hpp"

#include <algorithm>
#include <numeric>

namespace linkplex::detail {
namespace {

/// With many more, one label would take over.
constexpr int rounds_of_propagation = 4;

/// Each node takes the commonest label of its neighbours. igraph's function would need a copy of
/// the network, and goes on until no label changes.
std::vector<Node> propagated_labels(const Snapshot &network) {
    std::vector<Node> labels(network.node_count());
    std::iota(labels.begin(), labels.end(), 0);
    std::vector<std::uint32_t> votes(labels.size());
    for (int round = 0; round < rounds_of_propagation; ++round) {
        check_interruption();
        for (Node node = network.node_count(); node-- > 0;) {
            std::uint64_t best = labels[node];
            network.for_each_neighbour(node, [&](Node w) {
                best = std::max(best, std::uint64_t{++votes[labels[w]]} << 32U | labels[w]);
            });
            network.for_each_neighbour(node, [&](Node w) { votes[labels[w]] = 0; });
            labels[node] = static_cast<Node>(best);
        }
    }
    return labels;
}

} // namespace

std::vector<Node> by_community(const Snapshot &network, std::vector<Node> nodes) {
    const std::vector<Node> labels = propagated_labels(network);
    std::ranges::stable_sort(nodes, {}, [&](Node node) { return labels[node]; });
    return nodes;
}

} // namespace linkplex::detail
