// From paths to a network: finds the files and their formats, and calls their readers.
#pragma once

#include "network/network.hpp"
#include "read/pair_list.hpp"
#include "read/text/text.hpp"

#include <linkplex/io.hpp>

namespace linkplex::detail {

/// Its name without folders and endings.
std::string file_stem(const std::string &path);

Network read_network(const std::vector<std::string> &paths, const ReadOptions &options);

/// A network from the bytes of one file.
Network read_network(const std::string &path, Buffer<char> bytes, const ReadOptions &options);

/// The links of one text as it gives them, before any cleaning.
LinkTable read_link_table(Text text, const ReadOptions &options);
/// The same for files, with how they were read.
LinkTable read_link_table(const std::vector<std::string> &paths, const ReadOptions &options,
                          Description &description);

/// A list of pairs, or the links of a network in any format but a table, such as a later snapshot.
PairList read_test_links(const std::string &path, const std::vector<std::string> &columns,
                         const std::string &encoding);

} // namespace linkplex::detail
