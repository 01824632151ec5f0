#include "network/network.hpp"

#include "options/spelling.hpp"
#include "runtime/message.hpp"
#include "runtime/parallel.hpp"

#include <algorithm>
#include <utility>

namespace linkplex::detail {
namespace {

void drop_zero_weights(LinkTable &table) {
    std::size_t zeros = 0;
    for (LayerRows &rows : table.rows) {
        if (const auto own = std::ranges::count(rows.weights, 0)) {
            zeros += static_cast<std::size_t>(own);
            rows = rows.filtered([&](std::size_t row) { return rows.weights[row] != 0; });
        }
    }
    if (zeros > 0) {
        note("dropped ", counted(zeros, "row"), " of weight 0");
    }
}

void note_ignored(const LinkTable &table) {
    std::size_t weighted = 0;
    std::size_t directed = 0;
    for (const LayerRows &rows : table.rows) {
        weighted +=
            rows.weights.size() - static_cast<std::size_t>(std::ranges::count(rows.weights, 1));
        directed += rows.direction == Direction::directed ? rows.ends.size() : 0;
    }
    if (weighted > 0) {
        note("ignored the weight of ", counted(weighted, "link"));
    }
    if (table.links_between_layers > 0) {
        note("dropped ", counted(table.links_between_layers, "link"), " between layers");
    }
    if (directed > 0) {
        note("ignored the direction of ", counted(directed, "link"));
    }
}

void note_dropped(const Dropped &dropped) {
    std::size_t loops = 0;
    for (const auto &nodes : dropped.looped_nodes) {
        loops += nodes.size();
    }
    if (loops > 0) {
        note("dropped ", counted(loops, "self-loop"));
    }
    if (dropped.repeats > 0) {
        note("dropped ", counted(dropped.repeats, "repeated link"));
    }
    if (dropped.reverses > 0) {
        note("merged ", counted(dropped.reverses, "link"), " given in both directions");
    }
}

void select_layers(LinkTable &table, const std::vector<std::string> &selected) {
    const NameIndex index(table.layers, "layer");
    std::vector<std::uint32_t> positions;
    for (const auto &name : selected) {
        const std::uint32_t position = index.at(name);
        if (std::find(positions.begin(), positions.end(), position) != positions.end()) {
            fail("layer ", shown(name), " is selected twice; name each layer once");
        }
        positions.push_back(position);
    }
    table.pick_layers(positions);
}

void sort_nodes(LinkTable &table) {
    const std::vector<std::uint32_t> order = table.nodes.sorted_order();
    Buffer<NodeId> new_id(order.size());
    for (NodeId id = 0; id < order.size(); ++id) {
        new_id[order[id]] = id;
    }
    table.nodes = table.nodes.picked(order);
    for (LayerRows &rows : table.rows) {
        auto &links = rows.ends;
        parallel_for(links.size(), 65536, [&](std::size_t i) {
            links[i] = {new_id[links[i].u], new_id[links[i].v]};
        });
    }
}

} // namespace

Network clean(LinkTable table) {
    if (table.rows.empty()) {
        fail("the network has no layers; give at least one");
    }
    drop_zero_weights(table);
    note_ignored(table);
    LinkLists links;
    for (LayerRows &rows : table.rows) {
        links.push_back(std::exchange(rows, {}).ends);
    }
    auto [topology, arc_layers, dropped] = build_topology(table.nodes.size(), std::move(links));
    note_dropped(dropped);
    Snapshot snapshot(std::move(topology), std::move(arc_layers), table.layers.size());
    return {std::move(table.nodes), std::move(table.layers), std::move(snapshot),
            std::move(dropped)};
}

Network assemble(LinkTable table, const std::vector<std::string> &selected) {
    std::vector<std::string> offered;
    if (!selected.empty()) {
        offered = table.layers.all();
        offered.insert(offered.end(), table.layers.ids().begin(), table.layers.ids().end());
        select_layers(table, selected);
    }
    sort_nodes(table);
    Network network = clean(std::move(table));
    network.layers_offered = std::move(offered);
    return network;
}

LinkLists link_lists(const Snapshot &snapshot) {
    LinkLists lists(snapshot.layer_count());
    snapshot.for_each_link([&](Pair pair, Arc arc) {
        const NodeId u = snapshot.id_of(pair.u);
        const NodeId v = snapshot.id_of(pair.v);
        snapshot.for_each_layer(arc, [&](Layer layer) {
            lists[layer].push_back({std::min(u, v), std::max(u, v)});
        });
    });
    parallel_for(lists.size(), 1,
                 [&](std::size_t i) { std::sort(lists[i].begin(), lists[i].end()); });
    return lists;
}

Layer layer_named(const Network &network, std::string_view name) {
    const NameIndex index(network.layers, "layer");
    if (!index.find(name) && std::ranges::count(network.layers_offered, name) > 0) {
        fail("layer ", shown(name), " was left out by ", spelled("layers"),
             "; add it there, or choose from ", listed(network.layers.all()));
    }
    return static_cast<Layer>(index.at(name));
}

} // namespace linkplex::detail
