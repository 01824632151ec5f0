#include "read/node_types.hpp"

#include "read/files.hpp"
#include "read/node_list.hpp"
#include "read/text/dialect.hpp"

#include <algorithm>
#include <map>

namespace linkplex::detail {
namespace {

struct TypedNode {
    std::string node;
    std::string type;
    std::size_t line;
};

std::size_t type_column(std::span<const std::string_view> header) {
    return column_named(header, {"type", "nodetype", "mode", "kind", "class", "bipartite"});
}

std::vector<TypedNode> read_typed_nodes(const Text &text, const NameIndex &index) {
    const auto header = find_header(text, [](const RowReader &row) -> std::size_t {
        return std::max(node_column(row.cells()), type_column(row.cells())) < row.size() ? 2 : 0;
    });
    RowReader rows = header ? *header : open_bare_table(text);
    const std::size_t node = header ? node_column(rows.cells()) : 0;
    const std::size_t type = header ? type_column(rows.cells()) : 1;
    const std::size_t width = header ? rows.written_size() : 2;
    std::vector<TypedNode> entries;
    while (rows.next()) {
        if (rows.size() > width || rows[node].empty() || rows[type].empty()) {
            rows.fail("expected a node and its type, found ", rows.shown_row(),
                      "; give two columns, or name them node and type in a header");
        }
        entries.push_back({std::string(rows[node]), std::string(rows[type]), rows.line()});
    }
    if (entries.empty()) {
        fail_in(text.path(), 0, "the file lists no node; give one row of node,type for each");
    }
    // A header in other words names no node, and a type that no other row has.
    if (!header && entries.size() > 1 && !index.find(entries[0].node) &&
        std::ranges::count(entries, entries[0].type, &TypedNode::type) == 1) {
        note(place(text.path(), entries[0].line), ": took ", shown(entries[0].node), " and ",
             shown(entries[0].type), " as a header; if they are a node, put node,type above them");
        entries.erase(entries.begin());
    }
    return entries;
}

} // namespace

void read_node_types(const Text &text, LinkTable &table) {
    const NameIndex index(table.nodes, "node");
    std::vector<std::string> ids = table.nodes.ids();
    std::vector<std::string> types(ids.size());
    std::map<std::string, std::size_t> added;
    for (const auto &[node, type, line] : read_typed_nodes(text, index)) {
        const auto known = index.find(node);
        const std::size_t position =
            known ? *known : added.try_emplace(node, ids.size()).first->second;
        if (position == ids.size()) {
            ids.push_back(node);
            types.emplace_back();
        }
        if (!types[position].empty() && types[position] != type) {
            fail_in(text.path(), line, "expected one type for the node ", shown(node), ", found ",
                    shown(types[position]), " and ", shown(type), "; remove one");
        }
        types[position] = type;
    }
    table.node_types = std::move(types);
    if (!added.empty()) {
        check_size(ids.size(), 0, 0);
        note(place(text.path()), ": added ", counted(added.size(), "node"),
             " without links, such as ", shown(added.begin()->first));
        std::vector<std::string> labels = table.nodes.all();
        labels.resize(ids.size());
        table.nodes = Names(std::move(ids), std::move(labels));
    }
}

void read_node_types(const std::string &path, const std::string &encoding, LinkTable &table) {
    read_node_types(Files(encoding).load(path), table);
}

} // namespace linkplex::detail
