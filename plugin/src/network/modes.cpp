#include "network/modes.hpp"

#include "options/spelling.hpp"
#include "runtime/message.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>

namespace linkplex::detail {
namespace {

constexpr std::size_t least_spare_links = 20;

enum Side : std::uint8_t { as_source = 1, as_target = 2 };

void split_sides(LinkTable &table) {
    std::vector<std::uint8_t> sides(table.nodes.size());
    for (const LayerRows &rows : table.rows) {
        for (const IdPair link : rows.ends) {
            sides[link.u] |= as_source;
            sides[link.v] |= as_target;
        }
    }
    std::vector<std::uint32_t> order;
    std::vector<IdPair> new_ids(sides.size());
    table.node_types.clear();
    for (const Side side : {as_source, as_target}) {
        for (NodeId id(0); id < sides.size(); ++id) {
            if (side == as_source ? sides[id] != as_target : (sides[id] & as_target) != 0) {
                (side == as_source ? new_ids[id].u : new_ids[id].v) =
                    static_cast<NodeId>(order.size());
                order.push_back(id.number());
                table.node_types.emplace_back(side == as_source ? "source" : "target");
            }
        }
    }
    table.nodes = table.nodes.picked(order);
    for (LayerRows &rows : table.rows) {
        for (IdPair &link : rows.ends) {
            link = {new_ids[link.u].u, new_ids[link.v].v};
        }
    }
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

} // namespace

bool looks_two_mode(std::span<const LayerRows> layers) {
    // A map, because nearly every network shows a node on both sides within a few rows.
    std::unordered_map<std::size_t, Side> sides;
    std::vector<IdPair> links;
    for (const LayerRows &rows : layers) {
        for (const IdPair link : rows.ends) {
            if (sides.try_emplace(link.u, as_source).first->second != as_source ||
                sides.try_emplace(link.v, as_target).first->second != as_target) {
                return false;
            }
        }
    }
    std::size_t distinct = 0;
    for (const LayerRows &rows : layers) {
        links.assign(rows.ends.begin(), rows.ends.end());
        std::sort(links.begin(), links.end());
        distinct +=
            static_cast<std::size_t>(std::unique(links.begin(), links.end()) - links.begin());
    }
    return distinct >= sides.size() + least_spare_links;
}

void settle_node_types(LinkTable &table, const NetworkKind &kind) {
    const bool by_file = !kind.node_types.empty();
    if ((kind.one_mode ? 1 : 0) + (kind.two_mode ? 1 : 0) + (by_file ? 1 : 0) > 1) {
        fail("give only one of ", spelled("one_mode"), ", ", spelled("two_mode"), " and ",
             spelled("node_types"));
    }
    if (kind.one_mode) {
        table.node_types.clear();
    } else if (table.cleaned && !by_file) {
        return;
    } else if (kind.two_mode) {
        split_sides(table);
    } else if (!table.node_types.empty()) {
        check_given_types(table, by_file);
    } else if (looks_two_mode(table.rows)) {
        note("no name is both a source and a target, so the network was taken as two-mode; ",
             spelled("one_mode"), " takes it as one");
        table.node_types.assign(table.nodes.size(), "source");
        for (const LayerRows &rows : table.rows) {
            for (const IdPair link : rows.ends) {
                table.node_types[link.v] = "target";
            }
        }
    }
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
