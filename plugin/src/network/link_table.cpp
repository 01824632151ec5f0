#include "network/link_table.hpp"

#include "runtime/parallel.hpp"

namespace linkplex::detail {

void LinkTable::reorder_nodes(const std::vector<std::uint32_t> &order) {
    Buffer<NodeId> new_id(order.size());
    std::vector<std::string> types(node_types.size());
    for (NodeId id(0); id < order.size(); ++id) {
        new_id[order[id]] = id;
        if (!types.empty()) {
            types[id] = std::move(node_types[order[id]]);
        }
    }
    nodes = nodes.picked(order);
    node_types = std::move(types);
    for (LayerRows &own : rows) {
        parallel_for(own.ends.size(), 65536, [&](std::size_t i) {
            own.ends[i] = {new_id[own.ends[i].u], new_id[own.ends[i].v]};
        });
    }
}

} // namespace linkplex::detail
