// How good each node's own list is.
#pragma once

#include "score/scorer.hpp"

#include <linkplex/evaluate.hpp>

namespace linkplex::detail {

/// Gives the best so many links of each of some nodes, node by node.
using Lister = std::function<std::vector<ScoredPair>(std::size_t, std::vector<Node>)>;

/// For lists of `k`, in a space of Scope::each_node. A link counts for its source and, if the space
/// is unordered, for its target too; with `asked` nodes, only for those. `known` links take no
/// place in a list.
ListMetrics measure_lists(const Lister &list, const PairSpace &space, std::size_t k,
                          const std::optional<std::vector<Node>> &asked,
                          std::span<const Pair> links, std::span<const Pair> known);

} // namespace linkplex::detail
