#include "commands/commands.hpp"

#include "runtime/message.hpp"

#include <algorithm>

namespace linkplex::detail {

Answer info_command(const Network &network) {
    const Snapshot &snapshot = network.snapshot;
    std::vector<double> exclusive(snapshot.layer_count());
    std::size_t linked_pairs = 0;
    snapshot.for_each_link([&](Pair, Arc arc) {
        ++linked_pairs;
        if (snapshot.multiplicity(arc) == 1) {
            snapshot.for_each_layer(arc, [&](Layer layer) { ++exclusive[layer]; });
        }
    });
    std::size_t node_layers = 0;
    for (Layer layer = 0; layer < snapshot.layer_count(); ++layer) {
        node_layers += snapshot.active_nodes(layer);
    }

    using enum Column::Kind;
    const bool labelled = network.layers.ids() != network.layers.all();
    Table table{{{"layer", text},
                 {"nodes", count},
                 {"links", count},
                 {"mean_degree", real},
                 {"exclusive_links", count},
                 {"id", text, !labelled},
                 {"self_loops", count, true},
                 {"self_loop_only_nodes", count, true},
                 {"network_nodes", count, true},
                 {"node_layer_pairs", count, true}}};
    const auto number = [](auto value) { return static_cast<double>(value); };
    for (Layer layer = 0; layer < snapshot.layer_count(); ++layer) {
        const auto &looped = network.dropped.looped_nodes[layer];
        const auto only_looped = std::ranges::count_if(
            looped, [&](NodeId id) { return snapshot.degree(snapshot.node_of(id), layer) == 0; });
        const std::size_t links = snapshot.link_count(layer);
        table.add_row({network.layers[layer], number(snapshot.active_nodes(layer)), number(links),
                       links == 0 ? 0 : snapshot.mean_degree(layer), exclusive[layer],
                       network.layers.ids()[layer], number(looped.size()), number(only_looped),
                       number(snapshot.node_count()), number(node_layers)});
    }
    table.footer = concat(counted(snapshot.node_count(), "node"), ", ",
                          counted(snapshot.layer_count(), "layer"), ", ",
                          counted(node_layers, "node-layer pair"), " with links, ",
                          counted(linked_pairs, "linked pair"));
    return {table};
}

} // namespace linkplex::detail
