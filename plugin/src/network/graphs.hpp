// From igraph graphs to a network, and back.
#pragma once

#include "network/network.hpp"
#include "runtime/igraph_calls.hpp"

#include <span>

namespace linkplex::detail {

/// Nodes and layers are named by their numbers. The edge attribute "weight" is taken too.
LinkTable table_of_graphs(std::span<const igraph_t *const> graphs);

/// An undirected graph with these links.
OwnedGraph make_graph(std::size_t node_count, std::span<const Pair> links);

/// Writes u0, v0, u1, v1, ...
void store_pairs(std::span<const Pair> pairs, igraph_vector_int_t *ends);

} // namespace linkplex::detail
