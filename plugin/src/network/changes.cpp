#include "network/changes.hpp"

#include "network/gaps.hpp"
#include "network/groups.hpp"
#include "network/node_index.hpp"
#include "runtime/message.hpp"

namespace linkplex::detail {

void add_newcomers(Network &network, std::span<const Newcomer> newcomers) {
    if (newcomers.empty()) {
        return;
    }
    check_size(network.nodes.size() + newcomers.size(), 0, 0);
    const Shape &shape = network.snapshot.shape();
    const std::vector<std::string> &sets = shape.type_names;
    std::vector<std::uint32_t> groups;
    std::vector<std::string> ids = network.nodes.ids();
    std::vector<std::string> names = network.nodes.all();
    std::vector<NodeType> types;
    for (const auto &[name, set] : newcomers) {
        const auto type = sets.size() == 1 ? sets.begin() : std::ranges::find(sets, set);
        if (!sets.empty() && type == sets.end()) {
            fail("the newcomer ", shown(name), " needs one of the sets ", listed(sets));
        }
        types.push_back(static_cast<NodeType>(type - sets.begin()));
        const auto group = group_named_in(shape, name);
        if (shape.has_groups() && !group) {
            fail("the newcomer ", shown(name),
                 " is in no group; write it as GROUP:ID, with one of ",
                 listed(shape.group_names, 6));
        }
        groups.resize(groups.size() + (group ? 1 : 0), group.value_or(0));
        ids.push_back(name);
        names.push_back(name.substr(group ? shape.group_names[*group].size() + 1 : 0));
    }
    network.nodes = Names::verbatim(std::move(ids), std::move(names));
    network.snapshot = network.snapshot.with_more_nodes(types, groups);
    network.was_given_newcomers = true;
}

Network Network::with(std::span<const Newcomer> more) const {
    Network larger = *this;
    add_newcomers(larger, more);
    return larger;
}

Network Network::with(std::span<const NewLayer> more) const {
    Network larger = *this;
    std::vector<std::string> ids = layers.ids();
    std::vector<std::string> names = layers.all();
    for (const auto &[name, directed, joined] : more) {
        ids.push_back(name);
        names.push_back(name);
        larger.snapshot = larger.snapshot.with_empty_layer(directed, joined);
        larger.dropped.looped_nodes.emplace_back();
        larger.seems_two_mode.push_back(false);
    }
    larger.layers = Names::verbatim(std::move(ids), std::move(names));
    return larger;
}

Network Network::with_other_direction(std::span<const Layer> changed) const {
    LinkTable table = table_of(*this);
    table.now = snapshot.shape().now;
    for (const Layer layer : changed) {
        LayerRows &rows = table.rows[layer];
        const bool was_directed = rows.direction == Direction::directed;
        rows.direction = was_directed ? Direction::undirected : Direction::directed;
        for (std::size_t row = 0, count = was_directed ? 0 : rows.ends.size(); row < count; ++row) {
            rows.add({rows.ends[row].v, rows.ends[row].u}, rows.values(row));
        }
    }
    const MutedNotes muted;
    Network other = *this;
    other.snapshot =
        clean(std::move(table), {.kind = {.directed = true, .weighted = snapshot.shape().weighted}})
            .snapshot;
    return other;
}

LinkTable table_of(const Network &network) {
    const Snapshot &snapshot = network.snapshot;
    const Shape &shape = snapshot.shape();
    LinkTable table{.nodes = network.nodes,
                    .layers = network.layers,
                    .rows = shape.history,
                    .dated = network.dated,
                    .unreadable_times = network.unreadable_times,
                    .cleaned = true,
                    .shares_ids = network.shares_ids};
    table.rows.resize(snapshot.layer_count());
    LinkLists links = shape.history.empty() ? link_lists(snapshot) : LinkLists();
    for (Layer layer = 0; layer < snapshot.layer_count(); ++layer) {
        LayerRows &rows = table.rows[layer];
        rows.direction = shape.arms.directed(layer) ? Direction::directed : Direction::undirected;
        rows.sets = {};
        rows.weights.resize(shape.weighted ? rows.weights.size() : 0);
        for (const IdPair link : links.empty() ? Buffer<IdPair>() : std::move(links[layer])) {
            rows.add(link,
                     {shape.weighted
                          ? snapshot.weight(snapshot.find_arc(snapshot.nodes_of(link)).value_or(0),
                                            shape.arms.out(layer))
                          : 1});
        }
    }
    for (const NodeType type : shape.type_of_id) {
        table.node_types.push_back(shape.type_names[type]);
    }
    for (const std::uint32_t group : shape.group_of_id) {
        table.node_groups.push_back(shape.group_names[group]);
    }
    put_gap_rows(shape, table);
    return table;
}

void carry_attributes(std::vector<NodeAttribute> attributes, const Names &nodes,
                      const std::vector<std::string> &types, Network &network) {
    add_attributes(attributes, nodes.all(), network.attributes);
    if (attributes.empty() || nodes.ids() == network.nodes.ids()) {
        return;
    }
    if (network.shares_ids && types.empty()) {
        fail("attributes by position do not fit sets that share names; add them with "
             "multiplex_with_attributes()");
    }
    const NodeIndex index(network);
    std::vector<int> new_ids(nodes.size());
    std::vector<Newcomer> dropped;
    for (NodeId old(0); old < nodes.size(); ++old) {
        const std::string set = types.empty() ? "" : types[old];
        const auto id =
            index.find(network.shares_ids ? concat(set, ':', nodes.ids()[old]) : nodes.ids()[old]);
        new_ids[old] = static_cast<int>(id ? *id : network.nodes.size() + dropped.size());
        if (!id && std::ranges::any_of(network.attributes,
                                       [&](auto &own) { return own->has_value(old); })) {
            dropped.push_back(
                {network.snapshot.shape().has_groups() ? nodes.ids()[old] : nodes[old], set});
        }
    }
    for (NodeAttribute &own : attributes) {
        std::ranges::transform(own.node, own.node.begin(),
                               [&](int old) { return new_ids[NodeId(old)]; });
    }
    add_newcomers(network, dropped);
    add_attributes(std::move(attributes), network.nodes.all(), network.attributes);
}

} // namespace linkplex::detail
