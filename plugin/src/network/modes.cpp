#include "network/modes.hpp"

#include "network/sides.hpp"
#include "options/spelling.hpp"
#include "runtime/message.hpp"

#include <algorithm>
#include <set>

namespace linkplex::detail {
namespace {

void split_sources_from_targets(LinkTable &table, bool by_set) {
    for (LayerRows &rows : table.rows) {
        rows.sets = {"source", "target"};
    }
    for (NodeTable &listed : table.node_tables) {
        listed.set.clear();
    }
    fill_open_sets(table);
    split_into_sets(table, by_set);
}

std::vector<std::string> distinct_types(const LinkTable &table) {
    const std::set<std::string_view> types(table.node_types.begin(), table.node_types.end());
    return {types.begin(), types.end()};
}

void check_given_types(LinkTable &table, bool by_option) {
    const std::vector<std::string> types = distinct_types(table);
    if (types.size() > max_node_types && by_option) {
        fail("the nodes have ", types.size(), " types; the limit is ", max_node_types);
    }
    if (types.size() > max_node_types) {
        note("ignored the nodes' ", types.size(), " types; the limit is ", max_node_types);
    }
    if (types.size() == 1 || types.size() > max_node_types) {
        table.node_types.clear();
        return;
    }
    if (const auto untyped = static_cast<std::size_t>(std::ranges::count(table.node_types, ""))) {
        note("took the ", counted(untyped, "node"), " without a type as a type of their own");
    }
    if (!by_option) {
        note("the nodes have the types ", listed(types, 6),
             ", so a layer's candidates are the types that it joins; ", spelled("one_mode"),
             " ignores them");
    }
}

FoundSets find_types_from_links(LinkTable &table) {
    FoundSets found;
    if (find_sets_by_layer(table)) {
        fill_open_sets(table);
        split_into_sets(table, /*by_set=*/false);
        note(
            "the layers reach nodes that never meet, so each layer's candidates are the sets that ",
            "it joins, among ", listed(distinct_types(table), 6), "; ", spelled("one_mode"),
            " takes them as one");
        for (std::size_t layer = 0; layer < table.rows.size(); ++layer) {
            found[table.layers[layer]] = table.rows[layer].sets;
        }
    } else if (looks_two_mode(table.rows)) {
        note("no name is both a source and a target, so the network was taken as two-mode; ",
             spelled("one_mode"), " takes it as one");
        split_sources_from_targets(table, /*by_set=*/false);
    }
    return found;
}

} // namespace

FoundSets settle_node_types(LinkTable &table, const NetworkKind &kind) {
    const bool by_file = !kind.node_types.empty();
    if ((kind.one_mode ? 1 : 0) + (kind.two_mode ? 1 : 0) + (by_file ? 1 : 0) > 1) {
        fail("give only one of ", spelled("one_mode"), ", ", spelled("two_mode"), " and ",
             spelled("node_types"));
    }
    if (table.marks_sets && (kind.one_mode || kind.two_mode || by_file)) {
        fail("columns give each end's set; to take other sets, name the columns in ",
             spelled("columns"));
    }
    remove_set_marks(table);
    take_listed_sets(table);
    FoundSets found;
    if (kind.one_mode) {
        table.node_types.clear();
    } else if (table.cleaned && !by_file) {
        return found;
    } else if (kind.two_mode) {
        orient_two_sides(table);
        split_sources_from_targets(table, /*by_set=*/true);
    } else if (!by_file && names_node_sets(table)) {
        found = fill_open_sets(table);
        split_into_sets(table, /*by_set=*/false);
    } else if (!table.node_types.empty()) {
        check_given_types(table, by_file);
    } else if (std::ranges::count(table.rows, EndSets(), &LayerRows::sets) ==
               std::ssize(table.rows)) {
        found = find_types_from_links(table);
    }
    apply_end_labels(table);
    return found;
}

void number_node_types(const LinkTable &table, Shape &shape) {
    shape.type_names = distinct_types(table);
    if (shape.type_names.size() > max_node_types) {
        fail("the nodes have ", shape.type_names.size(), " types; the limit is ", max_node_types);
    }
    for (const std::string &type : table.node_types) {
        shape.type_of_id.push_back(static_cast<NodeType>(
            std::ranges::lower_bound(shape.type_names, type) - shape.type_names.begin()));
    }
}

} // namespace linkplex::detail
