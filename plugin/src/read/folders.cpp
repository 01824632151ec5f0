#include "read/folders.hpp"

#include "read/text/text.hpp"

#include <algorithm>

namespace linkplex::detail {
namespace {

namespace fs = std::filesystem;

std::string file_names(const std::vector<fs::path> &files) {
    std::vector<std::string> names(files.size());
    std::ranges::transform(files, names.begin(),
                           [](const fs::path &file) { return file.filename().string(); });
    return listed(names, 10);
}

/// The files of the most telling kind that the folder has.
std::vector<fs::path> main_candidates(const fs::path &folder) {
    for (const auto &files :
         {files_ending(folder, {"multiplex.edges"}), muxviz_configs(folder),
          files_ending(folder, {".edges", "edges.txt"}), files_ending(folder, {"edges.csv"}),
          files_ending(folder, {".mpx"})}) {
        if (!files.empty()) {
            return files;
        }
    }
    return {};
}

} // namespace

std::string plain_name(const fs::path &file) {
    const std::string name = lowercase(file.filename().string());
    return name.ends_with(".gz") ? name.substr(0, name.size() - 3) : name;
}

std::vector<fs::path> files_ending(const fs::path &folder,
                                   std::initializer_list<std::string_view> endings) {
    std::vector<fs::path> files;
    std::error_code ignored;
    for (const auto &entry : fs::directory_iterator(folder.empty() ? "." : folder, ignored)) {
        const std::string name = plain_name(entry.path());
        // macOS leaves a hidden twin of each file in an archive.
        if (!name.starts_with('.') && !entry.is_directory(ignored) &&
            std::ranges::any_of(endings,
                                [&](std::string_view ending) { return name.ends_with(ending); })) {
            files.push_back(folder / entry.path().filename());
        }
    }
    std::sort(files.begin(), files.end());
    return files;
}

std::vector<fs::path> muxviz_configs(const fs::path &folder) {
    return files_ending(folder, {"config.txt", ".config"});
}

fs::path main_file(const fs::path &folder) {
    std::vector<fs::path> files = main_candidates(folder);
    if (files.empty()) {
        files = main_candidates(folder / "Dataset");
    }
    if (files.empty()) {
        const std::string present = file_names(files_ending(folder, {""}));
        throw Error(
            concat(place(folder),
                   ": expected a *.edges, edges.txt, edges.csv, *.mpx or *config.txt file, found ",
                   present.empty() ? "no file" : present,
                   "; give the path of the network's file or files"),
            IGRAPH_EFILE);
    }
    if (files.size() > 1) {
        fail_in(folder, 0, "expected one network, found ", file_names(files),
                "; give the path of one, or of each if they are layers");
    }
    return files.front();
}

fs::path side_file(const fs::path &links, std::string_view kind) {
    const fs::path folder = links.parent_path();
    std::string stem = fs::path(plain_name(links)).stem().string();
    for (const std::string_view suffix : {"multiplex", "edges"}) {
        stem.resize(stem.size() - (stem.ends_with(suffix) ? suffix.size() : 0));
    }
    const std::string ending = concat(kind, ".txt");
    const std::vector<fs::path> files = files_ending(folder, {ending});
    for (const fs::path &file : files) {
        if (keyword(plain_name(file)) == keyword(stem + ending)) {
            return file;
        }
    }
    // A side file with another name belongs to these links only if nothing else could claim it.
    if (files.empty() || files_ending(folder, {".edges", "edges.txt"}) != std::vector{links}) {
        return {};
    }
    if (files.size() > 1) {
        fail_in(links, 0, "expected one ", kind, " file beside it, found ", file_names(files),
                "; remove or rename all but one");
    }
    return files.front();
}

} // namespace linkplex::detail
