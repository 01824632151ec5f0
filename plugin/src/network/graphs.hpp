// From igraph graphs to a network, and back.
#pragma once

#include "network/network.hpp"
#include "runtime/igraph_calls.hpp"

#include <linkplex/layers.hpp>

#include <span>

namespace linkplex::detail {

/// Nodes and layers are named by their numbers. The edge attributes "weight" and "time" are taken
/// too, and the vertex attribute "type" of the first graph that has one.
LinkTable table_of_graphs(std::span<const igraph_t *const> graphs);

OwnedGraph make_graph(std::size_t node_count, std::span<const Pair> links, bool directed = false);

/// Writes u0, v0, u1, v1, ...
void store_pairs(std::span<const Pair> pairs, igraph_vector_int_t *ends);

/// Puts the caller's values in place of the attributes'.
void add_graph_data(const GraphData &data, LinkTable &table);

} // namespace linkplex::detail
