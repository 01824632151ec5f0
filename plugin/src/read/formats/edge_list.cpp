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

void add_table(const Source &source, const TableSpec &spec, LinkTableBuilder &builder) {
    LinkRows rows = open_link_table(source.text, spec);
    if (source.alone) {
        RowReader first = rows.reader();
        require_row(first);
    }
    const Columns &columns = rows.columns();
    const std::size_t used = columns.has(Role::weight) ? 3 : 2;
    if (source.alone && spec.columns.empty() && !columns.has(Role::layer) &&
        columns.width() > used) {
        note(place(source.text.path()),
             " has no column named layer, type or relation, so it is one layer; ",
             spelled("columns"), " can choose among ", listed(rows.header(), 12));
    }
    add_rows(std::move(rows), source.layer_name, builder);
}

} // namespace

TableSpec layer_table_spec(const ReadOptions &options) {
    return {options.columns, "columns", false,
            [](const RowReader &first) -> std::optional<Columns> {
                if (first.size() > 3) {
                    return std::nullopt;
                }
                return Columns{Role::source, Role::target, Role::weight};
            }};
}

void read_table(const Source &source, LinkTableBuilder &builder) {
    const auto only_two = [](const RowReader &first) {
        return first.size() == 2 ? std::optional(Columns{Role::source, Role::target})
                                 : std::nullopt;
    };
    add_table(source, {source.options.columns, "columns", false, only_two}, builder);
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
    const auto by_width = [&](const RowReader &first) -> std::optional<Columns> {
        const Columns comunelab{Role::layer, Role::source, Role::target, Role::weight};
        if (first.size() > 4) {
            return std::nullopt;
        }
        if (declared || !layers.empty() || first.size() == 4) {
            return comunelab;
        }
        if (first.size() == 2) {
            return Columns{Role::source, Role::target};
        }
        if (is_muxviz_layer(path, source.options)) {
            return Columns{Role::source, Role::target, Role::weight};
        }
        if (source.alone) {
            note(place(path), ": read its three columns as layer, source, target; ",
                 spelled("columns"), " overrides this");
        }
        return source.alone ? std::optional(comunelab) : std::nullopt;
    };
    add_table(source, {source.options.columns, "columns", false, by_width}, builder);
    read_side_file(layers, source, builder.layers(), "layer");
    read_side_file(nodes, source, builder.nodes(), "node");
}

} // namespace linkplex::detail
