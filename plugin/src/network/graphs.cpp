#include "network/graphs.hpp"

#include "runtime/igraph_versions.hpp"
#include "runtime/message.hpp"
#include "runtime/parallel.hpp"

namespace linkplex::detail {

namespace {

/// Only igraph's own C attribute table can be asked; a host may have installed another.
bool has_numbers(const igraph_t *graph, const char *attribute) {
    const igraph_attribute_table_t *table = igraph_set_attribute_table(nullptr);
    igraph_set_attribute_table(table);
    igraph_attribute_type_t type = IGRAPH_ATTRIBUTE_UNSPECIFIED;
    if (table == &igraph_cattribute_table && graph->attr != nullptr &&
        igraph_cattribute_has_attr(graph, IGRAPH_ATTRIBUTE_EDGE, attribute)) {
        call_igraph([&] { return attribute_type(graph, &type, IGRAPH_ATTRIBUTE_EDGE, attribute); });
    }
    return type == IGRAPH_ATTRIBUTE_NUMERIC;
}

Buffer<double> edge_numbers(const igraph_t *graph, const char *attribute) {
    OwnedReals values(igraph_vector_init, 0);
    if (has_numbers(graph, attribute)) {
        call_igraph([&] {
            return igraph_cattribute_EANV(graph, attribute, igraph_ess_all(IGRAPH_EDGEORDER_ID),
                                          values.get());
        });
    }
    const auto numbers = elements(values.get());
    return {numbers.begin(), numbers.end()};
}

LayerRows rows_of(const igraph_t *graph) {
    LayerRows rows{Buffer<Pair>(static_cast<std::size_t>(igraph_ecount(graph))),
                   edge_numbers(graph, "weight"),
                   {},
                   igraph_is_directed(graph) ? Direction::directed : Direction::undirected};
    std::ranges::replace_if(
        rows.weights, [](double weight) { return std::isnan(weight); }, 1);
    // These two macros only read the edge arrays, so workers may use them.
    parallel_for(rows.ends.size(), 65536, [&](std::size_t edge) {
        rows.ends[edge] = {static_cast<NodeId>(IGRAPH_FROM(graph, edge)),
                           static_cast<NodeId>(IGRAPH_TO(graph, edge))};
    });
    return rows;
}

} // namespace

LinkTable table_of_graphs(std::span<const igraph_t *const> graphs) {
    LinkTable table;
    std::size_t node_count = 0;
    for (const igraph_t *graph : graphs) {
        if (graph == nullptr) {
            fail("layer ", table.rows.size(), " is a null pointer; give a graph for each layer");
        }
        const auto nodes = static_cast<std::size_t>(igraph_vcount(graph));
        if (!table.rows.empty() && nodes != node_count) {
            fail("layer ", table.rows.size(), " has ", counted(nodes, "node"), " but layer 0 has ",
                 node_count, "; give all layers one node set, adding isolated nodes if need be");
        }
        node_count = nodes;
        check_size(nodes, graphs.size(), static_cast<std::size_t>(igraph_ecount(graph)));
        table.rows.push_back(rows_of(graph));
    }
    table.nodes = Names::numbered(node_count);
    table.layers = Names::numbered(graphs.size());
    return table;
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
