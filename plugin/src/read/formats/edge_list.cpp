#include "options/spelling.hpp"
#include "read/folders.hpp"
#include "read/formats/formats.hpp"
#include "read/formats/side_files.hpp"

namespace linkplex::detail {
namespace {

void read_side_file(const std::filesystem::path &file, const Source &source, NameTable &table,
                    std::string_view noun) {
    if (!file.empty()) {
        read_labels(Text::load(file, source.options.encoding), table, noun);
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
    const TableSpec spec{source.options.columns, false, source.alone,
                         konect.empty()
                             ? std::move(usual)
                             : Roles{Role::source, Role::target, Role::weight, Role::time},
                         fixed || !konect.empty()};
    const LinkRows rows = open_link_table(source.text, spec);
    if (source.alone) {
        RowReader first = rows.reader();
        require_row(first);
    }
    add_rows(rows, source.layer_name, source.options.date_order, builder);
    if (source.alone && !spec.columns.empty() && !builder.has_links()) {
        refuse_linkless_columns(source.text, spec);
    }
    if (!konect.empty() && !rows.columns().has(Role::layer)) {
        builder.state_direction(builder.layer(source.layer_name),
                                konect == "asym" ? Direction::directed : Direction::undirected);
    }
    if (konect == "bip" && !source.options.kind.two_mode) {
        note(place(source.text.path()), " says that its columns are two sets of nodes; ",
             spelled("two_mode"), " keeps those with the same number apart");
    }
}

Roles one_layer_roles() {
    return {Role::source, Role::target, Role::weight};
}

} // namespace

void read_table(const Source &source, LinkTableBuilder &builder) {
    add_table(source, source.alone ? Roles() : one_layer_roles(), false, builder);
    const std::filesystem::path path = source.text.path();
    if (source.alone && plain_name(path) == "edges.csv") {
        for (const auto &file : files_ending(path.parent_path(), {"nodes.csv"})) {
            if (plain_name(file) == "nodes.csv") {
                read_side_file(file, source, builder.nodes(), "node");
            }
        }
    }
}

void read_comunelab(const Source &source, LinkTableBuilder &builder) {
    const std::filesystem::path path = source.text.path();
    const bool declared = !source.options.format.empty();
    const bool has_sides = source.alone && path != "-";
    const auto layers = has_sides ? side_file(path, "layers") : std::filesystem::path();
    const auto nodes = has_sides ? side_file(path, "nodes") : std::filesystem::path();
    // muxViz gives the same ending to files of `u v weight`.
    RowReader first = open_bare_table(source.text);
    const bool fixed = declared || !layers.empty();
    const bool three = !fixed && peek(first) && first.size() == 3;
    const bool listed = three && is_muxviz_layer(path, source.options);
    add_table(source,
              listed || (three && !source.alone)
                  ? one_layer_roles()
                  : Roles{Role::layer, Role::source, Role::target, Role::weight},
              fixed || listed, builder);
    read_side_file(layers, source, builder.layers(), "layer");
    read_side_file(nodes, source, builder.nodes(), "node");
}

} // namespace linkplex::detail
