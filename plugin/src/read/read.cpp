#include "read/read.hpp"

#include "options/spelling.hpp"
#include "read/assemble.hpp"
#include "read/folders.hpp"
#include "read/formats/formats.hpp"
#include "read/text/json.hpp"

#include <algorithm>

namespace linkplex::detail {
namespace {

namespace fs = std::filesystem;

struct InputFormat {
    std::string_view name;
    void (*read)(const Source &, LinkTableBuilder &);
    std::array<std::string_view, 2> endings{};
};

constexpr std::array<InputFormat, 17> input_formats{{
    {"comunelab", read_comunelab, {".edges", "edges.txt"}},
    {"table", read_table},
    {"mpx", read_mpx, {".mpx"}},
    {"muxviz", read_muxviz},
    {"infomap", read_infomap},
    {"ncol", read_ncol, {".ncol"}},
    {"lgl", read_lgl, {".lgl"}},
    {"pajek", read_pajek, {".net", ".paj"}},
    {"gml", read_gml, {".gml"}},
    {"graphml", read_graphml, {".graphml", ".gexf"}},
    {"dl", read_dl, {".dl"}},
    {"matrix", read_matrix},
    {"mtx", read_matrix_market, {".mtx"}},
    {"sif", read_sif, {".sif"}},
    {"adjlist", read_adjacency_list, {".adjlist"}},
    {"networkx", read_networkx},
    {"json", read_json},
}};

std::string_view format_by_contents(const Text &text, const ReadOptions &options) {
    if (looks_like_json(text)) {
        return "json";
    }
    if (looks_like_matrix_market(text)) {
        return "mtx";
    }
    RowReader rows(text, blanks);
    const std::string first = peek(rows) ? lowercase(rows[0]) : "";
    if (first.starts_with("<?xml") || first.starts_with("<graphml") || first.starts_with("<gexf")) {
        return "graphml";
    }
    if (first == "*vertices" || first == "*network") {
        return "pajek";
    }
    if ((first == "dl" || first == "dl,") &&
        (rows.size() == 1 || rows[1].find('=') != std::string_view::npos ||
         rows[2].starts_with('='))) {
        return "dl";
    }
    if (first == "graph[" || (first == "graph" && (rows.size() == 1 || rows[1] == "[")) ||
        (first == "creator" && rows.shown_row().find('"') != std::string::npos)) {
        return "gml";
    }
    if (looks_like_mpx(text)) {
        return "mpx";
    }
    if (looks_like_muxviz(text)) {
        return "muxviz";
    }
    return options.columns.empty() && looks_like_matrix(text) ? "matrix" : "table";
}

const InputFormat &format_named(std::string_view name) {
    const auto *found = std::ranges::find(input_formats, name, &InputFormat::name);
    if (found == input_formats.end()) {
        fail("unknown input format ", shown(name), "; choose from ", listed(input_format_names()));
    }
    return *found;
}

const InputFormat &format_of(const Text &text, const ReadOptions &options) {
    if (!options.format.empty()) {
        return format_named(lowercase(options.format));
    }
    // Infomap shares its ending with Pajek.
    if (looks_like_infomap(text)) {
        return format_named("infomap");
    }
    // networkx writes to a file of any name.
    if (!looks_like_json(text) && looks_like_networkx(text)) {
        return format_named("networkx");
    }
    const std::string name = plain_name(text.path());
    for (const InputFormat &format : input_formats) {
        for (const std::string_view ending : format.endings) {
            if (!ending.empty() && name.ends_with(ending)) {
                return format;
            }
        }
    }
    return format_named(format_by_contents(text, options));
}

std::string file_stem(const fs::path &path) {
    return path == "-" ? "stdin"
                       : (lowercase(path.extension().string()) == ".gz" ? path.stem() : path)
                             .stem()
                             .string();
}

/// Each layer is named after its file, with the folders where that is needed to tell them apart.
std::string layer_name(const std::string &path, const std::vector<std::string> &paths) {
    if (std::ranges::count(paths, path) > 1) {
        fail(place(path), " is given twice; give each file once");
    }
    const auto namesakes = std::ranges::count(paths, file_stem(path),
                                              [](const auto &other) { return file_stem(other); });
    return place(namesakes > 1 ? path : file_stem(path));
}

void read_source(const Source &source, LinkTableBuilder &builder) {
    if (source.text.contents().find_first_not_of(" \t\r\n") == std::string_view::npos) {
        fail_in(source.text.path(), 0, "the file is empty; give one row for each link");
    }
    if (const std::string order = lowercase(source.options.date_order);
        !order.empty() && order != "dmy" && order != "mdy") {
        fail(spelled("date_order"), " must be dmy or mdy; got ", shown(order));
    }
    const InputFormat &format = format_of(source.text, source.options);
    const std::array with_columns{read_table, read_comunelab, read_muxviz, read_json,
                                  read_networkx};
    if (!source.options.columns.empty() && std::ranges::count(with_columns, format.read) == 0) {
        note(spelled("columns"), " was ignored for ", place(source.text.path()),
             ", whose format is ", format.name);
    }
    format.read(source, builder);
    if (builder.nodes().size() == 0 && source.alone) {
        fail_in(source.text.path(), 0, "the file holds no links; give one row for each link");
    }
}

LinkTable read_layer_files(const std::vector<std::string> &paths, const ReadOptions &options) {
    check_size(0, paths.size(), 0);
    std::size_t bytes = 0;
    for (const std::string &path : paths) {
        std::error_code error;
        if (fs::is_directory(path, error)) {
            fail(place(path), " is a folder; give one folder alone, or one file for each layer");
        }
        for (const char *ending : {"layers.txt", "nodes.txt", "nodes.csv"}) {
            if (plain_name(path).ends_with(ending)) {
                fail(place(path), " is named like a list of labels, not a layer; give the folder "
                                  "or the file of links alone, or rename it");
            }
        }
        const std::size_t size = fs::file_size(path, error);
        bytes += error ? 0 : size;
    }
    LinkTableBuilder builder(bytes);
    for (const std::string &path : paths) {
        read_source({Text::load(path, options.encoding), options, layer_name(path, paths), false},
                    builder);
    }
    return std::move(builder).finish();
}

} // namespace

LinkTable read_link_table(const Text &text, const ReadOptions &options) {
    LinkTableBuilder builder(text.contents().size());
    read_source({text, options, place(file_stem(text.path()))}, builder);
    return std::move(builder).finish();
}

Network read_network(const Text &text, const ReadOptions &options) {
    return assemble(read_link_table(text, options), options);
}

Network read_network(const std::vector<std::string> &paths, const ReadOptions &options) {
    if (paths.empty()) {
        fail("no path was given; name a file, a folder, or one file for each layer");
    }
    if (paths.size() > 1) {
        return assemble(read_layer_files(paths, options), options);
    }
    std::error_code ignored;
    const std::string path =
        fs::is_directory(paths[0], ignored) ? main_file(paths[0]).string() : paths[0];
    // A statement of its own, so that the text is freed before the network is indexed.
    LinkTable raw = read_link_table(Text::load(path, options.encoding), options);
    return assemble(std::move(raw), options);
}

PairList read_test_links(const std::string &path, const std::vector<std::string> &columns,
                         const std::string &encoding) {
    std::error_code ignored;
    const Text text =
        Text::load(fs::is_directory(path, ignored) ? main_file(path).string() : path, encoding);
    const ReadOptions options{.encoding = encoding};
    // A benchmark's test_edges.txt has labels where a CoMuNeLab file has weights.
    if (text.path() == path &&
        (!columns.empty() || format_of(text, options).read == read_table ||
         plain_name(path).ends_with("edges.txt") || is_json_pair_list(text))) {
        PairList list = read_pair_list(text, columns);
        if (!list.bad_label.empty()) {
            throw Error(list.bad_label, IGRAPH_PARSEERROR);
        }
        return list;
    }
    const LinkTable raw = read_link_table(text, options);
    const bool unnamed = raw.layers.all() == std::vector{place(file_stem(text.path()))};
    PairList list{text.path(), {}};
    for (std::size_t layer = 0; layer < raw.rows.size(); ++layer) {
        const LayerRows &rows = raw.rows[layer];
        for (std::size_t row = 0; row < rows.ends.size(); ++row) {
            const IdPair link = rows.ends[row];
            list.pairs.push_back({raw.nodes[link.u], raw.nodes[link.v],
                                  unnamed ? "" : raw.layers[layer], std::nullopt, 0,
                                  rows.values(row).weight == 0});
        }
    }
    return list;
}

std::vector<std::string> input_format_names() {
    std::vector<std::string> names(input_formats.size());
    std::ranges::transform(input_formats, names.begin(), &InputFormat::name);
    return names;
}

} // namespace linkplex::detail
