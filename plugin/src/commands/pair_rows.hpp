// Tables with a row for each of some pairs.
#pragma once

#include "network/network.hpp"

#include <linkplex/table.hpp>

namespace linkplex::detail {

/// It has some columns, then `source` and `target`, then more. The last say in which sets and group
/// the two are, where their names do not.
class PairRows {
public:
    PairRows(const Network &network, std::vector<Column> before, const std::vector<Column> &after);

    void add(std::vector<Cell> before, IdPair pair, std::vector<Cell> after);
    Table finish() && { return std::move(table_); }

private:
    const Network &network_;
    Table table_;
};

/// Empty in a network of one set.
std::string set_of(const Network &network, NodeId id);

/// In this order.
Table rows_of(const Table &table, std::span<const std::size_t> rows);

} // namespace linkplex::detail
