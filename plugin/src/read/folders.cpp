#include "read/folders.hpp"

#include "platform/paths.hpp"
#include "read/text/text.hpp"

#include <algorithm>
#include <array>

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
Paths main_candidates(const Files &files, const fs::path &folder) {
    for (const Paths &found :
         {files_ending(files, folder, {"multiplex.edges"}), muxviz_configs(files, folder),
          files_ending(files, folder, {".edges", "edges.txt"}),
          files_ending(files, folder, {"edges.csv"}), files_ending(files, folder, {".mpx"})}) {
        if (!found.empty()) {
            return found;
        }
    }
    return {};
}

Paths main_files(const Files &files, const std::string &path, const fs::path &folder) {
    for (Paths found :
         {main_candidates(files, folder), main_candidates(files, folder / "Dataset")}) {
        if (found.size() > 1) {
            fail_in(path, 0, "expected one network, found ", file_names(found),
                    "; give the path of one, or of each if they are layers");
        }
        // Gephi's play-edges.csv goes with play-nodes.csv.
        if (const std::string name = found.empty() ? "" : plain_name(found[0]);
            name.ends_with("edges.csv") && name != "edges.csv") {
            std::ranges::copy(files_ending(files, found[0].parent_path(),
                                           {name.substr(0, name.rfind("edges")) + "nodes.csv"}),
                              std::back_inserter(found));
        }
        if (!found.empty()) {
            return found;
        }
    }
    return {};
}

/// NodeXL keeps its links in the sheet Edges; its other sheets draw them and sum them up.
Paths sheets_with_tables(Files &files, Paths sheets) {
    const auto has = [&](const fs::path &sheet, std::string_view text) {
        return files.load(sheet.string()).contents().find(text) != std::string_view::npos;
    };
    for (const fs::path &sheet : sheets) {
        if (sheet.stem() == "Edges" && has(sheet, "Vertex 1\tVertex 2")) {
            return {sheet};
        }
    }
    std::erase_if(sheets, [&](const fs::path &sheet) { return !has(sheet, "\t"); });
    return sheets;
}

bool is_about_the_data(const fs::path &file) {
    const std::string name = plain_name(file);
    return std::ranges::any_of(
        std::array{"readme", "license", "licence", "citation", "copying", "changelog"},
        [&](const char *word) { return name.starts_with(word); });
}

} // namespace

std::string unpacked_name(const fs::path &file) {
    const std::string ending = lowercase(file.extension().string());
    const bool packed = ending == ".gz" || ending == ".bz2" || ending == ".xz" || ending == ".zst";
    return (packed ? file.stem() : file.filename()).string();
}

std::string plain_name(const fs::path &file) {
    return lowercase(unpacked_name(file));
}

Paths files_ending(const Files &files, const fs::path &folder,
                   const std::vector<std::string_view> &endings) {
    Paths found = files.list(folder);
    std::erase_if(found, [&](const fs::path &file) {
        const std::string name = plain_name(file);
        return std::ranges::none_of(
            endings, [&](std::string_view ending) { return name.ends_with(ending); });
    });
    return found;
}

Paths muxviz_configs(const Files &files, const fs::path &folder) {
    return files_ending(files, folder, {"config.txt", ".config"});
}

Paths network_files(Files &files, const std::string &path,
                    const std::vector<std::string_view> &endings) {
    fs::path folder = files.top_of(path);
    Paths all = files.within(folder).empty() || files.is_workbook(path) ? files.list(folder)
                                                                        : files.within(folder);
    if (!files.is_workbook(path)) {
        std::erase_if(all, is_about_the_data);
    }
    // A download has its README above its data.
    if (!all.empty() &&
        std::ranges::count(all, all[0].parent_path(), &fs::path::parent_path) == std::ssize(all)) {
        folder = all[0].parent_path();
    }
    Paths found =
        files.is_workbook(path) ? sheets_with_tables(files, all) : main_files(files, path, folder);
    const bool has_main_file = !found.empty();
    if (found.empty() && !files.is_workbook(path)) {
        found =
            all.size() == 1 && files.is_archive(path) ? all : files_ending(files, folder, endings);
        std::erase_if(found, is_about_the_data);
    }
    if (found.empty()) {
        throw Error(concat(place(path),
                           ": expected tables, or files of another known format, found ",
                           all.empty() ? "no file" : file_names(all),
                           "; give the path of the network's file or files"),
                    IGRAPH_EFILE);
    }
    const bool says_what_it_read = !has_main_file && all.size() > 1;
    // A main file is read with the lists of names beside it, and a config with all that it lists.
    std::erase_if(all, [&](const fs::path &file) {
        const std::string stem = as_path(plain_name(file)).stem().string();
        return std::ranges::count(found, file) > 0 ||
               (has_main_file &&
                (!muxviz_configs(files, found[0].parent_path()).empty() ||
                 stem.ends_with("nodes") || stem.ends_with("layers") || stem.ends_with("layout")));
    });
    if (says_what_it_read || !all.empty()) {
        note(place(path), ": read ", file_names(found),
             all.empty() ? "" : ", and left out " + file_names(all));
    }
    return found;
}

fs::path side_file(const Files &within, const fs::path &links, std::string_view kind) {
    const fs::path folder = links.parent_path();
    std::string stem = as_path(plain_name(links)).stem().string();
    for (const std::string_view suffix : {"multiplex", "edges"}) {
        stem.resize(stem.size() - (stem.ends_with(suffix) ? suffix.size() : 0));
    }
    const std::string ending = concat(kind, ".txt");
    const std::vector<fs::path> files = files_ending(within, folder, {ending});
    for (const fs::path &file : files) {
        if (keyword(plain_name(file)) == keyword(stem + ending)) {
            return file;
        }
    }
    // A side file with another name belongs to these links only if nothing else could claim it.
    if (files.empty() ||
        files_ending(within, folder, {".edges", "edges.txt"}) != std::vector{links}) {
        return {};
    }
    if (files.size() > 1) {
        fail_in(links.string(), 0, "expected one ", kind, " file beside it, found ",
                file_names(files), "; remove or rename all but one");
    }
    return files.front();
}

} // namespace linkplex::detail
