#include "network/graphs.hpp"

#include "runtime/message.hpp"
#include "runtime/parallel.hpp"

namespace linkplex::detail {

Network network_from_graphs(std::span<const igraph_t *const> graphs) {
    RawNetwork raw;
    std::size_t node_count = 0;
    std::size_t directed = 0;
    for (const igraph_t *graph : graphs) {
        if (graph == nullptr) {
            fail("layer ", raw.links.size(), " is a null pointer; give a graph for each layer");
        }
        const auto nodes = static_cast<std::size_t>(igraph_vcount(graph));
        const auto edges = static_cast<std::size_t>(igraph_ecount(graph));
        if (!raw.links.empty() && nodes != node_count) {
            fail("layer ", raw.links.size(), " has ", counted(nodes, "node"), " but layer 0 has ",
                 node_count, "; give all layers one node set, adding isolated nodes if need be");
        }
        node_count = nodes;
        check_size(nodes, graphs.size(), edges);
        directed += igraph_is_directed(graph) ? edges : 0;
        auto &links = raw.links.emplace_back(edges);
        // These two macros only read the edge arrays, so workers may use them.
        parallel_for(edges, 65536, [&](std::size_t edge) {
            links[edge] = {static_cast<NodeId>(IGRAPH_FROM(graph, edge)),
                           static_cast<NodeId>(IGRAPH_TO(graph, edge))};
        });
    }
    note_directed(directed);
    raw.nodes = Names::numbered(node_count);
    raw.layers = Names::numbered(graphs.size());
    return clean(std::move(raw));
}

OwnedGraph make_graph(std::size_t node_count, std::span<const Pair> links) {
    OwnedIntegers ends(igraph_vector_int_init, 0);
    store_pairs(links, ends.get());
    return OwnedGraph(igraph_create, ends.get(), static_cast<igraph_integer_t>(node_count), false);
}

void store_pairs(std::span<const Pair> pairs, igraph_vector_int_t *ends) {
    auto next = resized(ends, 2 * pairs.size()).begin();
    for (const Pair pair : pairs) {
        *next++ = pair.u;
        *next++ = pair.v;
    }
}

} // namespace linkplex::detail
