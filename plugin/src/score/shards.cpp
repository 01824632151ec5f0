#include "score/shards.hpp"

#include "runtime/parallel.hpp"

#include <numeric>

namespace linkplex::detail {
namespace {

/// Any list costs as much as this many two-step paths.
constexpr double paths_for_any_list = 1000;

double work_for_list(const Snapshot &network, Node node) {
    double paths = paths_for_any_list;
    network.for_each_neighbour(node, [&](Node middle) { paths += network.degree(middle); });
    return paths;
}

} // namespace

std::vector<Node> run_of_shard(const Snapshot &network, std::vector<Node> nodes, Shard shard) {
    if (shard.count == 1) {
        return nodes;
    }
    std::vector<double> work_before(nodes.size() + 1);
    parallel_for(nodes.size(), 4096,
                 [&](std::size_t i) { work_before[i + 1] = work_for_list(network, nodes[i]); });
    std::partial_sum(work_before.begin(), work_before.end(), work_before.begin());
    const auto end_of = [&](igraph_integer_t shards) {
        const double share = static_cast<double>(shards) / static_cast<double>(shard.count);
        return nodes.begin() + (std::ranges::lower_bound(work_before, share * work_before.back()) -
                                work_before.begin());
    };
    return {end_of(shard.index - 1), end_of(shard.index)};
}

} // namespace linkplex::detail
