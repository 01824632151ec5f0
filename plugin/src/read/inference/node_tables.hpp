// Judges each file beside the others: one that lists their nodes once each is no layer.
#pragma once

#include "read/formats/formats.hpp"

namespace linkplex::detail {

/// Describes those of the files that are tables of nodes. Returns whether a single table of links
/// is left.
bool find_node_tables(std::span<const Source> sources);

} // namespace linkplex::detail
