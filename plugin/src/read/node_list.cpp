#include "read/node_list.hpp"

#include "network/groups.hpp"
#include "read/description.hpp"
#include "read/text/dialect.hpp"

namespace linkplex::detail {

std::size_t node_column(std::span<const std::string_view> header) {
    return column_named(header, {"node", "nodeid", "id", "name", "label", "nodelabel", "vertex"});
}

RowReader on_node_header(const Text &text) {
    const auto header = find_header(text, [](const RowReader &row) -> std::size_t {
        return row.size() > 1 && node_column(row.cells()) != no_column ? 2 : 0;
    });
    RowReader rows = header ? *header : open_bare_table(text);
    if (!header) {
        require_row(rows);
    }
    return rows;
}

std::size_t group_column(std::span<const std::string_view> header, const Network &network) {
    const auto named_the_groups = [&](std::string_view name) {
        return network.description &&
               std::ranges::any_of(network.description->files, [&](const FileDescription &file) {
                   const auto use = std::ranges::find(file.columns, Role::group, &ColumnUse::role);
                   return use != file.columns.end() && lowercase(use->column) == lowercase(name);
               });
    };
    auto found = std::ranges::find_if(header, [&](std::string_view name) {
        return lowercase(name) == "group" || named_the_groups(name);
    });
    if (found == header.end() && !network.description) {
        found = std::ranges::find_if(header, suggests_group);
    }
    return found == header.end() || !network.snapshot.shape().has_groups()
               ? no_column
               : static_cast<std::size_t>(found - header.begin());
}

std::vector<NamedNode> read_node_list(const Text &text, const Network &network) {
    // A blank belongs to the name.
    const char separator = open_bare_table(text).separator();
    RowReader rows(text, separator == blanks ? '\t' : separator);
    std::vector<NamedNode> nodes;
    for (std::size_t column = 0, group = no_column; rows.next();) {
        if (nodes.empty()) {
            group = group_column(rows.cells(), network);
            column = node_column(rows.cells());
            column = column != no_column ? column : static_cast<std::size_t>(group == 0);
        }
        nodes.push_back({group == no_column ? std::string(rows[column])
                                            : id_in_group(rows[group], rows[column]),
                         rows.line()});
    }
    return nodes;
}

} // namespace linkplex::detail
