// The files that a network is read from. An archive or a workbook becomes a folder in memory, so
// that what follows treats "net.zip/work.csv" as any other path.
#pragma once

#include "read/text/packed.hpp"
#include "read/text/text.hpp"

#include <filesystem>
#include <map>
#include <optional>

namespace linkplex::detail {

class Files {
public:
    explicit Files(std::string encoding) : encoding_(std::move(encoding)) {}

    /// None for a folder, or for an archive, which is a folder from then on.
    std::optional<Text> open(const std::string &path);
    /// A text, or the only file of an archive.
    Text load(const std::string &path);
    /// As open(), for bytes that are in memory.
    std::optional<Text> unpack(const std::string &path, Buffer<char> bytes);

    [[nodiscard]] bool is_file(const std::filesystem::path &path) const;
    [[nodiscard]] bool is_archive(const std::string &path) const {
        return archives_.contains(path);
    }
    [[nodiscard]] bool is_workbook(const std::string &path) const { return sheets_.contains(path); }
    /// The files directly in a folder, but for hidden ones: sorted, or for a workbook in its order.
    [[nodiscard]] std::vector<std::filesystem::path>
    list(const std::filesystem::path &folder) const;
    /// The files of an archive that are in one of its folders, at any depth.
    [[nodiscard]] std::vector<std::filesystem::path>
    within(const std::filesystem::path &folder) const;
    /// For an archive, the deepest folder that holds all of its files; else the path itself.
    [[nodiscard]] std::filesystem::path top_of(const std::string &path) const;

private:
    /// Opens the archive that a path leads into, if it does.
    void open_enclosing_archive(const std::filesystem::path &path);

    std::string encoding_;
    std::map<std::filesystem::path, Buffer<char>> members_;
    std::map<std::string, std::filesystem::path> archives_; ///< with the top of each
    std::map<std::string, std::vector<std::filesystem::path>> sheets_;
};

} // namespace linkplex::detail
