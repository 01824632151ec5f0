#include "commands/commands.hpp"

#include "options/spelling.hpp"
#include "platform/paths.hpp"
#include "problem/pair_space.hpp"
#include "read/description.hpp"
#include "runtime/message.hpp"

#include <algorithm>

namespace linkplex::detail {
namespace {

/// By layer. A directed link is exclusive unless another layer links its nodes the same way round.
std::vector<double> count_exclusive_links(const Snapshot &snapshot) {
    const Arms &arms = snapshot.arms();
    const PairSpace ordered = PairSpace::everything(snapshot, true);
    const PairSpace unordered = PairSpace::everything(snapshot, false);
    std::vector<double> exclusive(snapshot.layer_count());
    snapshot.for_each_link([&](Pair, Arc arc) {
        snapshot.for_each_arm(arc, [&](Arm arm, double) {
            const PairSpace &space = arms.directed(arms.layer(arm)) ? ordered : unordered;
            const Arc along = arms.incoming(arm) ? snapshot.reverse(arc) : arc;
            exclusive[arms.layer(arm)] += space.layers_linking(along) == 1 ? 1 : 0;
        });
    });
    return exclusive;
}

/// "person - club", or with direction "person > club".
std::string joined_type_names(const Shape &shape, Layer layer) {
    const auto name = [&](NodeType type) {
        return shape.type_names[type].empty() ? "(none)" : shape.type_names[type];
    };
    std::string text;
    for (const auto [source, target] : shape.joined[layer]) {
        text += concat(text.empty() ? "" : "; ", name(source),
                       shape.arms.directed(layer) ? " > " : " - ", name(target));
    }
    return text;
}

double total_weight(const Snapshot &snapshot, Layer layer) {
    double total = 0;
    const Arms &arms = snapshot.arms();
    for (Arc arc = 0; arc < snapshot.arc_count(); ++arc) {
        total += snapshot.has_arm(arc, arms.out(layer)) ? snapshot.weight(arc, arms.out(layer)) : 0;
    }
    return arms.directed(layer) ? total : total / 2;
}

} // namespace

Answer describe_command(const Network &network, const Request &request) {
    if (request.format.value_or(OutputFormat::json) != OutputFormat::json) {
        fail("a description is JSON; leave out ", spelled("format"));
    }
    return {.page = description_text(network, as_path(request.output_file).parent_path())};
}

Answer info_command(const Network &network) {
    const Snapshot &snapshot = network.snapshot;
    const Shape &shape = snapshot.shape();
    const std::vector<double> exclusive = count_exclusive_links(snapshot);
    std::size_t linked_pairs = 0;
    snapshot.for_each_link([&](Pair, Arc) { ++linked_pairs; });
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
                 {"node_layer_pairs", count, true},
                 {"directed", text, !shape.arms.any_directed()},
                 {"joins", text, shape.type_names.empty()},
                 {"total_weight", real, !shape.weighted}}};
    const auto number = [](auto value) { return static_cast<double>(value); };
    for (Layer layer = 0; layer < snapshot.layer_count(); ++layer) {
        const auto &looped = network.dropped.looped_nodes[layer];
        const auto only_looped = std::ranges::count_if(looped, [&](NodeId id) {
            return snapshot.degree(snapshot.node_of(id), shape.arms.out(layer)) +
                       snapshot.degree(snapshot.node_of(id), shape.arms.in(layer)) ==
                   0;
        });
        const std::size_t links = snapshot.link_count(layer);
        table.add_row({network.layers[layer], number(snapshot.active_nodes(layer)), number(links),
                       links == 0 ? 0
                                  : number(links * (shape.arms.directed(layer) ? 1 : 2)) /
                                        number(snapshot.active_nodes(layer)),
                       exclusive[layer], network.layers.ids()[layer], number(looped.size()),
                       number(only_looped), number(snapshot.node_count()), number(node_layers),
                       shape.arms.directed(layer) ? "yes" : "no", joined_type_names(shape, layer),
                       shape.weighted ? total_weight(snapshot, layer) : NAN});
    }
    table.footer = concat(
        counted(snapshot.node_count(), "node"), ", ", counted(snapshot.layer_count(), "layer"),
        ", ", counted(node_layers, "node-layer pair"), " with links, ",
        counted(linked_pairs, "linked pair"),
        shape.has_groups() ? ", " + counted(shape.group_names.size(), "group") : "");
    return {table};
}

} // namespace linkplex::detail
