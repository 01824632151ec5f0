#include "api/arguments.hpp"

#include "network/graphs.hpp"
#include "score/triads.hpp"

namespace linkplex::detail {

std::shared_ptr<const Network> Access::network(Layers layers) {
    if (layers.multiplex_ != nullptr) {
        if (!layers.multiplex_->network_) {
            fail("the Multiplex is empty; fill it with read_multiplex() or multiplex_create()");
        }
        return layers.multiplex_->network_;
    }
    return std::make_shared<const Network>(
        clean(table_of_graphs(graphs(layers)), {.kind = {.one_mode = true}}));
}

std::vector<const igraph_t *> Access::graphs(Layers layers) {
    if (layers.multiplex_ != nullptr) {
        fail("a Multiplex already has its kind; pass the graphs, or give the kind when reading it");
    }
    std::vector<const igraph_t *> graphs;
    if (layers.pointers_ != nullptr) {
        graphs = *layers.pointers_;
    } else if (layers.graphs_ != nullptr) {
        for (const igraph_t &graph : *layers.graphs_) {
            graphs.push_back(&graph);
        }
    } else {
        const igraph_graph_list_t &list = required(layers.list_, "layers");
        for (igraph_integer_t i = 0; i < igraph_graph_list_size(&list); ++i) {
            graphs.push_back(igraph_graph_list_get_ptr(&list, i));
        }
    }
    return graphs;
}

void Access::store(Multiplex *res, Network network) {
    required(res, "res").network_ = std::make_shared<const Network>(std::move(network));
}

Problem problem_from(const Network &network, igraph_integer_t target, Options options) {
    note_times(network, options);
    if (const Layer layer = checked_layer(network, target); options.method == Options().method) {
        options.method = default_method_for(network, {&layer, 1});
    }
    note_idle_options(options, {&options.method, 1});
    note_unused_attributes(network, {&options.method, 1});
    return {network, target, std::move(options)};
}

std::vector<Pair> pairs_from(const Snapshot &network, const igraph_vector_int_t *ends) {
    const auto ids = elements(&required(ends, "pairs"));
    if (ids.size() % 2 != 0) {
        fail("the pairs hold ", counted(ids.size(), "node id"), "; give two for each pair");
    }
    std::vector<Pair> pairs;
    for (std::size_t i = 0; i < ids.size(); i += 2) {
        pairs.push_back({checked_node(network, ids[i]), checked_node(network, ids[i + 1])});
        if (ids[i] == ids[i + 1]) {
            fail("pair ", i / 2, " joins node ", ids[i], " to itself; give two different nodes");
        }
    }
    return pairs;
}

std::optional<std::vector<Node>> nodes_from(const Snapshot &network, igraph_vs_t selector) {
    if (igraph_vs_is_all(&selector)) {
        return std::nullopt;
    }
    const auto type = igraph_vs_type(&selector);
    const bool needs_links = type == IGRAPH_VS_ADJ || type == IGRAPH_VS_NONADJ;
    const OwnedGraph graph =
        make_graph(network.node_count(), needs_links ? link_lists(network)[0] : Buffer<IdPair>());
    OwnedIntegers ids(igraph_vector_int_init, 0);
    try {
        call_igraph([&] { return igraph_vs_as_vector(graph.get(), selector, ids.get()); });
    } catch (const Error &error) {
        if (error.code() == IGRAPH_ENOMEM) {
            throw;
        }
        throw Error(concat("the selector holds an unknown node; choose from 0 to ",
                           igraph_integer_t{network.node_count()} - 1),
                    IGRAPH_EINVVID);
    }
    std::vector<Node> nodes;
    for (const igraph_integer_t id : elements(ids.get())) {
        nodes.push_back(checked_node(network, id));
    }
    return nodes;
}

std::vector<double> eta_from(const igraph_vector_t *eta, std::size_t layer_count) {
    return eta == nullptr ? uniform_eta(layer_count) : normalised_eta(elements(eta), layer_count);
}

std::size_t link_count_from(igraph_integer_t k) {
    if (k < 0) {
        fail("k is ", k, "; ask for zero or more links");
    }
    return static_cast<std::size_t>(k);
}

std::vector<igraph_integer_t> ends_of(const Snapshot &network, std::span<const Pair> pairs) {
    std::vector<igraph_integer_t> ends;
    for (const auto [u, v] : pairs) {
        ends.insert(ends.end(), {network.id_of(u).number(), network.id_of(v).number()});
    }
    return ends;
}

void store_scores(std::span<const double> scores, igraph_vector_t *res) {
    std::copy(scores.begin(), scores.end(), resized(&required(res, "res"), scores.size()).begin());
}

void store_links(const Snapshot &network, std::span<const ScoredPair> links,
                 igraph_vector_int_t *pairs, igraph_vector_t *scores) {
    auto end = resized(&required(pairs, "pairs"), 2 * links.size()).begin();
    for (const ScoredPair &link : links) {
        *end++ = network.id_of(link.pair.u).number();
        *end++ = network.id_of(link.pair.v).number();
    }
    if (scores != nullptr) {
        std::transform(links.begin(), links.end(), resized(scores, links.size()).begin(),
                       [](const ScoredPair &link) { return link.score; });
    }
}

} // namespace linkplex::detail
