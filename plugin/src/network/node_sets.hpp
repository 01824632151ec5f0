// From the node sets that the layers' ends name to nodes with types.
#pragma once

#include "network/link_table.hpp"

#include <map>

namespace linkplex::detail {

/// By layer, the sets that were found from the links rather than given.
using FoundSets = std::map<std::string, EndSets>;

/// Whether the layers name at least two sets.
bool names_node_sets(const LinkTable &table);

/// Puts each end and node table whose set is open into the set that has most nearly its ids.
FoundSets fill_open_sets(LinkTable &table);

/// Makes a node of each id for each set that it is in, and the sets the nodes' types. The nodes
/// keep their order, unless an id is in several sets or `by_set` is given: then each set's come
/// together.
void split_into_sets(LinkTable &table, bool by_set);

/// For a network of one set, gives the nodes the labels that rows gave their ends.
void apply_end_labels(LinkTable &table);

/// Gives the nodes the types that tables of nodes list, if those cover nearly all.
void take_listed_sets(LinkTable &table);

/// Where rows gave each end's set, leaves the bare ids.
void remove_set_marks(LinkTable &table);

bool has_repeats(const std::vector<std::string> &names);

} // namespace linkplex::detail
