// A graph whose edges have attributes, from a file or from a binding.
#pragma once

#include "read/formats/listed_nodes.hpp"

namespace linkplex::detail {

/// Which attribute of a graph's edges is their layer, weight or time.
Roles attribute_roles(const Source &source, const std::vector<std::string> &names);

struct AttributedGraph {
    std::vector<ListedNode> nodes;
    /// By position in `nodes`.
    std::vector<std::array<std::size_t, 2>> edges;
    /// By edge, or one for all.
    std::vector<Direction> directions;
    std::vector<std::string> attributes;
    /// As text; empty if the edge has none.
    std::function<std::string(std::size_t attribute, std::size_t edge)> value;
};

void add_graph(const Source &source, const AttributedGraph &graph, LinkTableBuilder &builder);

} // namespace linkplex::detail
