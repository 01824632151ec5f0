// What the links alone say of the kinds of node that they join.
#pragma once

#include "network/link_table.hpp"

#include <span>

namespace linkplex::detail {

/// Whether no node of these layers is both a source and a target, with more links than chance
/// would leave so.
bool looks_two_mode(std::span<const LayerRows> layers);

/// Where the layers reach things that never meet, such as goods and towns, names a set for each.
/// False if the links show no more than one set, or than sources and targets.
bool find_sets_by_layer(LinkTable &table);

/// Turns the links of undirected graphs so that each runs from one side to the other: by the nodes'
/// two types, or else by the graph's structure. Fails if it has no two sides.
void orient_two_sides(LinkTable &table);

/// For a name such as drug_protein or mat_drug_protein; else empty.
EndSets sets_in_name(std::string_view layer);

} // namespace linkplex::detail
