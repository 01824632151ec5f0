#include "network/link_table.hpp"

#include "runtime/parallel.hpp"

#include <set>

namespace linkplex::detail {

void LinkTable::reorder_nodes(const std::vector<std::uint32_t> &order) {
    Buffer<NodeId> new_id(nodes.size());
    for (NodeId id(0); id < order.size(); ++id) {
        new_id[order[id]] = id;
    }
    nodes = nodes.picked(order);
    for (std::vector<std::string> *by_node : {&node_types, &node_groups}) {
        std::vector<std::string> picked(by_node->empty() ? 0 : order.size());
        for (std::size_t id = 0; id < picked.size(); ++id) {
            picked[id] = std::move((*by_node)[order[id]]);
        }
        *by_node = std::move(picked);
    }
    for (LayerRows &own : rows) {
        parallel_for(own.ends.size(), 65536, [&](std::size_t i) {
            own.ends[i] = {new_id[own.ends[i].u], new_id[own.ends[i].v]};
        });
    }
}

void LinkTable::cut_at(double time) {
    std::vector<bool> is_named(nodes.size());
    std::vector<bool> is_named_earlier(nodes.size());
    std::vector<std::uint32_t> kept;
    for (std::uint32_t layer = 0; layer < rows.size(); ++layer) {
        const LayerRows all = std::move(rows[layer]);
        rows[layer] =
            all.filtered([&](std::size_t row) { return !(all.values(row).time >= time); });
        for (const auto [u, v] : all.ends) {
            is_named[u] = is_named[v] = true;
        }
        for (const auto [u, v] : rows[layer].ends) {
            is_named_earlier[u] = is_named_earlier[v] = true;
        }
        if (!rows[layer].ends.empty() || all.ends.empty()) {
            kept.push_back(layer);
        }
    }
    pick_layers(kept);
    std::set<std::string_view> in_tables;
    for (const NodeTable &table : node_tables) {
        in_tables.insert(table.ids.begin(), table.ids.end());
    }
    kept.clear();
    for (std::uint32_t node = 0; node < nodes.size(); ++node) {
        if (is_named_earlier[node] || !is_named[node] || in_tables.contains(nodes.ids()[node])) {
            kept.push_back(node);
        }
    }
    reorder_nodes(kept);
    now = time;
}

} // namespace linkplex::detail
