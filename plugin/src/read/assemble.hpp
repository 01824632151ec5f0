// The last step of reading, for files and for links in memory alike.
#pragma once

#include "network/network.hpp"
#include "read/attributes/attributes.hpp"
#include "read/node_types.hpp"

#include <linkplex/io.hpp>

namespace linkplex::detail {

/// Unless the table is `numbered`, its nodes are numbered in the order of their names, so that
/// neither ties nor random splits depend on the order of the input.
inline Network assemble(LinkTable table, const ReadOptions &options,
                        const std::function<void(Network &)> &add_known_attributes = nullptr) {
    if (!options.kind.node_types.empty()) {
        read_node_types(options.kind.node_types, options.encoding, table);
    }
    if (!table.cleaned && !table.numbered) {
        table.reorder_nodes(table.nodes.sorted_order());
    }
    // Cleaning settles which set each table is about, and hands them back.
    std::vector<NodeTable> node_tables;
    Network network = clean(std::move(table), options, &node_tables);
    if (add_known_attributes) {
        add_known_attributes(network);
    }
    read_attributes(node_tables, options, network);
    return network;
}

} // namespace linkplex::detail
