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

/// Writes u0, v0, u1, v1, ..., which are Nodes or NodeIds.
void store_pairs(const auto &pairs, igraph_vector_int_t *ends) {
    auto next = resized(ends, 2 * pairs.size()).begin();
    for (const auto [u, v] : pairs) {
        *next++ = static_cast<igraph_integer_t>(u);
        *next++ = static_cast<igraph_integer_t>(v);
    }
}

OwnedGraph make_graph(std::size_t node_count, const auto &links, bool directed = false) {
    OwnedIntegers ends(igraph_vector_int_init, 0);
    store_pairs(links, ends.get());
    return OwnedGraph(igraph_create, ends.get(), static_cast<igraph_integer_t>(node_count),
                      directed);
}

/// Puts the caller's values in place of the attributes'.
void add_graph_data(const GraphData &data, LinkTable &table);

} // namespace linkplex::detail
