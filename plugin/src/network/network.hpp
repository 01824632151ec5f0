// A cleaned network with its names: where igraph layers, files and R all arrive.
#pragma once

#include "network/names.hpp"
#include "network/snapshot.hpp"

#include <string>
#include <vector>

namespace linkplex::detail {

/// A network as it was given.
struct RawNetwork {
    Names nodes;
    Names layers;
    LinkLists links;
};

struct Network {
    Names nodes; ///< by NodeId
    Names layers;
    Snapshot snapshot;
    Dropped dropped;
};

/// Keeps the layers at these distinct positions, in this order.
void pick_layers(RawNetwork &raw, const std::vector<std::uint32_t> &positions);

/// Notes that this many links came from directed graphs, if any did.
void note_directed(std::size_t links);

/// Makes each layer simple and undirected, and notes what that dropped. Nodes keep their ids.
Network clean(RawNetwork raw);

/// Keeps the `selected` layers (all, if none is named) and cleans them. Nodes are numbered in the
/// order of their names, so that neither ties nor random splits depend on the order of the input.
Network assemble(RawNetwork raw, const std::vector<std::string> &selected);

/// The links of each layer, each once, sorted, between NodeIds with `u < v`.
LinkLists link_lists(const Snapshot &snapshot);

} // namespace linkplex::detail
