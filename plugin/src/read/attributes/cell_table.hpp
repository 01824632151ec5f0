// A table of nodes as cells, from whatever held it.
#pragma once

#include "network/node_index.hpp"
#include "read/text/text.hpp"

#include <deque>

namespace linkplex::detail {

struct CellColumn {
    std::string name;
    std::vector<std::string_view> cells{};
};

struct CellTable {
    /// For messages.
    std::string origin;
    /// The set of its nodes, if that is known.
    std::string set{};
    std::vector<CellColumn> columns{};
    /// Whatever the cells are views of.
    std::vector<std::shared_ptr<const void>> storage{};
};

/// The table must outlive the result.
CellTable cells_of(const NodeTable &table);

/// The first of ReadOptions::attribute_cells, which it removes from `rest`.
CellTable take_cell_table(std::span<const std::string> &rest, std::string origin);

/// A table, or the nodes of a graph file. The index tells a header from a first row.
CellTable read_cell_table(const std::string &path, const std::string &encoding,
                          const NodeIndex &index);

} // namespace linkplex::detail
