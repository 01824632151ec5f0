// Runs one of igraph's readers, and takes names, layers and values from the graph's attributes.
#pragma once

#include "read/formats/graph.hpp"

#include <cstdio>

namespace linkplex::detail {

struct GraphText {
    /// The source's text as the reader needs it; not empty.
    std::string text;
    igraph_error_t (*reader)(igraph_t *, FILE *);
    /// The id in the file, from the one that the reader gives.
    std::function<std::string(const std::string &)> true_id;
    /// By edge, if the reader does not keep them.
    std::vector<Direction> directions{};
};

void add_graph_file(const Source &source, GraphText graph_text, LinkTableBuilder &builder);

} // namespace linkplex::detail
