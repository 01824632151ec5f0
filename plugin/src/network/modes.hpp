// Settles the nodes' types: from the options, the input's sets or types, or the links.
#pragma once

#include "network/node_sets.hpp"
#include "network/shape.hpp"

#include <linkplex/kinds.hpp>

namespace linkplex::detail {

FoundSets settle_node_types(LinkTable &table, const NetworkKind &kind);

/// Numbers the table's types in the order of their names.
void number_node_types(const LinkTable &table, Shape &shape);

} // namespace linkplex::detail
