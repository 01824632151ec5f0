// Tables of links, plain and as CoMuNeLab, KONECT and Netzschleuder publish them.
#include "read/formats/tables.hpp"

#include "platform/paths.hpp"
#include "read/columns/headers.hpp"
#include "read/columns/row_blocks.hpp"
#include "read/folders.hpp"
#include "read/formats/side_files.hpp"

namespace linkplex::detail {
namespace {

void read_side_file(const std::filesystem::path &file, const Source &source, NameTable &table,
                    std::string_view noun) {
    if (!file.empty()) {
        read_labels(source.files.load(file.string()), table, noun);
    }
}

/// KONECT's files start with `% sym`, `% asym` or `% bip`, and hold `u v [weight [time]]`.
std::string konect_kind(const Text &text) {
    RowReader rows(text, blanks);
    if (!peek(rows, &RowReader::next_line) || !rows.comment().starts_with('%')) {
        return "";
    }
    rows.split_comment();
    const bool known = rows[0] == "sym" || rows[0] == "asym" || rows[0] == "bip";
    return std::string(known && rows.size() <= 2 ? rows[0] : "");
}

void add_table(const Source &source, Roles usual, bool fixed, LinkTableBuilder &builder) {
    const std::string konect = konect_kind(source.text);
    const TableSpec spec =
        konect.empty()
            ? table_spec(source, std::move(usual), fixed)
            : table_spec(source, {Role::source, Role::target, Role::weight, Role::time}, true);
    const LinkRows rows = open_link_table(source.text, spec, source.file);
    if (source.alone) {
        RowReader first = rows.reader();
        require_row(first);
    }
    add_rows(rows, source.file, source.options.date_order, builder);
    if (source.alone && !spec.option.empty() && !builder.has_links()) {
        refuse_linkless_columns(source.text, spec, source.file);
    }
    if (!konect.empty() && !rows.columns().has(Role::layer)) {
        builder.state_direction(builder.layer(source.layer_name),
                                konect == "asym" ? Direction::directed : Direction::undirected);
    }
    source.file.sets_are_open =
        source.file.sets_are_open || (!spec.option.is_description() && konect.empty());
    if (konect == "bip" && !spec.option.is_description()) {
        for (ColumnUse &column : source.file.columns) {
            column.set = names_nodes(column.role) ? role_name(column.role) : "";
        }
    }
}

Roles one_layer_roles() {
    return {Role::source, Role::target, Role::weight};
}

void read_table(const Source &source, LinkTableBuilder &builder) {
    add_table(source, source.alone ? Roles() : one_layer_roles(), false, builder);
    const std::filesystem::path path = as_path(source.text.path());
    if (source.alone && plain_name(path) == "edges.csv" && !source.has_company) {
        for (const auto &file : files_ending(source.files, path.parent_path(), {"nodes.csv"})) {
            if (plain_name(file) != "nodes.csv") {
                continue;
            }
            if (NodeTable typed =
                    read_labels(source.files.load(file.string()), builder.nodes(), "node");
                !typed.ids.empty()) {
                builder.node_tables().push_back(std::move(typed));
            }
        }
    }
}

void read_comunelab(const Source &source, LinkTableBuilder &builder) {
    const std::filesystem::path path = as_path(source.text.path());
    const bool declared = !source.options.format.empty();
    const bool has_sides = source.alone && path != "-";
    const auto layers =
        has_sides ? side_file(source.files, path, "layers") : std::filesystem::path();
    const auto nodes = has_sides ? side_file(source.files, path, "nodes") : std::filesystem::path();
    // muxViz gives the same ending to files of `u v weight`.
    RowReader first = open_bare_table(source.text);
    const bool fixed = declared || !layers.empty();
    const bool three = !fixed && peek(first) && first.size() == 3;
    const bool listed = three && is_muxviz_layer(source);
    add_table(source,
              listed || (three && !source.alone)
                  ? one_layer_roles()
                  : Roles{Role::layer, Role::source, Role::target, Role::weight},
              fixed || listed, builder);
    read_side_file(layers, source, builder.layers(), "layer");
    read_side_file(nodes, source, builder.nodes(), "node");
    // These collections number all nodes of a network together.
    source.file.sets_are_open = source.file.sets_are_open && source.file.has_header == true;
}

} // namespace

TableSpec table_spec(const Source &source, Roles usual, bool fixed) {
    return {source.file.columns.empty() ? ColumnOption(source.options.columns)
                                        : ColumnOption(source.file.columns),
            source.alone, std::move(usual), fixed};
}

Format table_format() {
    return {.read = read_table,
            .detect = [](const Source &) { return true; },
            .detected_by = Format::Sign::none,
            .takes_columns = true};
}

Format comunelab_format() {
    return {.read = read_comunelab, .endings = {".edges", "edges.txt"}, .takes_columns = true};
}

} // namespace linkplex::detail
