#include "read/attributes/matching.hpp"

#include "read/columns/headers.hpp"
#include "read/node_list.hpp"
#include "read/text/dialect.hpp"
#include "runtime/unicode.hpp"
#include "write/table_text.hpp"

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

/// Of the first column and those whose header says so, the one that names most nodes.
std::size_t NodeMatcher::choose_key(const CellTable &table) const {
    std::size_t key = 0;
    std::pair<std::ptrdiff_t, bool> best{-1, false};
    for (std::size_t i = 0; i < table.columns.size(); ++i) {
        if (const bool is_named = may_name_nodes(table.columns[i].name); is_named || i == 0) {
            const std::pair merit(
                std::ranges::count_if(sample_of(table.columns[i]),
                                      [&](auto cell) { return find(cell, {}).has_value(); }),
                is_named);
            key = merit > best ? i : key;
            best = std::max(best, merit);
        }
    }
    return key;
}

NodeMatcher::Set NodeMatcher::choose_set(const CellTable &table, const CellColumn &key) const {
    const Shape &shape = network_.snapshot.shape();
    if (shape.type_names.empty()) {
        return std::nullopt;
    }
    const auto types = static_cast<NodeType>(shape.type_names.size());
    const std::string file = std::filesystem::path(table.origin).filename();
    for (const std::string &hint : {table.set, key.name, file}) {
        for (NodeType type = 0; type < types; ++type) {
            if (lowercase(hint).starts_with(lowercase(shape.type_names[type]))) {
                return type;
            }
        }
    }
    std::vector<std::size_t> found(shape.type_names.size());
    for (const std::string_view cell : sample_of(key)) {
        for (NodeType type = 0; type < types; ++type) {
            const auto id = find(cell, type);
            found[type] += id && shape.type_of_id[*id] == type ? 1U : 0U;
        }
    }
    const auto most = std::ranges::max_element(found);
    for (const CellColumn &column : table.columns) {
        if (*most == 0 && sets_of_columns_.contains(column.name)) {
            return sets_of_columns_.at(column.name);
        }
    }
    const auto is_rival = [&](std::size_t own) { return 10 * own >= 9 * *most; };
    if (*most > 0 && network_.shares_ids && std::ranges::count_if(found, is_rival) > 1) {
        fail_in(table.origin, 0, "its ids fit several node sets; name its column of nodes one of ",
                listed(shape.type_names));
    }
    return static_cast<NodeType>(most - found.begin());
}

MatchedTable NodeMatcher::match(CellTable table) {
    const auto at = table.columns.begin() + static_cast<std::ptrdiff_t>(choose_key(table));
    const CellColumn key = std::move(*at);
    table.columns.erase(at);
    const Set set = choose_set(table, key);
    for (const CellColumn &column : table.columns) {
        sets_of_columns_[column.name] = set;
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
    for (std::size_t id = old_nodes; id-- > 0;) {
        if (!set || network_.snapshot.shape().type_of_id[id] == *set) {
            ++matched.possible_nodes;
            matched.examples[1] = network_.nodes[id];
        }
    }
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
