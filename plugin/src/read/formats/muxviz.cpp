// muxViz projects: a config that lists files of links, labels and layouts.
#include "read/folders.hpp"
#include "read/formats/formats.hpp"
#include "read/formats/side_files.hpp"

#include <algorithm>

namespace linkplex::detail {
namespace {

namespace fs = std::filesystem;

fs::path portable_path(std::string_view cell) {
    std::string text(cell);
    std::replace(text.begin(), text.end(), '\\', '/');
    return text;
}

/// Paths are relative to wherever muxViz ran, which the config does not say.
std::vector<std::string> places_to_try(const Text &config, std::string_view cell) {
    const fs::path given = portable_path(cell);
    const fs::path folder = fs::path(config.path()).parent_path();
    std::vector<std::string> places;
    for (const fs::path &place : {folder / given, given, folder / given.filename()}) {
        if (std::ranges::count(places, place.string()) == 0) {
            places.push_back(place);
        }
    }
    return places;
}

std::string find_file(const Text &config, std::string_view cell) {
    for (const std::string &place : places_to_try(config, cell)) {
        for (const char *ending : {"", ".gz"}) {
            std::error_code ignored;
            if (fs::is_regular_file(place + ending, ignored)) {
                return place == "-" ? "./-" : place + ending;
            }
        }
    }
    return "";
}

std::string require_file(const RowReader &rows, std::size_t column) {
    std::string file = find_file(rows.text(), rows[column]);
    if (file.empty()) {
        throw Error(concat(place(rows.text().path(), rows.line()), ": the config names ",
                           shown(rows[column]), ", which is missing; tried ",
                           listed(places_to_try(rows.text(), rows[column]))),
                    IGRAPH_EFILE);
    }
    return file;
}

RowReader open_config(const Text &text) {
    RowReader rows = open_bare_table(text);
    rows.set_separator(rows.separator() == blanks ? ';' : rows.separator());
    return rows;
}

/// The only row of a config may name one file of `u layer v layer [weight]`.
bool is_extended(const RowReader &config, const Text &links) {
    RowReader first = open_bare_table(links);
    return config.is_last() && first.next() && first.size() >= 4;
}

void read_extended(const RowReader &config, const Text &links, const ReadOptions &options,
                   LinkTableBuilder &builder) {
    const Roles roles{Role::source, Role::layer, Role::target, Role::target_layer, Role::weight};
    add_rows(open_link_table(links, {options.columns, false, false, roles, true}), "1",
             options.date_order, builder);
    if (!config[1].empty()) {
        read_labels(Text::load(require_file(config, 1), options.encoding), builder.layers(),
                    "layer");
    }
}

} // namespace

bool looks_like_muxviz(const Text &text) {
    RowReader rows = open_config(text);
    if (!peek(rows) || rows.size() > 3) {
        return false;
    }
    const fs::path ending = fs::path(plain_name(portable_path(rows[0]))).extension();
    const bool named_config = plain_name(text.path()).find("config") != std::string::npos;
    return (rows.separator() == ';' && ending == ".edges") ||
           ((named_config || rows.separator() == ';') && !find_file(text, rows[0]).empty()) ||
           (named_config && (ending == ".edges" || ending == ".txt" || ending == ".csv"));
}

bool is_muxviz_layer(const fs::path &file, const ReadOptions &options) {
    for (const fs::path &path : muxviz_configs(file.parent_path())) {
        const Text config = Text::load(path, options.encoding);
        for (RowReader rows = open_config(config); peek(rows);) {
            if (plain_name(portable_path(rows[0])) == plain_name(file)) {
                return true;
            }
        }
    }
    return false;
}

void read_muxviz(const Source &source, LinkTableBuilder &builder) {
    RowReader rows = open_config(source.text);
    std::vector<std::string> layouts;
    for (std::size_t number = 1; rows.next(); ++number) {
        const std::string file = require_file(rows, 0);
        const Text links = Text::load(file, source.options.encoding);
        if (number == 1 && is_extended(rows, links)) {
            read_extended(rows, links, source.options, builder);
        } else {
            const std::string id = std::to_string(builder.layers().size() + 1);
            const Layer layer = builder.declare_layer(id);
            builder.layers().set_label(layer,
                                       rows[1].empty() ? fs::path(file).stem().string() : rows[1]);
            if (RowReader(links, blanks).next_line()) {
                const TableSpec spec{source.options.columns,
                                     false,
                                     false,
                                     {Role::source, Role::target, Role::weight},
                                     true};
                add_rows(open_link_table(links, spec), id, source.options.date_order, builder);
            }
        }
        if (!rows[2].empty() && std::ranges::count(layouts, require_file(rows, 2)) == 0) {
            layouts.push_back(require_file(rows, 2));
        }
    }
    for (const std::string &layout : layouts) {
        read_labels(Text::load(layout, source.options.encoding), builder.nodes(), "node");
    }
}

} // namespace linkplex::detail
