// Joins further rows to those of a network, by the names of their nodes and layers.
#include "network/changes.hpp"
#include "network/groups.hpp"
#include "network/node_index.hpp"
#include "runtime/message.hpp"

#include <map>
#include <numeric>

namespace linkplex::detail {
namespace {

/// A loop is no link, but it puts its node into a layer.
LinkTable with_loops(LinkTable table, const Network &network) {
    for (std::size_t layer = 0;
         network.snapshot.shape().history.empty() && layer < table.rows.size(); ++layer) {
        for (const auto node : network.dropped.looped_nodes[layer]) {
            table.rows[layer].add({node, node}, {});
        }
    }
    return table;
}

class RowJoiner {
public:
    RowJoiner(const Network &network, const LinkTable &more) : network_(network), more_(more) {}

    LinkTable joined() && {
        for (std::size_t layer = 0; layer < more_.rows.size(); ++layer) {
            add_rows(more_.rows[layer], place_of_layer(layer));
        }
        for (NodeId node(0); shape_.type_names.empty() && node < more_.nodes.size(); ++node) {
            place_of_node(node, "", false);
        }
        table_.nodes = Names::verbatim(std::move(ids_), std::move(names_));
        table_.shares_ids = !table_.node_types.empty() &&
                            (has_repeats(table_.nodes.ids()) ||
                             (!shape_.has_groups() && has_repeats(table_.nodes.all())));
        table_.reorder_nodes(order_of_nodes());
        if (is_rising_numbers(network_.layers) &&
            std::ranges::all_of(table_.layers.ids(), is_number)) {
            table_.pick_layers(Names(table_.layers.ids()).sorted_order());
        }
        return std::move(table_);
    }

private:
    static bool is_number(const std::string &id) { return plain_number(id).has_value(); }
    static bool is_rising_numbers(const Names &layers) {
        return std::ranges::is_sorted(layers.ids(), {}, plain_number);
    }

    std::size_t place_of_layer(std::size_t layer) {
        if (const auto found = NameIndex(network_.layers, "layer").find(more_.layers[layer])) {
            if ((shape_.arms.any_directed() || network_.made_with.kind.directed) &&
                !shape_.arms.directed(static_cast<Layer>(*found))) {
                note("layer ", shown(more_.layers[layer]),
                     " stays undirected, whichever way its new links run");
            }
            return *found;
        }
        std::vector<std::string> ids = table_.layers.ids();
        std::vector<std::string> names = table_.layers.all();
        ids.push_back(more_.layers[layer]);
        names.push_back(more_.layers[layer]);
        table_.layers = Names::verbatim(std::move(ids), std::move(names));
        table_.rows.emplace_back().direction = more_.rows[layer].direction;
        return table_.rows.size() - 1;
    }

    /// The sets that a layer joins. A new one may join what any other does.
    [[nodiscard]] std::vector<EndSets> joined_by(std::size_t layer) const {
        std::vector<EndSets> all;
        for (std::size_t other = 0; !shape_.type_names.empty() && other < shape_.joined.size();
             ++other) {
            for (const auto [source, target] : shape_.joined[other]) {
                if (EndSets sets{shape_.type_names[source], shape_.type_names[target]};
                    (other == layer || layer >= shape_.joined.size()) &&
                    std::ranges::count(all, sets) == 0) {
                    all.push_back(std::move(sets));
                }
            }
        }
        return all;
    }

    void add_rows(const LayerRows &rows, std::size_t layer) {
        const auto is_known = [&](const std::string &set) {
            return std::ranges::count(shape_.type_names, set) > 0;
        };
        const bool names_sets = !rows.sets.source.empty() && !rows.sets.target.empty() &&
                                (is_known(rows.sets.source) || is_known(rows.sets.target));
        const std::vector<EndSets> joins = names_sets ? std::vector{rows.sets} : joined_by(layer);
        const bool keeps_ids_apart = joins.size() == 1 && (names_sets || network_.shares_ids ||
                                                           network_.made_with.kind.two_mode);
        for (std::size_t row = 0; row < rows.ends.size(); ++row) {
            const IdPair link = rows.ends[row];
            const EndSets sets = keeps_ids_apart ? joins[0] : sets_of(link, joins);
            table_.rows[layer].add({place_of_node(link.u, sets.source, keeps_ids_apart),
                                    place_of_node(link.v, sets.target, keeps_ids_apart)},
                                   rows.values(row));
        }
    }

    /// Empty for a node that is new, unless the rows give its type.
    [[nodiscard]] std::string set_of(NodeId node) const {
        const auto added = added_.find({node, ""});
        const auto id =
            added != added_.end() ? added->second : index_->find(more_.nodes.ids()[node]);
        return id ? table_.node_types[*id] : more_.node_types.empty() ? "" : more_.node_types[node];
    }

    /// A new node is in the only set that the layer joins to the other end's.
    [[nodiscard]] EndSets sets_of(IdPair link, std::span<const EndSets> joins) const {
        if (shape_.type_names.empty()) {
            return {};
        }
        const EndSets known{set_of(link.u), set_of(link.v)};
        const auto fits = [&](const EndSets &sets) {
            return (known.source.empty() || known.source == sets.source) &&
                   (known.target.empty() || known.target == sets.target);
        };
        std::vector<EndSets> fitting;
        std::ranges::copy_if(joins, std::back_inserter(fitting), fits);
        for (const auto &[source, target] : fitting.empty() ? joins : joins.first(0)) {
            if (fits({target, source})) {
                fitting.push_back({target, source});
            }
        }
        if (fitting.size() != 1 && (known.source.empty() || known.target.empty())) {
            fail("cannot tell which of the sets ", listed(shape_.type_names), " the new node ",
                 shown(more_.nodes[known.source.empty() ? link.u : link.v]),
                 " is in; name the two columns after their sets");
        }
        return fitting.size() == 1 ? fitting[0] : known;
    }

    NodeId place_of_node(NodeId node, const std::string &set, bool keeps_ids_apart) {
        const std::string &name = more_.nodes.ids()[node];
        const auto is_in_set = [&](std::optional<NodeId> id) {
            return id && (set.empty() || table_.node_types[*id] == set);
        };
        const auto [entry, is_first] = added_.try_emplace({node, keeps_ids_apart ? set : ""});
        if (!is_first) {
            return entry->second;
        }
        // Rows of another layer may have added it by another rule.
        const auto earlier = added_.find({node, keeps_ids_apart ? "" : set});
        for (const auto id :
             {set.empty() ? std::nullopt : index_->find(concat(set, ':', name)), index_->find(name),
              earlier == added_.end() || earlier == entry ? std::nullopt
                                                          : std::optional(earlier->second)}) {
            if (is_in_set(id)) {
                return entry->second = *id;
            }
        }
        check_size(ids_.size() + 1, 0, 0);
        ids_.push_back(name);
        names_.push_back(more_.nodes[node]);
        if (shape_.has_groups()) {
            table_.node_groups.push_back(more_.node_groups[node]);
        }
        if (!set.empty()) {
            table_.node_types.push_back(set);
        }
        return entry->second = NodeId(ids_.size() - 1);
    }

    [[nodiscard]] std::vector<std::uint32_t>
    order_by_name(const std::vector<std::uint32_t> &nodes) const {
        const Names names = table_.nodes.picked(nodes);
        return shape_.has_groups() ? Names(names.ids()).sorted_order() : names.sorted_order();
    }

    /// As reading gives it: by name, set by set where ids are kept apart, and the newcomers last.
    [[nodiscard]] std::vector<std::uint32_t> order_of_nodes() const {
        std::vector<bool> has_row(table_.nodes.size(), !network_.was_given_newcomers);
        std::vector<std::string> sets;
        const bool by_set = table_.shares_ids || network_.made_with.kind.two_mode;
        const auto place_of_set = [&](std::size_t node) {
            const std::string set = by_set ? table_.node_types[node] : "";
            if (std::ranges::count(sets, set) == 0) {
                sets.push_back(set);
            }
            return static_cast<std::size_t>(std::ranges::find(sets, set) - sets.begin());
        };
        for (const LayerRows &rows : table_.rows) {
            for (const auto [u, v] : rows.ends) {
                has_row[u] = has_row[v] = true;
            }
            for (const auto [u, v] : std::span(rows.ends).first(rows.ends.empty() ? 0 : 1)) {
                place_of_set(u);
                place_of_set(v);
            }
        }
        std::map<std::size_t, std::vector<std::uint32_t>> groups;
        for (std::uint32_t node = 0; node < has_row.size(); ++node) {
            groups[has_row[node] ? place_of_set(node) : SIZE_MAX].push_back(node);
        }
        std::vector<std::uint32_t> order;
        for (const auto &[place, members] : groups) {
            std::vector<std::uint32_t> own(members.size());
            std::iota(own.begin(), own.end(), 0);
            for (const std::uint32_t i : place == SIZE_MAX ? own : order_by_name(members)) {
                order.push_back(members[i]);
            }
        }
        return order;
    }

    const Network &network_;
    const LinkTable &more_;
    const Shape &shape_ = network_.snapshot.shape();
    std::shared_ptr<const NodeIndex> index_ = NodeIndex::of(network_);
    LinkTable table_ = with_loops(table_of(network_), network_);
    std::vector<std::string> ids_ = network_.nodes.ids();
    std::vector<std::string> names_ = network_.nodes.all();
    /// The place of each node of the further rows, by its set if that matters.
    std::map<std::pair<NodeId, std::string>, NodeId> added_;
};

} // namespace

Network Network::with(LinkTable rows) const {
    const Shape &shape = snapshot.shape();
    if (!rows.node_tables.empty()) {
        fail("only links can be added, and no table of nodes");
    }
    settle_groups(rows);
    if (shape.has_groups() == rows.node_groups.empty()) {
        fail("only one of the network and the new links has groups; give both a column with the "
             "role group");
    }
    const bool has_times =
        std::ranges::any_of(rows.rows, [](const LayerRows &own) { return !own.times.empty(); });
    if (has_times && !shape.history.empty() && rows.dated != dated) {
        fail("only one of the network and the new links has dates, and the other numbers; give "
             "both the same kind of time");
    }
    LinkTable table = RowJoiner(*this, rows).joined();
    table.dated = dated || rows.dated;
    table.unreadable_times = unreadable_times.empty() ? rows.unreadable_times : unreadable_times;
    const auto is_past = [&](const LayerRows &own) {
        return std::ranges::none_of(own.times, [&](double time) { return time >= shape.now; });
    };
    table.now = std::ranges::all_of(rows.rows, is_past) ? shape.now : std::nullopt;

    Network larger =
        clean(std::move(table),
              {.kind = {.directed = made_with.kind.directed || shape.arms.any_directed(),
                        .weighted = shape.weighted}});
    larger.files = files;
    larger.made_with = made_with;
    larger.made_with.layers.clear();
    larger.made_with.at = larger.snapshot.shape().now ? made_with.at : "";
    larger.was_given_newcomers = was_given_newcomers;
    std::vector<std::string> types;
    for (const NodeType type : attributes.empty() ? std::vector<NodeType>() : shape.type_of_id) {
        types.push_back(shape.type_names[type]);
    }
    carry_attributes(plain_attributes(attributes), nodes, types, larger);
    return larger;
}

} // namespace linkplex::detail
