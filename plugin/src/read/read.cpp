#include "read/read.hpp"

#include "options/spelling.hpp"
#include "platform/paths.hpp"
#include "read/assemble.hpp"
#include "read/folders.hpp"
#include "read/formats/matrix_sets.hpp"
#include "read/inference/node_tables.hpp"
#include "read/intake.hpp"
#include <deque>

namespace linkplex::detail {
namespace {

namespace fs = std::filesystem;

/// Each layer is named after its file, with the folders where that is needed to tell them apart.
void name_layers(std::vector<FileDescription> &files) {
    std::map<std::string, std::size_t> namesakes;
    for (const FileDescription &file : files) {
        ++namesakes[file_stem(file.path)];
    }
    for (FileDescription &file : files) {
        if (file.layer.empty()) {
            file.layer =
                place(namesakes[file_stem(file.path)] > 1 ? file.path : file_stem(file.path));
        }
    }
}

void read_source(const Source &source, LinkTableBuilder &builder) {
    if (source.text.contents().find_first_not_of(" \t\r\n") == std::string_view::npos) {
        fail_in(source.text.path(), 0, "the file is empty; give one row for each link");
    }
    const Format &format = format_of(source);
    const bool has_columns = !source.options.columns.empty() || !source.file.columns.empty();
    for (const auto &[option, idle] : {std::pair("columns", has_columns && !format.takes_columns),
                                       {"layer_attribute", !source.layer_attribute().empty() &&
                                                               !format.takes_layer_attribute}}) {
        if (idle) {
            note(spelled(option), " was ignored for ", place(source.text.path()),
                 ", whose format is ", source.file.format);
        }
    }
    if (!format.takes_columns) {
        source.file.columns.clear();
    }
    format.read(source, builder);
    if (builder.nodes().size() == 0 && source.alone) {
        fail_in(source.text.path(), 0, "the file holds no links; give one row for each link");
    }
}

/// Follows folders, archives and a description to the files that hold a network, and reads them.
class NetworkFiles {
public:
    explicit NetworkFiles(const ReadOptions &options)
        : options_(options), files_(options.encoding) {}

    Files &files() { return files_; }

    /// `text` is what Files::open() gave for the only path.
    void add_only(const std::string &path, std::optional<Text> text) {
        if (auto found = text ? description_in(*text) : std::nullopt) {
            options_ = with_options(*found, options_);
            files_ = Files(options_.encoding);
            description_ = std::move(*found);
            return;
        }
        add(path, std::move(text), description_.files);
    }

    void add_all(const std::vector<std::string> &paths) {
        if (paths.empty()) {
            fail("no path was given; name a file, a folder, or one file for each layer");
        }
        if (paths.size() == 1) {
            add_only(paths[0], files_.open(paths[0]));
            return;
        }
        check_size(0, paths.size(), 0);
        for (const std::string &path : paths) {
            std::error_code ignored;
            if (std::ranges::count(paths, path) > 1) {
                fail(place(path), " is given twice; give each file once");
            }
            if (fs::is_directory(as_path(path), ignored)) {
                fail(place(path),
                     " is a folder; give one folder alone, or one file for each layer");
            }
            if (plain_name(as_path(path)).ends_with("layers.txt") ||
                plain_name(as_path(path)).ends_with("nodes.txt")) {
                fail(place(path), " is named like a list of labels, not a layer; give the folder "
                                  "or the file of links alone, or rename it");
            }
            add_file(path, description_.files);
        }
    }

    LinkTable link_table() {
        std::vector<FileDescription> files = opened_archives(std::move(description_.files));
        name_layers(files);
        std::size_t bytes = 0;
        std::deque<std::optional<Text>> texts;
        std::vector<Source> sources;
        for (FileDescription &file : files) {
            const Text &text = texts.emplace_back().emplace(
                first_text_ ? *std::exchange(first_text_, {}) : files_.load(file.path));
            if (description_in(text)) {
                fail_in(file.path, 0, "a description stands for a whole network; give it alone");
            }
            bytes += text.contents().size();
            sources.push_back({text, options_, file, files_, file.layer, files.size() == 1});
        }
        const bool has_one_table_of_links = files.size() > 1 && find_node_tables(sources);
        if (files.size() > 1) {
            name_sets_of_matrix_files(sources);
        }
        Intake intake(options_, bytes);
        for (std::size_t i = 0; i < files.size(); ++i) {
            const bool alone =
                files.size() == 1 || (has_one_table_of_links && files[i].columns.empty());
            intake.add(std::move(files[i]), [&](FileDescription &file, LinkTableBuilder &builder) {
                read_source(
                    {*texts[i], options_, file, files_, file.layer, alone, {}, files.size() > 1},
                    builder);
            });
            texts[i].reset();
        }
        return std::move(intake).finish(description_);
    }

    Network network() {
        return assemble(link_table(), options_, [&](Network &network) {
            network.description = std::make_shared<const Description>(description_);
        });
    }

    [[nodiscard]] const Description &description() const { return description_; }

private:
    void add_file(const std::string &path, std::vector<FileDescription> &files) const {
        files.push_back({path, options_.format, "", options_.layer_attribute});
    }

    void add(const std::string &path, std::optional<Text> text,
             std::vector<FileDescription> &files) {
        if (text) {
            first_text_ = std::move(text);
            add_file(path, files);
            return;
        }
        const Paths found = network_files(files_, path, network_file_endings());
        for (const fs::path &file : found) {
            add_file(file.string(), files);
        }
        // A single sheet is most often called Sheet1.
        if (found.size() == 1 && files_.is_workbook(path)) {
            files.back().layer = place(file_stem(path));
        }
    }

    /// Among several files, each archive or workbook stands for those that it holds.
    std::vector<FileDescription> opened_archives(std::vector<FileDescription> given) {
        std::vector<FileDescription> files;
        for (FileDescription &file : given) {
            const std::string ending = as_path(plain_name(as_path(file.path))).extension().string();
            if (!first_text_ && file.columns.empty() &&
                has_word(" .zip .tar .tgz .xlsx ", ending) && !files_.open(file.path)) {
                add(file.path, std::nullopt, files);
            } else {
                files.push_back(std::move(file));
            }
        }
        return files;
    }

    ReadOptions options_;
    Files files_;
    Description description_;
    /// A pipe cannot be read again, and a large file should not be.
    std::optional<Text> first_text_;
};

bool is_pair_list(const Text &text, Files &files) {
    FileDescription file{text.path()};
    format_of({text, {}, file, files, ""});
    // A benchmark's test_edges.txt has labels where a CoMuNeLab file has weights.
    return file.format == "table" || plain_name(as_path(text.path())).ends_with("edges.txt") ||
           (is_json_pair_list(text) && !description_in(text));
}

} // namespace

std::string file_stem(const std::string &path) {
    return path == "-" ? "stdin" : as_path(unpacked_name(as_path(path))).stem().string();
}

LinkTable read_link_table(Text text, const ReadOptions &options) {
    NetworkFiles input(options);
    const std::string path = text.path();
    input.add_only(path, std::move(text));
    return input.link_table();
}

Network read_network(const std::string &path, Buffer<char> bytes, const ReadOptions &options) {
    NetworkFiles input(options);
    input.add_only(path, input.files().unpack(path, std::move(bytes)));
    return input.network();
}

Network read_network(const std::vector<std::string> &paths, const ReadOptions &options) {
    NetworkFiles input(options);
    input.add_all(paths);
    return input.network();
}

LinkTable read_link_table(const std::vector<std::string> &paths, const ReadOptions &options,
                          Description &description) {
    NetworkFiles input(options);
    input.add_all(paths);
    LinkTable table = input.link_table();
    description = input.description();
    return table;
}

PairList read_test_links(const std::string &path, const std::vector<std::string> &columns,
                         const std::string &encoding) {
    // Only names are wanted, and the network says what sets they are in.
    NetworkFiles input({.encoding = encoding, .kind = {.one_mode = true}});
    std::optional<Text> text = input.files().open(path);
    if (!text && input.files().is_archive(path) &&
        input.files().list(input.files().top_of(path)).size() == 1) {
        text = input.files().load(path);
    }
    if (text && (!columns.empty() || is_pair_list(*text, input.files()))) {
        PairList list = read_pair_list(*text, columns);
        if (!list.bad_label.empty()) {
            throw Error(list.bad_label, IGRAPH_PARSEERROR);
        }
        return list;
    }
    input.add_only(path, std::move(text));
    const LinkTable raw = input.link_table();
    const std::vector<FileDescription> &files = input.description().files;
    const bool unnamed = files.size() == 1 && raw.layers.all() == std::vector{files[0].layer};
    PairList list{files.size() == 1 ? files[0].path : path, {}};
    for (std::size_t layer = 0; layer < raw.rows.size(); ++layer) {
        const LayerRows &rows = raw.rows[layer];
        for (std::size_t row = 0; row < rows.ends.size(); ++row) {
            const auto [u, v] = rows.ends[row];
            list.pairs.push_back({raw.nodes[u], raw.nodes[v], unnamed ? "" : raw.layers[layer],
                                  std::nullopt, 0, rows.values(row).weight == 0});
        }
    }
    return list;
}

} // namespace linkplex::detail
