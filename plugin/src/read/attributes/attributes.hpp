// From tables of nodes to the attributes of a network.
#pragma once

#include "network/network.hpp"

namespace linkplex::detail {

/// Adds those of the tables that came with the links, and of the files that the options name.
/// Columns of one name are one attribute. Notes how each was taken.
void read_attributes(std::span<const NodeTable> with_links, const ReadOptions &options,
                     Network &network);

} // namespace linkplex::detail
