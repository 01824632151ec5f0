#include "read/attributes/matching.hpp"

#include "network/groups.hpp"
#include "platform/paths.hpp"
#include "read/columns/headers.hpp"
#include "read/description.hpp"
#include "read/node_list.hpp"
#include "read/text/dialect.hpp"
#include "runtime/formulas.hpp"
#include "runtime/unicode.hpp"

#include <filesystem>
#include <set>

namespace linkplex::detail {
namespace {

constexpr std::size_t rows_tried = 2000;

/// Distinct cells from all over a column.
std::set<std::string_view> sample_of(const CellColumn &column) {
    std::set<std::string_view> sample;
    for (std::size_t row = 0; row < column.cells.size();
         row += column.cells.size() / rows_tried + 1) {
        sample.insert(column.cells[row]);
    }
    return sample;
}

bool may_name_nodes(const std::string &header) {
    const std::string_view name = header;
    return node_column({&name, 1}) != no_column;
}

/// Such as `product` or `product_id`.
bool is_named_after_set(const Network &network, const std::string &header) {
    return std::ranges::any_of(network.snapshot.shape().type_names, [&](const std::string &set) {
        return !keyword(set).empty() &&
               (keyword(header) == keyword(set) || keyword(header) == keyword(set) + "id");
    });
}

/// As pandas and R write them before the first column.
bool counts_rows(const CellColumn &column) {
    const std::uint64_t first =
        column.cells.empty() ? 2 : plain_number(column.cells[0]).value_or(2);
    std::uint64_t next = first;
    return column.name == "column 1" && first < 2 &&
           std::ranges::all_of(column.cells,
                               [&](auto cell) { return plain_number(cell) == next++; });
}

/// Whether the column of this header held the sources of some links, or their targets.
std::optional<std::size_t> end_under(const Network &network, const std::string &header) {
    for (const FileDescription &file :
         network.description ? network.description->files : std::vector<FileDescription>()) {
        for (const ColumnUse &use : file.columns) {
            if (lowercase(use.column) == lowercase(header) &&
                (use.role == Role::source || use.role == Role::target)) {
                return use.role == Role::source ? 0 : 1;
            }
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<NodeId> NodeMatcher::find(std::string_view cell, Set set) const {
    auto id = index_.find(cell, set);
    if (const auto name = id ? std::nullopt : unguarded(cell)) {
        id = index_.find(*name, set);
    }
    const bool is_namesake =
        id && set && network_.shares_ids && network_.snapshot.shape().type_of_id[*id] != *set;
    return is_namesake ? std::nullopt : id;
}

/// Of the first column and those whose header says so, the one that names most nodes. A column that
/// only counts the rows must do so clearly.
std::size_t NodeMatcher::choose_key(const CellTable &table) const {
    const bool is_counted = counts_rows(table.columns[0]) && table.columns.size() > 2;
    std::size_t key = 0;
    std::pair<std::ptrdiff_t, bool> best{-1, false};
    for (std::size_t i = 0; i < table.columns.size(); ++i) {
        const bool names_set = is_named_after_set(network_, table.columns[i].name);
        const bool is_named = names_set || may_name_nodes(table.columns[i].name) ||
                              end_under(network_, table.columns[i].name);
        if (is_named || i <= (is_counted ? 1 : 0)) {
            const auto found = std::ranges::count_if(
                sample_of(table.columns[i]), [&](auto cell) { return find(cell, {}).has_value(); });
            const std::pair merit(found * (is_counted && i == 0 ? 4 : 5) * (names_set ? 2 : 1),
                                  is_named);
            key = merit > best ? i : key;
            best = std::max(best, merit);
        }
    }
    return key;
}

NodeMatcher::Set NodeMatcher::named_set(const CellTable &table, const CellColumn &key) const {
    const std::vector<std::string> &names = network_.snapshot.shape().type_names;
    const std::string file = as_path(table.origin).filename().string();
    for (const std::string &hint : {table.set, key.name, file}) {
        auto found = std::ranges::find(names, hint);
        found = found != names.end() ? found : std::ranges::find_if(names, [&](auto &name) {
            return lowercase(hint).starts_with(lowercase(name));
        });
        if (found != names.end()) {
            return static_cast<NodeType>(found - names.begin());
        }
    }
    const auto end = end_under(network_, key.name);
    return end && names.size() == 2 ? index_.sets_joined_by(0).at(*end) : std::nullopt;
}

NodeMatcher::Set NodeMatcher::choose_set(const CellTable &table, const CellColumn &key) const {
    const Shape &shape = network_.snapshot.shape();
    if (const Set named = named_set(table, key); named || shape.type_names.empty()) {
        return named;
    }
    const auto types = static_cast<NodeType>(shape.type_names.size());
    std::vector<std::size_t> found(types);
    for (const std::string_view cell : sample_of(key)) {
        for (NodeType type = 0; type < types; ++type) {
            const auto id = find(cell, type);
            found[type] += id && shape.type_of_id[*id] == type ? 1U : 0U;
        }
    }
    const auto most = std::ranges::max_element(found);
    for (const CellColumn &column : table.columns) {
        if (*most == 0 && sets_of_columns_.contains(lowercase(column.name))) {
            return sets_of_columns_.at(lowercase(column.name));
        }
    }
    const auto is_rival = [&](std::size_t own) { return 2 * own >= *most; };
    if (*most > 0 && network_.shares_ids && std::ranges::count_if(found, is_rival) > 1) {
        fail_in(table.origin, 0, "its ids fit several node sets; name its column of nodes one of ",
                listed(shape.type_names));
    }
    return static_cast<NodeType>(most - found.begin());
}

RowSets NodeMatcher::sets_of_rows(const CellTable &table, const CellColumn &key) const {
    const Set usual = choose_set(table, key);
    RowSets sets(key.cells.size());
    if (usual && !network_.shares_ids) {
        std::ranges::transform(key.cells, sets.begin(), [&](std::string_view cell) {
            const auto id = find(cell, {});
            return id ? Set(network_.snapshot.shape().type_of_id[*id]) : std::nullopt;
        });
        std::ignore = std::ranges::any_of(table.columns, [&](const CellColumn &column) {
            return extend_sets_by(column.cells, sets);
        });
    }
    std::ranges::replace(sets, Set(), usual);
    return sets;
}

void NodeMatcher::count_possible_nodes(const RowSets &sets, const std::vector<bool> &listed,
                                       MatchedTable &matched) const {
    const std::set<Set> used(sets.begin(), sets.end());
    for (std::size_t id = network_.nodes.size(); id-- > 0;) {
        if (used.contains(Set()) ||
            (!used.empty() && used.contains(network_.snapshot.shape().type_of_id[id]))) {
            ++matched.possible_nodes;
            if (!listed[id] || matched.examples[1].empty()) {
                matched.examples[1] = network_.nodes[id];
            }
        }
    }
    if (const Set set = used.size() == 1 ? *used.begin() : Set()) {
        matched.table.set = network_.snapshot.shape().type_names[*set];
    }
}

/// The column of the nodes takes the place of that of their groups, and holds GROUP:ID.
void NodeMatcher::name_by_groups(CellTable &table) const {
    std::vector<std::string_view> header(table.columns.size());
    std::ranges::transform(table.columns, header.begin(),
                           [](const CellColumn &own) -> std::string_view { return own.name; });
    const std::size_t at = group_column(header, network_);
    if (at == no_column || header.size() < 2) {
        return;
    }
    const std::size_t named = node_column(header);
    CellColumn &key = table.columns[named != no_column ? named : static_cast<std::size_t>(at == 0)];
    const auto ids = std::make_shared<std::vector<std::string>>(key.cells.size());
    std::ranges::transform(table.columns[at].cells, key.cells, ids->begin(),
                           [](auto group, auto id) { return id_in_group(group, id); });
    key = {"node", {ids->begin(), ids->end()}};
    table.storage.push_back(ids);
    table.columns.erase(table.columns.begin() + static_cast<std::ptrdiff_t>(at));
}

/// A node without links can join the network only in one of its groups.
void NodeMatcher::drop_rows_without_group(CellTable &table) const {
    const std::vector<std::string_view> key = table.columns[choose_key(table)].cells;
    std::vector<bool> is_lost(key.size());
    for (std::size_t row = 0; row < key.size(); ++row) {
        if (index_.is_in_several_groups(key[row])) {
            fail_in(table.origin, 0, index_.unknown(key[row]));
        }
        is_lost[row] = !find(key[row], {}) && !group_named_in(network_.snapshot.shape(), key[row]);
    }
    for (CellColumn &column : table.columns) {
        std::erase_if(column.cells, [&](const std::string_view &cell) {
            return is_lost[static_cast<std::size_t>(&cell - column.cells.data())];
        });
    }
    if (const auto lost = static_cast<std::size_t>(std::ranges::count(is_lost, true))) {
        note(place(table.origin), ": left out ", counted(lost, "row"),
             " of nodes that are in none of the groups");
    }
}

MatchedTable NodeMatcher::match(CellTable table) {
    if (network_.snapshot.shape().has_groups()) {
        name_by_groups(table);
        drop_rows_without_group(table);
    }
    const auto at = table.columns.begin() + static_cast<std::ptrdiff_t>(choose_key(table));
    const CellColumn key = std::move(*at);
    table.columns.erase(at);
    // A data frame's index, which was offered as the nodes.
    std::erase_if(table.columns, [](const CellColumn &own) { return own.name == "node"; });
    if (table.columns.size() > 1 && counts_rows(table.columns[0])) {
        table.columns.erase(table.columns.begin());
    }
    const RowSets sets = sets_of_rows(table, key);
    for (const CellColumn &column : table.columns) {
        sets_of_columns_[lowercase(column.name)] = sets.empty() ? Set() : sets[0];
    }
    MatchedTable matched{std::move(table)};
    const std::size_t old_nodes = network_.nodes.size();
    std::vector<bool> seen(old_nodes + newcomers_.size() + key.cells.size());
    for (std::size_t row = 0; row < key.cells.size(); ++row) {
        const std::string_view cell = key.cells[row];
        if (cell.empty()) {
            fail_in(matched.table.origin, 0, "expected a node in the column ", shown(key.name),
                    ", found none in row ", row + 1);
        }
        if (row > 0 && cell == key.cells[row - 1]) {
            matched.nodes.push_back(matched.nodes.back());
            continue;
        }
        const Set set = sets[row];
        const auto id = find(cell, set);
        const auto next = static_cast<int>(old_nodes + newcomers_.size());
        matched.nodes.push_back(
            id ? static_cast<int>(id->number())
               : newcomers_.try_emplace({set, std::string(cell)}, next).first->second);
        if (const NodeId own(matched.nodes.back()); !seen[own]) {
            seen[own] = true;
            ++(id ? matched.known_nodes : matched.new_nodes);
        }
        if (!id && matched.examples[0].empty()) {
            matched.examples[0] = cell;
        }
    }
    count_possible_nodes(sets, seen, matched);
    return matched;
}

std::vector<Newcomer> NodeMatcher::settle_newcomers(std::span<MatchedTable> tables) const {
    const auto old_nodes = static_cast<int>(network_.nodes.size());
    std::vector<Newcomer> newcomers;
    std::vector<int> settled(newcomers_.size());
    for (const auto &[node, id] : newcomers_) {
        settled[NodeId(id - old_nodes)] = old_nodes + static_cast<int>(newcomers.size());
        const auto &[set, name] = node;
        newcomers.push_back({name, set ? network_.snapshot.shape().type_names[*set] : ""});
    }
    for (MatchedTable &table : tables) {
        for (int &id : table.nodes) {
            id = id < old_nodes ? id : settled[NodeId(id - old_nodes)];
        }
    }
    return newcomers;
}

} // namespace linkplex::detail
