// Node types: given, made of the two columns, or found.
#pragma once

#include "network/shape.hpp"

#include <linkplex/kinds.hpp>

#include <span>

namespace linkplex::detail {

/// Settles the table's node types. With NetworkKind::two_mode, a name on both sides becomes two
/// nodes, and all sources are numbered before all targets.
void settle_node_types(LinkTable &table, const NetworkKind &kind);

/// Numbers the table's types in the order of their names.
void number_node_types(const LinkTable &table, Shape &shape);

/// Whether no node of these layers is both a source and a target, with more links than chance
/// would leave so.
bool looks_two_mode(std::span<const LayerRows> layers);

} // namespace linkplex::detail
