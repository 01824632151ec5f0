// A cleaned network with its names: where igraph layers, files and R all arrive.
#pragma once

#include "network/link_table.hpp"
#include "network/snapshot.hpp"

#include <string>
#include <vector>

namespace linkplex::detail {

struct Network {
    Names nodes; ///< by NodeId
    Names layers;
    Snapshot snapshot;
    Dropped dropped;
    /// The files that it was read from.
    std::vector<std::string> files{};
    /// If layers were selected, the names and ids of all that there were.
    std::vector<std::string> layers_offered{};
};

/// Makes each layer simple, undirected and unweighted, and notes what that dropped. Nodes keep
/// their ids.
Network clean(LinkTable table);

/// Keeps the `selected` layers (all, if none is named) and cleans them. Nodes are numbered in the
/// order of their names, so that neither ties nor random splits depend on the order of the input.
Network assemble(LinkTable table, const std::vector<std::string> &selected);

/// The links of each layer, each once, sorted, between NodeIds with `u < v`.
LinkLists link_lists(const Snapshot &snapshot);

/// Fails with the valid choices.
Layer layer_named(const Network &network, std::string_view name);

} // namespace linkplex::detail
