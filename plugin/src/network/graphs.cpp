#include "network/graphs.hpp"

#include "runtime/igraph_versions.hpp"
#include "runtime/listener.hpp"
#include "runtime/message.hpp"
#include "runtime/parallel.hpp"

namespace linkplex::detail {

namespace {

/// Only igraph's own C attribute table can be asked; a host may have installed another.
igraph_attribute_type_t type_of(const igraph_t *graph, igraph_attribute_elemtype_t of,
                                const char *attribute) {
    const IgraphLock lock;
    const igraph_attribute_table_t *table = igraph_set_attribute_table(nullptr);
    igraph_set_attribute_table(table);
    igraph_attribute_type_t type = IGRAPH_ATTRIBUTE_UNSPECIFIED;
    if (table == &igraph_cattribute_table && graph->attr != nullptr &&
        igraph_cattribute_has_attr(graph, of, attribute)) {
        call_igraph([&] { return attribute_type(graph, &type, of, attribute); });
    }
    return type;
}

std::vector<std::string> vertex_types(const igraph_t *graph) {
    const igraph_attribute_type_t type = type_of(graph, IGRAPH_ATTRIBUTE_VERTEX, "type");
    std::vector<std::string> types;
    for (igraph_integer_t v = 0; type != IGRAPH_ATTRIBUTE_UNSPECIFIED && v < igraph_vcount(graph);
         ++v) {
        if (type == IGRAPH_ATTRIBUTE_STRING) {
            types.emplace_back(VAS(graph, "type", v));
        } else {
            types.push_back(type == IGRAPH_ATTRIBUTE_NUMERIC ? concat(VAN(graph, "type", v))
                                                             : concat(VAB(graph, "type", v)));
        }
    }
    return types;
}

Buffer<double> edge_numbers(const igraph_t *graph, const char *attribute) {
    OwnedReals values(igraph_vector_init, 0);
    if (type_of(graph, IGRAPH_ATTRIBUTE_EDGE, attribute) == IGRAPH_ATTRIBUTE_NUMERIC) {
        call_igraph([&] {
            return igraph_cattribute_EANV(graph, attribute, igraph_ess_all(IGRAPH_EDGEORDER_ID),
                                          values.get());
        });
    }
    const auto numbers = elements(values.get());
    return {numbers.begin(), numbers.end()};
}

LayerRows rows_of(const igraph_t *graph) {
    LayerRows rows{Buffer<IdPair>(static_cast<std::size_t>(igraph_ecount(graph))),
                   edge_numbers(graph, "weight"), edge_numbers(graph, "time"),
                   igraph_is_directed(graph) ? Direction::directed : Direction::undirected};
    rows.unordered = !igraph_is_directed(graph);
    std::ranges::replace_if(
        rows.weights, [](double weight) { return std::isnan(weight); }, 1);
    // These two macros only read the edge arrays, so workers may use them.
    parallel_for(rows.ends.size(), 65536, [&](std::size_t edge) {
        const IdPair stored{static_cast<NodeId>(IGRAPH_FROM(graph, edge)),
                            static_cast<NodeId>(IGRAPH_TO(graph, edge))};
        // igraph stores an undirected edge from its larger end, but lists it from its smaller.
        rows.ends[edge] =
            rows.direction == Direction::directed ? stored : IdPair{stored.v, stored.u};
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
        if (table.node_types.empty()) {
            table.node_types = vertex_types(graph);
        }
    }
    table.nodes = Names::numbered(node_count);
    table.layers = Names::numbered(graphs.size());
    table.numbered = true;
    return table;
}

void add_graph_data(const GraphData &data, LinkTable &table) {
    const auto replace = [&](const std::vector<std::vector<double>> &given,
                             Buffer<double> LayerRows::*column, const char *noun) {
        for (std::size_t layer = 0; layer < given.size(); ++layer) {
            if (given.size() != table.rows.size() ||
                (!given[layer].empty() && given[layer].size() != table.rows[layer].ends.size())) {
                fail("the ", noun,
                     " do not fit the graphs; give a vector for each layer, empty or with a value "
                     "for each edge");
            }
            if (!given[layer].empty()) {
                (table.rows[layer].*column).assign(given[layer].begin(), given[layer].end());
            }
        }
    };
    replace(data.weights, &LayerRows::weights, "weights");
    replace(data.times, &LayerRows::times, "times");
    for (LayerRows &rows : table.rows) {
        std::ranges::replace_if(
            rows.weights, [](double weight) { return std::isnan(weight); }, 1);
    }
    if (!data.node_types.empty() && data.node_types.size() != table.nodes.size()) {
        fail("there are ", counted(data.node_types.size(), "node type"), " for ",
             counted(table.nodes.size(), "node"), "; give one for each");
    }
    table.node_types = data.node_types.empty() ? table.node_types : data.node_types;
}

} // namespace linkplex::detail
