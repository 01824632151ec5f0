// An order of work in which one node's surroundings are still in the cache for the next.
#pragma once

#include "network/snapshot.hpp"

namespace linkplex::detail {

/// The nodes, with those of one community together. No result may depend on this order.
std::vector<Node> by_community(const Snapshot &network, std::vector<Node> nodes);

} // namespace linkplex::detail
