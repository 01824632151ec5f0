#include "read/files.hpp"

#include "platform/paths.hpp"
#include "read/text/workbook.hpp"

#include <algorithm>

namespace linkplex::detail {
namespace {

namespace fs = std::filesystem;

/// macOS leaves a hidden twin of each file in an archive, and Excel one beside an open workbook.
bool is_hidden(const fs::path &name) {
    return std::ranges::any_of(name, [](const fs::path &part) {
        return part.string().starts_with('.') || part.string().starts_with("~$") ||
               part == "__MACOSX";
    });
}

} // namespace

std::optional<Text> Files::unpack(const std::string &path, Buffer<char> bytes) {
    const std::size_t packed = bytes.size();
    decompress(path, bytes);
    if (!detail::is_archive({bytes.data(), bytes.size()})) {
        if (is_compressed({bytes.data(), bytes.size()})) {
            fail_in(path, 0,
                    "expected text, found one packed file within another; unpack the outer one");
        }
        return Text(path, std::move(bytes), encoding_);
    }
    std::vector<Member> members = members_of(path, {bytes.data(), bytes.size()});
    if (std::ranges::count(members, "content.xml", &Member::name) > 0) {
        fail_in(path, 0,
                "expected text, found an OpenDocument file; save the sheet as CSV or xlsx");
    }
    const bool has_sheets = detail::is_workbook(members);
    if (has_sheets) {
        members = sheets_of(path, packed, members);
    }
    std::optional<fs::path> top;
    std::size_t unpacked = 0;
    for (auto &[name, contents] : members) {
        check_growth(path, packed, unpacked += contents.size());
        const fs::path inner = as_path(printable(name)).relative_path().lexically_normal();
        const fs::path own = as_path(path) / inner;
        if (is_hidden(inner) && !has_sheets) {
            continue;
        }
        if (!members_.try_emplace(own, std::move(contents)).second) {
            fail_in(path, 0, "the archive holds ", shown(name), " twice; pack it again");
        }
        top = top.value_or(own.parent_path());
        while (std::mismatch(top->begin(), top->end(), own.begin(), own.end()).first !=
               top->end()) {
            top = top->parent_path();
        }
        if (has_sheets) {
            sheets_[path].push_back(own);
        }
    }
    if (!top) {
        fail_in(path, 0, "it holds no file or table; give one row for each link");
    }
    archives_[path] = *top;
    return std::nullopt;
}

void Files::open_enclosing_archive(const fs::path &path) {
    std::error_code ignored;
    fs::path outer = path;
    while (outer.has_relative_path() && !fs::exists(outer, ignored)) {
        outer = outer.parent_path();
    }
    if (outer != path && !archives_.contains(outer.string()) &&
        fs::is_regular_file(outer, ignored)) {
        unpack(outer.string(), read_bytes(outer.string()));
    }
}

std::optional<Text> Files::open(const std::string &path) {
    std::error_code ignored;
    if (archives_.contains(path) || fs::is_directory(as_path(path), ignored)) {
        return std::nullopt;
    }
    open_enclosing_archive(as_path(path));
    const std::string outer = as_path(path).parent_path().string();
    if (const auto found = members_.find(
            as_path(is_workbook(outer) && !is_file(as_path(path)) ? path + ".csv" : path));
        found != members_.end()) {
        return Text(path, found->second, encoding_, is_workbook(outer));
    }
    if (is_workbook(outer)) {
        std::vector<std::string> names;
        std::ranges::transform(sheets_[outer], std::back_inserter(names),
                               [](auto &own) { return own.stem().string(); });
        fail_in(path, 0, "the workbook has no such sheet; choose from ", listed(names));
    }
    if (!within(as_path(path)).empty()) {
        return std::nullopt;
    }
    return unpack(path, read_bytes(path));
}

Text Files::load(const std::string &path) {
    std::optional<Text> text = open(path);
    if (!text && archives_.contains(path)) {
        if (const std::vector<fs::path> files = list(top_of(path)); files.size() == 1) {
            text = open(files[0].string());
        }
    }
    if (!text) {
        throw Error(concat("cannot read ", place(path),
                           ": it is a directory, or an archive of several files; name one file"),
                    IGRAPH_EFILE);
    }
    return std::move(*text);
}

bool Files::is_file(const fs::path &path) const {
    std::error_code ignored;
    return members_.contains(path.lexically_normal()) || members_.contains(path) ||
           fs::is_regular_file(path, ignored);
}

std::vector<fs::path> Files::list(const fs::path &folder) const {
    if (const auto found = sheets_.find(folder.string()); found != sheets_.end()) {
        return found->second;
    }
    std::vector<fs::path> files;
    for (const auto &[path, contents] : members_) {
        if (path.parent_path() == folder) {
            files.push_back(path);
        }
    }
    std::error_code ignored;
    for (const auto &entry : fs::directory_iterator(folder.empty() ? "." : folder, ignored)) {
        if (!is_hidden(entry.path().filename()) && !entry.is_directory(ignored)) {
            files.push_back(folder / entry.path().filename());
        }
    }
    std::sort(files.begin(), files.end());
    return files;
}

std::vector<fs::path> Files::within(const fs::path &folder) const {
    std::vector<fs::path> files;
    for (const auto &[path, contents] : members_) {
        if (std::mismatch(folder.begin(), folder.end(), path.begin(), path.end()).first ==
            folder.end()) {
            files.push_back(path);
        }
    }
    return files;
}

fs::path Files::top_of(const std::string &path) const {
    const auto found = archives_.find(path);
    return found == archives_.end() ? as_path(path) : found->second;
}

} // namespace linkplex::detail
