// From paths to a network: finds each file's format and calls its reader.
#pragma once

#include "io/text.hpp"
#include "network/network.hpp"

#include <linkplex/io.hpp>

namespace linkplex::detail {

Network read_network(const std::vector<std::string> &paths, const ReadOptions &options);

/// A network from one text that is already in memory.
Network read_network(const Text &text, const ReadOptions &options);

std::vector<std::string> input_format_names();

} // namespace linkplex::detail
