#include "read/node_list.hpp"

#include "read/text/dialect.hpp"

namespace linkplex::detail {

std::size_t node_column(std::span<const std::string_view> header) {
    return column_named(header, {"node", "nodeid", "id", "name", "label", "nodelabel", "vertex"});
}

std::vector<NamedNode> read_node_list(const Text &text) {
    // A blank belongs to the name.
    const char separator = guess_separator(RowReader(text, blanks));
    RowReader rows(text, separator == blanks ? '\t' : separator);
    std::vector<NamedNode> nodes;
    for (std::size_t column = 0; rows.next();) {
        if (nodes.empty() && node_column(rows.cells()) != no_column) {
            column = node_column(rows.cells());
        }
        nodes.push_back({std::string(rows[column]), rows.line()});
    }
    return nodes;
}

} // namespace linkplex::detail
