// A list that gives each node its type.
#pragma once

#include "network/link_table.hpp"
#include "read/text/text.hpp"

namespace linkplex::detail {

/// Reads rows of `node,type`, with or without a header. Nodes are matched by label or id, and one
/// that the table lacks is added without links.
void read_node_types(const std::string &path, const std::string &encoding, LinkTable &table);

/// The same, from a text that is already in memory.
void read_node_types(const Text &text, LinkTable &table);

} // namespace linkplex::detail
