// A file that names some nodes, one on each row.
#pragma once

#include "network/network.hpp"
#include "read/text/rows.hpp"
#include "read/text/text.hpp"

#include <span>

namespace linkplex::detail {

struct NamedNode {
    std::string name;
    std::size_t line;
};

/// The column of a header that names nodes, or no_column.
std::size_t node_column(std::span<const std::string_view> header);

/// A reader on the header of a table of nodes, which may follow a title, or else on its first row.
RowReader on_node_header(const Text &text);

/// The first column, or one with a header such as `node` or `id`. The first row is returned too.
/// Where the network has groups, a column of those makes each name GROUP:ID.
std::vector<NamedNode> read_node_list(const Text &text, const Network &network);

/// The column of a header that names the network's groups, or no_column.
std::size_t group_column(std::span<const std::string_view> header, const Network &network);

} // namespace linkplex::detail
