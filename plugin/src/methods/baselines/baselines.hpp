// Adamic-Adar, common neighbours, Jaccard and preferential attachment, on a snapshot's aggregate.
#pragma once

#include "score/scorer.hpp"

namespace linkplex::detail {

/// Up to this many nodes igraph's own functions compute the baselines, as a dense matrix.
inline constexpr Node max_nodes_for_igraph = 1000;

std::unique_ptr<Scorer> igraph_baseline(const Snapshot &network, Method method);

/// The same scores, in memory linear in the network.
std::unique_ptr<Scorer> sparse_baseline(const Snapshot &network, Method method);

inline std::unique_ptr<Scorer> baseline_scorer(const Snapshot &network, Method method) {
    return network.node_count() <= max_nodes_for_igraph ? igraph_baseline(network, method)
                                                        : sparse_baseline(network, method);
}

} // namespace linkplex::detail
