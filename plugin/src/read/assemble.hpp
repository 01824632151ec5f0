// The last step of reading, for files and for links in memory alike.
#pragma once

#include "network/network.hpp"
#include "options/spelling.hpp"
#include "read/attributes/attributes.hpp"
#include "read/node_types.hpp"
#include "read/observed.hpp"
#include "read/text/times.hpp"

#include <linkplex/io.hpp>

namespace linkplex::detail {

inline void cut_as_asked(LinkTable &table, const ReadOptions &options) {
    const auto is_timed = [](const LayerRows &rows) { return !rows.times.empty(); };
    if (!table.unreadable_times.empty()) {
        fail(table.unreadable_times);
    }
    if (std::ranges::none_of(table.rows, is_timed)) {
        fail(spelled("at"), " needs links with times; give them a column named time or date");
    }
    table.cut_at(time_in_option("at", options.at, table.dated, options.date_order));
    if (std::ranges::none_of(table.rows, is_timed)) {
        fail("no link has a time before ", shown(options.at), "; give ", spelled("at"),
             " a later one");
    }
}

/// Unless the table is `numbered`, its nodes are numbered in the order of their names, so that
/// neither ties nor random splits depend on the order of the input. `complete` may add what the
/// caller knows, before attributes are read.
inline Network assemble(LinkTable table, const ReadOptions &options,
                        const std::function<void(Network &)> &complete = nullptr) {
    if (!options.at.empty()) {
        cut_as_asked(table, options);
    }
    if (!options.kind.node_types.empty()) {
        read_node_types(options.kind.node_types, options.encoding, table);
    }
    if (!table.cleaned && !table.numbered) {
        table.reorder_nodes(table.nodes.sorted_order());
    }
    // Cleaning settles which set each table is about, and hands them back.
    std::vector<NodeTable> node_tables;
    Network network = clean(std::move(table), options, &node_tables);
    if (complete) {
        complete(network);
    }
    read_attributes(node_tables, options, network);
    // Only the fact is kept that some were given.
    network.made_with.attribute_cells =
        std::vector<std::string>(options.attribute_cells.empty() ? 0 : 1);
    read_observed(options, network);
    return network;
}

} // namespace linkplex::detail
