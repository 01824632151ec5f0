#include "network/node_sets.hpp"

#include "network/row_sets.hpp"
#include "runtime/message.hpp"

#include <algorithm>
#include <bitset>
#include <numeric>
#include <unordered_set>

namespace linkplex::detail {
namespace {

using Sets = std::bitset<max_node_types>;

std::unordered_map<std::string_view, NodeId> positions_of_ids(const Names &nodes) {
    std::unordered_map<std::string_view, NodeId> positions;
    for (NodeId id(0); id < nodes.size(); ++id) {
        positions.emplace(nodes.ids()[id], id);
    }
    return positions;
}

/// In the order in which the layers, and then the node tables, name them.
std::vector<std::string> set_names(const LinkTable &table) {
    std::vector<std::string> names;
    const auto add = [&](const std::string &name) {
        if (!name.empty() && std::ranges::count(names, name) == 0) {
            names.push_back(name);
        }
        if (names.size() > max_node_types) {
            fail("there are more than ", max_node_types, " node sets, which is the limit");
        }
    };
    for (const LayerRows &rows : table.rows) {
        add(rows.sets.source);
        add(rows.sets.target);
    }
    std::ranges::for_each(table.node_tables, add, &NodeTable::set);
    return names;
}

/// Which ids are in which of the named sets.
struct Membership {
    explicit Membership(const LinkTable &table)
        : names(set_names(table)), sets_of(table.nodes.size()) {
        for (const LayerRows &rows : table.rows) {
            const Sets source = only(rows.sets.source);
            const Sets target = only(rows.sets.target);
            for (const auto [u, v] : rows.ends) {
                sets_of[u] |= source;
                sets_of[v] |= target;
            }
        }
        if (!table.node_tables.empty()) {
            positions = positions_of_ids(table.nodes);
        }
        for (const NodeTable &listed : table.node_tables) {
            for (const NodeId id : ids_in(listed)) {
                sets_of[id] |= only(listed.set);
            }
        }
    }

    [[nodiscard]] std::size_t number(const std::string &name) const {
        return static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
    }
    [[nodiscard]] Sets only(const std::string &name) const {
        return name.empty() ? Sets() : Sets().set(number(name));
    }
    [[nodiscard]] std::vector<NodeId> ids_in(const NodeTable &listed) const {
        std::vector<NodeId> ids(listed.ids.size());
        std::ranges::transform(listed.ids, ids.begin(), [&](auto &id) { return positions.at(id); });
        return ids;
    }

    /// By Jaccard's index; empty if no set has any of them.
    [[nodiscard]] std::string nearest_set(std::vector<NodeId> ids) const {
        std::sort(ids.begin(), ids.end());
        ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
        std::pair<double, std::string> best{0, ""};
        for (std::size_t set = 0; set < names.size(); ++set) {
            const auto shared =
                std::ranges::count_if(ids, [&](NodeId id) { return sets_of[id].test(set); });
            const auto size =
                std::ranges::count_if(sets_of, [&](Sets sets) { return sets.test(set); });
            const double index = static_cast<double>(shared) /
                                 static_cast<double>(size + std::ssize(ids) - shared + 1);
            best = index > best.first ? std::pair(index, names[set]) : best;
        }
        return best.second;
    }

    std::vector<std::string> names;
    std::vector<Sets> sets_of; ///< by id
    std::unordered_map<std::string_view, NodeId> positions;
};

/// Two ends that share ids are of one set.
EndSets nearest_sets(const Membership &members, const LayerRows &rows, const std::string &layer) {
    std::vector<NodeId> sources;
    std::vector<NodeId> targets;
    std::vector<bool> is_source(members.sets_of.size());
    for (const auto [u, v] : rows.ends) {
        sources.push_back(u);
        targets.push_back(v);
        is_source[u] = true;
    }
    const bool one_set = std::ranges::any_of(targets, [&](NodeId v) { return is_source[v]; });
    if (one_set && rows.sets == EndSets()) {
        sources.insert(sources.end(), targets.begin(), targets.end());
        targets = sources;
    }
    const auto set_of = [&](const std::string &named, const std::vector<NodeId> &ids,
                            const char *end) {
        const std::string set = named.empty() ? members.nearest_set(ids) : named;
        return set.empty() ? layer + (one_set ? " node" : end) : set;
    };
    return {set_of(rows.sets.source, sources, " source"),
            set_of(rows.sets.target, targets, " target")};
}

/// One table for each set. Where some of its ids are in two sets, it can only be about one.
std::vector<NodeTable> split_by_set(const Membership &members, NodeTable listed) {
    const std::vector<NodeId> ids = members.ids_in(listed);
    listed.set = members.nearest_set(ids);
    RowSets sets(ids.size());
    Sets all;
    for (std::size_t row = 0; row < ids.size(); ++row) {
        const Sets own = members.sets_of[ids[row]];
        if (own.count() > 1) {
            return {listed};
        }
        all |= own;
        sets[row] = own.any()
                        ? std::optional(static_cast<NodeType>(std::countr_zero(own.to_ullong())))
                        : std::nullopt;
    }
    if (all.count() < 2) {
        return {listed};
    }
    std::ignore = std::ranges::any_of(listed.attributes.columns, [&](const Column &column) {
        return extend_sets_by(column.texts, sets);
    });
    std::vector<NodeTable> tables;
    for (const std::string &name : members.names) {
        tables.push_back({name,
                          {},
                          listed.attributes.without_rows(),
                          listed.describes_nodes,
                          listed.name_column});
    }
    for (std::size_t row = 0; row < ids.size(); ++row) {
        NodeTable &own = tables[sets[row].value_or(members.number(listed.set))];
        own.ids.push_back(listed.ids[row]);
        for (std::size_t i = 0; i < own.attributes.columns.size(); ++i) {
            own.attributes.columns[i].texts.push_back(listed.attributes.columns[i].texts[row]);
        }
    }
    std::erase_if(tables, [](const NodeTable &own) { return own.ids.empty(); });
    return tables;
}

bool has_labels_to_apply(const LinkTable &table) {
    return !table.end_labels.empty() || std::ranges::any_of(table.node_tables, [](auto &own) {
        return own.name_column.has_value();
    });
}

/// Calls `visit(table, row, label)` for each label that a table of nodes gives, once.
void take_listed_labels(LinkTable &table, auto visit) {
    for (NodeTable &listed : table.node_tables) {
        const auto column = std::exchange(listed.name_column, {});
        for (std::size_t row = 0; column && !table.marks_groups && row < listed.ids.size(); ++row) {
            if (const std::string &label = listed.attributes.columns[*column].texts[row];
                !label.empty()) {
                visit(listed, row, label);
            }
        }
    }
}

struct SetNode {
    std::size_t set;
    NodeId id;
};

/// Labels are made distinct within each set.
Names names_of(const LinkTable &table, const std::vector<SetNode> &nodes, std::size_t sets,
               const std::vector<std::string> &given_labels) {
    std::vector<std::uint32_t> old_ids(nodes.size());
    std::ranges::transform(nodes, old_ids.begin(), [](SetNode node) { return node.id.number(); });
    Names names = table.nodes.picked(old_ids);
    if (given_labels.empty()) {
        return names;
    }
    std::vector<std::string> labelled(nodes.size());
    for (std::size_t set = 0; set < sets; ++set) {
        std::vector<std::size_t> members;
        std::vector<std::string> ids;
        std::vector<std::string> labels;
        for (std::size_t i = 0; i < nodes.size(); ++i) {
            if (nodes[i].set == set) {
                members.push_back(i);
                ids.push_back(names.ids()[i]);
                labels.push_back(given_labels[i].empty() ? names[i] : given_labels[i]);
            }
        }
        const Names own(std::move(ids), std::move(labels));
        for (std::size_t i = 0; i < members.size(); ++i) {
            labelled[members[i]] = own[i];
        }
    }
    return Names::verbatim(names.ids(), std::move(labelled));
}

std::vector<SetNode> nodes_of_sets(const Membership &members, std::size_t id_count) {
    std::vector<SetNode> nodes;
    for (NodeId id(0); id < id_count; ++id) {
        // An id with no link and no table is in the first set.
        const Sets sets = members.sets_of[id].any() ? members.sets_of[id] : Sets(1);
        for (std::size_t set = 0; set < members.names.size(); ++set) {
            if (sets[set]) {
                nodes.push_back({set, id});
            }
        }
    }
    return nodes;
}

} // namespace

bool has_repeats(const std::vector<std::string> &names) {
    return std::unordered_set<std::string_view>(names.begin(), names.end()).size() < names.size();
}

bool names_node_sets(const LinkTable &table) {
    return set_names(table).size() > 1;
}

FoundSets fill_open_sets(LinkTable &table) {
    const auto is_open = [](const LayerRows &rows) {
        return (rows.sets.source.empty() || rows.sets.target.empty()) && !rows.ends.empty();
    };
    if (std::ranges::none_of(table.rows, is_open) && table.node_tables.empty()) {
        return {};
    }
    const Membership members(table);
    FoundSets found;
    for (std::size_t layer = 0; layer < table.rows.size(); ++layer) {
        if (LayerRows &rows = table.rows[layer]; is_open(rows)) {
            found[table.layers[layer]] = rows.sets =
                nearest_sets(members, rows, table.layers[layer]);
            note("by its ids, took layer ", shown(table.layers[layer]), " as joining ",
                 shown(rows.sets.source), " and ", shown(rows.sets.target));
        }
    }
    const Membership settled(table);
    for (NodeTable &listed : std::exchange(table.node_tables, {})) {
        for (NodeTable &own :
             listed.set.empty() ? split_by_set(settled, std::move(listed)) : std::vector{listed}) {
            table.node_tables.push_back(std::move(own));
        }
    }
    return found;
}

void split_into_sets(LinkTable &table, bool by_set) {
    Membership members(table);
    const std::size_t id_count = table.nodes.size();
    std::vector<SetNode> nodes = nodes_of_sets(members, id_count);
    check_size(nodes.size(), 0, 0);
    if (by_set || nodes.size() > id_count) {
        std::ranges::stable_sort(nodes, {}, &SetNode::set);
    }

    std::vector<Buffer<NodeId>> new_id(members.names.size(), Buffer<NodeId>(id_count));
    table.node_types.clear();
    for (NodeId id(0); id < nodes.size(); ++id) {
        new_id[nodes[id].set][nodes[id].id] = id;
        table.node_types.push_back(members.names[nodes[id].set]);
    }
    for (LayerRows &rows : table.rows) {
        const std::size_t source = members.number(rows.sets.source);
        const std::size_t target = members.number(rows.sets.target);
        for (IdPair &link : rows.ends) {
            link = {new_id[source][link.u], new_id[target][link.v]};
        }
    }

    std::vector<std::string> labels(has_labels_to_apply(table) ? nodes.size() : 0);
    if (!labels.empty()) {
        members.positions = positions_of_ids(table.nodes);
    }
    for (const auto &[layer, of_source, id, label] : std::exchange(table.end_labels, {})) {
        const EndSets &sets = table.rows[layer].sets;
        const std::size_t set = members.number(of_source ? sets.source : sets.target);
        if (const NodeId old = members.positions.at(id);
            set < new_id.size() && members.sets_of[old][set]) {
            labels[new_id[set][old]] = label;
        }
    }
    take_listed_labels(
        table, [&](const NodeTable &listed, std::size_t row, const std::string &label) {
            if (const std::size_t set = members.number(listed.set); set < new_id.size()) {
                labels[new_id[set][members.positions.at(listed.ids[row])]] = label;
            }
        });
    table.nodes = names_of(table, nodes, members.names.size(), labels);
    table.shares_ids =
        nodes.size() > id_count || (!labels.empty() && has_repeats(table.nodes.all()));
}

void apply_end_labels(LinkTable &table) {
    if (!has_labels_to_apply(table)) {
        return;
    }
    const auto positions = positions_of_ids(table.nodes);
    std::vector<std::string> labels = table.nodes.all();
    for (const EndLabel &end : std::exchange(table.end_labels, {})) {
        labels[positions.at(end.id)] = end.label;
    }
    take_listed_labels(table,
                       [&](const NodeTable &listed, std::size_t row, const std::string &label) {
                           labels[positions.at(listed.ids[row])] = label;
                       });
    table.nodes = Names(table.nodes.ids(), std::move(labels));
}

void take_listed_sets(LinkTable &table) {
    if (!table.node_types.empty() || std::ranges::none_of(table.node_tables, [](auto &own) {
            return own.set_column.has_value();
        })) {
        return;
    }
    const auto positions = positions_of_ids(table.nodes);
    std::vector<std::string> types(table.nodes.size());
    for (const NodeTable &listed : table.node_tables) {
        for (std::size_t row = 0; listed.set_column && row < listed.ids.size(); ++row) {
            types[positions.at(listed.ids[row])] =
                listed.attributes.columns[*listed.set_column].texts[row];
        }
    }
    // The kinds of a shop's goods are no sets, as long as its customers have none.
    if (20 * std::ranges::count(types, "") <= std::ssize(types) &&
        std::ranges::count(types, types[0]) < std::ssize(types)) {
        table.node_types = std::move(types);
    }
}

void remove_set_marks(LinkTable &table) {
    if (!std::exchange(table.marks_sets, false)) {
        return;
    }
    std::vector<std::string> ids = table.nodes.ids();
    std::map<std::string, std::string> names;
    for (const EndLabel &end : std::exchange(table.end_labels, {})) {
        names[end.id] = end.label;
    }
    std::vector<std::string> labels;
    std::map<std::pair<std::string, std::string>, int> namesakes;
    for (std::size_t i = 0; i < ids.size(); ++i) {
        const auto name = names.find(ids[i]);
        ids[i].erase(0, ids[i].find(set_mark) + 1);
        ++namesakes[{table.node_types[i],
                     labels.emplace_back(name == names.end() ? ids[i] : name->second)}];
    }
    for (std::size_t i = 0; i < ids.size(); ++i) {
        labels[i] += namesakes[{table.node_types[i], labels[i]}] > 1 ? " [" + ids[i] + ']' : "";
    }
    for (NodeTable &listed : table.node_tables) {
        listed.name_column.reset();
    }
    table.shares_ids = has_repeats(ids) || has_repeats(labels);
    table.nodes = Names::verbatim(std::move(ids), std::move(labels));
}

} // namespace linkplex::detail
