#include "read/attributes/cell_table.hpp"

#include "read/formats/formats.hpp"
#include "read/node_list.hpp"
#include "read/read.hpp"
#include "read/text/numbers.hpp"
#include "runtime/parallel.hpp"

#include <set>

namespace linkplex::detail {
namespace {

void add_text_columns(const Table &texts, std::size_t rows, CellTable &table) {
    for (const Column &column : texts.columns) {
        table.columns.push_back({column.name, {column.texts.begin(), column.texts.end()}});
        table.columns.back().cells.resize(rows);
    }
}

bool is_graph_file(const Text &text, Files &files) {
    FileDescription file{text.path()};
    format_of({text, {}, file, files, ""});
    return has_word(" graphml gml gexf json ", file.format);
}

CellTable cells_of_graph(Text text, const std::string &encoding) {
    CellTable table{text.path()};
    const MutedNotes muted;
    const auto nodes = std::make_shared<const Table>(
        read_link_table(std::move(text), {.encoding = encoding, .kind = {.one_mode = true}})
            .graph_nodes);
    if (nodes->columns.size() <= 2) {
        fail_in(table.origin, 0, "its nodes have no attributes; give a table of them");
    }
    add_text_columns(*nodes, nodes->row_count(), table);
    table.storage = {nodes};
    return table;
}

void name_columns(const RowReader &first, bool is_header, CellTable &table) {
    std::set<std::string> names;
    for (std::size_t i = 0; i < first.written_size(); ++i) {
        const bool is_named = is_header && !first[i].empty();
        table.columns.push_back({is_named ? std::string(first[i]) : concat("column ", i + 1)});
        if (!names.insert(table.columns.back().name).second) {
            first.fail("two columns are named ", shown(first[i]), "; rename one");
        }
    }
    if (table.columns.size() < 2) {
        first.fail("expected a node and its attributes, found ", first.shown_row());
    }
}

} // namespace

CellTable cells_of(const NodeTable &table) {
    CellTable cells{
        "the table of nodes", table.set, {{"node", {table.ids.begin(), table.ids.end()}}}};
    add_text_columns(table.attributes, table.ids.size(), cells);
    return cells;
}

CellTable take_cell_table(std::span<const std::string> &rest, std::string origin) {
    const auto count = [&](std::size_t i) {
        return std::min<std::size_t>(i < rest.size() ? plain_number(rest[i]).value_or(0) : 0,
                                     rest.size());
    };
    const std::size_t height = count(1) + 1;
    const std::size_t width = count(0);
    if (width < 2 || rest.size() < 2 + width * height) {
        fail_in(origin, 0, "expected a column of nodes and their attributes");
    }
    CellTable table{std::move(origin)};
    for (rest = rest.subspan(2); table.columns.size() < width; rest = rest.subspan(height)) {
        const auto cells = rest.subspan(1, height - 1);
        table.columns.push_back(
            {rest[0].empty() ? concat("column ", table.columns.size() + 1) : rest[0],
             {cells.begin(), cells.end()}});
    }
    return table;
}

CellTable read_cell_table(const std::string &path, const std::string &encoding,
                          const NodeIndex &index) {
    Files files(encoding);
    Text loaded = files.load(path);
    if (is_graph_file(loaded, files)) {
        return cells_of_graph(std::move(loaded), encoding);
    }
    const auto text = std::make_shared<const Text>(std::move(loaded));
    const auto copies = std::make_shared<std::deque<std::string>>();
    CellTable table{path, "", {}, {text, copies}};
    RowReader rows = on_node_header(*text);
    const bool has_header = node_column(rows.cells()) != no_column || !index.find(rows[0]);
    name_columns(rows, has_header, table);
    for (bool more = !has_header || rows.next(); more; more = rows.next()) {
        check_interruption();
        if (rows.size() > table.columns.size()) {
            rows.fail("expected ", table.columns.size(), " cells, found ", rows.size(), " in ",
                      rows.shown_row(), "; put quotes around a cell that holds the separator");
        }
        for (std::size_t i = 0; i < table.columns.size(); ++i) {
            table.columns[i].cells.push_back(rows.has_copied_cells() ? copies->emplace_back(rows[i])
                                                                     : rows[i]);
        }
    }
    return table;
}

} // namespace linkplex::detail
