#include "api/arguments.hpp"
#include "network/link_table_builder.hpp"

namespace linkplex {

using namespace detail;

namespace {

void check_fit(bool fits) {
    if (!fits) {
        fail("the network's columns are damaged: they do not fit together, or repeat a name; make "
             "it again");
    }
}

/// `add(id)` returns the position of an id in `table`.
void add_names(const std::vector<std::string> &names, const std::vector<std::string> &ids,
               NameTable &table, const std::function<std::size_t(const std::string &)> &add) {
    check_fit(ids.empty() || ids.size() == names.size());
    for (std::uint32_t i = 0; i < names.size(); ++i) {
        const std::string &id = ids.empty() ? names[i] : ids[i];
        check_fit(add(id) == i);
        table.set_label(i, names[i] == id ? "" : names[i]);
    }
}

LinkTable table_of_columns(const LinkColumns &columns) {
    const std::size_t links = columns.source.size();
    const auto are_positions = [&](const std::vector<int> &positions,
                                   const std::vector<std::string> &names) {
        return positions.size() == links && std::ranges::all_of(positions, [&](int i) {
                   return i >= 0 && static_cast<std::size_t>(i) < names.size();
               });
    };
    const auto has_size = [](const auto &optional_column, std::size_t size) {
        return optional_column.empty() || optional_column.size() == size;
    };
    check_fit(are_positions(columns.layer, columns.layers) &&
              are_positions(columns.source, columns.nodes) &&
              are_positions(columns.target, columns.nodes) && has_size(columns.weight, links) &&
              has_size(columns.direction, columns.layers.size()));

    LinkTableBuilder builder(4 * columns.nodes.size());
    add_names(columns.nodes, columns.node_ids, builder.nodes(),
              [&](const std::string &id) { return builder.node(id); });
    add_names(columns.layers, columns.layer_ids, builder.layers(), [&](const std::string &id) {
        return columns.keep_layer_order ? builder.declare_layer(id) : builder.layer(id);
    });
    for (Layer layer = 0; layer < columns.direction.size(); ++layer) {
        builder.set_direction(layer, columns.direction[layer]);
    }
    for (std::size_t i = 0; i < links; ++i) {
        builder.add_link(
            static_cast<Layer>(columns.layer[i]),
            {static_cast<NodeId>(columns.source[i]), static_cast<NodeId>(columns.target[i])},
            {columns.weight.empty() ? 1 : columns.weight[i]});
    }
    return std::move(builder).finish();
}

} // namespace

igraph_error_t multiplex_from_links(Multiplex *res, const std::vector<NamedLink> &links,
                                    const ReadOptions &options) {
    return guarded(options.threads, [&] {
        LinkTableBuilder builder(8 * links.size());
        for (const NamedLink &link : links) {
            if (link.source.empty() || link.target.empty() || link.layer.empty()) {
                fail("link ", &link - links.data(),
                     " has an empty name; name its source, target and layer");
            }
            builder.add_link(link.source, link.layer, link.target, "", {link.weight});
        }
        Access::store(res, assemble(std::move(builder).finish(), options.layers));
    });
}

igraph_error_t multiplex_from_columns(Multiplex *res, const LinkColumns &columns,
                                      const ReadOptions &options) {
    return guarded(options.threads, [&] {
        Network network = assemble(table_of_columns(columns), options.layers);
        network.files = columns.files;
        Access::store(res, std::move(network));
    });
}

igraph_error_t multiplex_columns(Layers layers, LinkColumns *res, int threads) {
    return guarded(threads, [&] {
        const auto network = Access::network(layers);
        LinkColumns columns{.nodes = network->nodes.all(),
                            .layers = network->layers.all(),
                            .node_ids = network->nodes.ids(),
                            .layer_ids = network->layers.ids(),
                            .files = network->files};
        const LinkLists links = link_lists(network->snapshot);
        for (std::size_t layer = 0; layer < links.size(); ++layer) {
            for (const Pair link : links[layer]) {
                columns.layer.push_back(static_cast<int>(layer));
                columns.source.push_back(static_cast<int>(link.u));
                columns.target.push_back(static_cast<int>(link.v));
            }
        }
        required(res, "res") = std::move(columns);
    });
}

} // namespace linkplex
