// Finds a network's files in a folder.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace linkplex::detail {

/// The file name in lower case, without ".gz".
std::string plain_name(const std::filesystem::path &file);

/// The files of a folder whose plain names end in one of these ways, sorted.
std::vector<std::filesystem::path> files_ending(const std::filesystem::path &folder,
                                                std::initializer_list<std::string_view> endings);

std::vector<std::filesystem::path> muxviz_configs(const std::filesystem::path &folder);

/// The file that holds or lists the links of a folder, or of its Dataset folder.
std::filesystem::path main_file(const std::filesystem::path &folder);

/// The CoMuNeLab file of a `kind`, "layers" or "nodes", that belongs to a file of links; empty if
/// there is none.
std::filesystem::path side_file(const std::filesystem::path &links, std::string_view kind);

} // namespace linkplex::detail
