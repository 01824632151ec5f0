// What kind of network the links are taken to be. By default it is the paper's: every layer is
// undirected and unweighted. docs/kinds.md has the details.
#pragma once

#include <string>
#include <vector>

namespace linkplex {

struct NetworkKind {
    /// Links run from source to target, but in layers that are undirected by their format, by
    /// `undirected_layers`, or because each link is given both ways.
    bool directed = false;
    std::vector<std::string> undirected_layers{};
    bool weighted = false;
    /// Sources and targets are two node sets, even where they share names.
    bool two_mode = false;
    /// Ignores node types, and does not look for two modes.
    bool one_mode = false;
    /// A file of rows `node,type`.
    std::string node_types{};

    bool operator==(const NetworkKind &) const = default;
};

} // namespace linkplex
