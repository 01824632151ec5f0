// The last step of reading, for files and for links in memory alike.
#pragma once

#include "network/network.hpp"
#include "read/node_types.hpp"

#include <linkplex/io.hpp>

namespace linkplex::detail {

inline Network assemble(LinkTable table, const ReadOptions &options) {
    if (!options.kind.node_types.empty()) {
        read_node_types(options.kind.node_types, options.encoding, table);
    }
    return assemble(std::move(table), options.layers, options.kind);
}

} // namespace linkplex::detail
