// From rows to a snapshot.
#pragma once

#include "network/snapshot.hpp"

namespace linkplex::detail {

struct Indexed {
    Snapshot snapshot;
    Dropped dropped;
};

/// `shape` has its arms, its weighting and its nodes' types; what else it lacks is found from the
/// rows.
Indexed index_rows(std::size_t node_count, std::vector<LayerRows> rows, Shape shape);

/// The network before a time. Rows without a time count as earlier. Its NodeIds are those of
/// `network`, but its Nodes are its own.
Snapshot network_before(const Snapshot &network, double time);

/// The same links and NodeIds, with Nodes of its own, and without times.
Snapshot indexed_anew(const Snapshot &network);

} // namespace linkplex::detail
