// Which node each row of a table is about.
#pragma once

#include "network/row_sets.hpp"
#include "read/attributes/cell_table.hpp"

#include <map>

namespace linkplex::detail {

struct MatchedTable {
    /// Without the column of the nodes.
    CellTable table;
    /// By row.
    std::vector<int> nodes{};
    std::size_t known_nodes = 0;
    std::size_t new_nodes = 0;
    /// How many nodes of the network it could be about.
    std::size_t possible_nodes = 0;
    /// An id from the table that the network lacks, and one from the network that the table lacks,
    /// if there is one.
    std::array<std::string, 2> examples{};
};

class NodeMatcher {
public:
    /// Both must outlive the matcher.
    NodeMatcher(const Network &network, const NodeIndex &index)
        : network_(network), index_(index) {}

    /// A node that the network lacks gets a provisional id.
    MatchedTable match(CellTable table);

    /// Those nodes by set and name, so that the order of the rows does not matter. The tables get
    /// their ids in that order.
    [[nodiscard]] std::vector<Newcomer> settle_newcomers(std::span<MatchedTable> tables) const;

private:
    using Set = std::optional<NodeType>;

    [[nodiscard]] std::optional<NodeId> find(std::string_view cell, Set set) const;
    [[nodiscard]] std::size_t choose_key(const CellTable &table) const;
    void name_by_groups(CellTable &table) const;
    void drop_rows_without_group(CellTable &table) const;
    [[nodiscard]] Set named_set(const CellTable &table, const CellColumn &key) const;
    [[nodiscard]] Set choose_set(const CellTable &table, const CellColumn &key) const;
    /// By row. Where no id is in two sets, a table may be about several.
    [[nodiscard]] RowSets sets_of_rows(const CellTable &table, const CellColumn &key) const;
    void count_possible_nodes(const RowSets &sets, const std::vector<bool> &listed,
                              MatchedTable &matched) const;

    const Network &network_;
    const NodeIndex &index_;
    std::map<std::pair<Set, std::string>, int> newcomers_;
    /// By column, the set of the last table that had it.
    std::map<std::string, Set> sets_of_columns_;
};

} // namespace linkplex::detail
