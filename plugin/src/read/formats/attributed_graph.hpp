// Runs one of igraph's readers, and takes names, layers and weights from the graph's attributes.
#pragma once

#include "read/formats/formats.hpp"

#include <cstdio>

namespace linkplex::detail {

/// `text` is the source's text as the reader needs it, and is not empty.
void add_graph_file(const Source &source, std::string text, LinkTableBuilder &builder,
                    igraph_error_t (*reader)(igraph_t *, FILE *));

} // namespace linkplex::detail
