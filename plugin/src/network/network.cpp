#include "network/network.hpp"

#include "runtime/message.hpp"
#include "runtime/parallel.hpp"

#include <algorithm>
#include <utility>

namespace linkplex::detail {
namespace {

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

void select_layers(RawNetwork &raw, const std::vector<std::string> &selected) {
    const NameIndex index(raw.layers, "layer");
    std::vector<std::uint32_t> positions;
    for (const auto &name : selected) {
        const std::uint32_t position = index.at(name);
        if (std::find(positions.begin(), positions.end(), position) != positions.end()) {
            fail("layer ", shown(name), " is selected twice; name each layer once");
        }
        positions.push_back(position);
    }
    pick_layers(raw, positions);
}

void sort_nodes(RawNetwork &raw) {
    const std::vector<std::uint32_t> order = raw.nodes.sorted_order();
    Buffer<NodeId> new_id(order.size());
    for (NodeId id = 0; id < order.size(); ++id) {
        new_id[order[id]] = id;
    }
    raw.nodes = raw.nodes.picked(order);
    for (auto &links : raw.links) {
        parallel_for(links.size(), 65536, [&](std::size_t i) {
            links[i] = {new_id[links[i].u], new_id[links[i].v]};
        });
    }
}

} // namespace

void pick_layers(RawNetwork &raw, const std::vector<std::uint32_t> &positions) {
    LinkLists links;
    for (const std::uint32_t position : positions) {
        links.push_back(std::move(raw.links[position]));
    }
    raw.layers = raw.layers.picked(positions);
    raw.links = std::move(links);
}

void note_directed(std::size_t links) {
    if (links > 0) {
        note("ignored the direction of ", counted(links, "link"));
    }
}

Network clean(RawNetwork raw) {
    if (raw.links.empty()) {
        fail("the network has no layers; give at least one");
    }
    auto [topology, labels, dropped] = build_topology(raw.nodes.size(), std::move(raw.links));
    note_dropped(dropped);
    Snapshot snapshot(std::move(topology), std::move(labels), raw.layers.size());
    return {std::move(raw.nodes), std::move(raw.layers), std::move(snapshot), std::move(dropped)};
}

Network assemble(RawNetwork raw, const std::vector<std::string> &selected) {
    if (!selected.empty()) {
        select_layers(raw, selected);
    }
    sort_nodes(raw);
    return clean(std::move(raw));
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

} // namespace linkplex::detail
