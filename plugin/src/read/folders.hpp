// Finds a network's files in a folder.
#pragma once

#include "read/files.hpp"

namespace linkplex::detail {

using Paths = std::vector<std::filesystem::path>;

/// The file name without an ending such as ".gz".
std::string unpacked_name(const std::filesystem::path &file);
/// The same in lower case.
std::string plain_name(const std::filesystem::path &file);

/// The files of a folder whose plain names end in one of these ways, sorted.
Paths files_ending(const Files &files, const std::filesystem::path &folder,
                   const std::vector<std::string_view> &endings);

Paths muxviz_configs(const Files &files, const std::filesystem::path &folder);

/// The one file that holds or lists the links of a folder or of its Dataset folder; or else those
/// whose names have one of the `endings`.
Paths network_files(Files &files, const std::string &path,
                    const std::vector<std::string_view> &endings);

/// The CoMuNeLab file of a `kind`, "layers" or "nodes", that belongs to a file of links; empty if
/// there is none.
std::filesystem::path side_file(const Files &within, const std::filesystem::path &links,
                                std::string_view kind);

} // namespace linkplex::detail
