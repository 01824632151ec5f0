// The nodes of a format that lists them apart from its links.
#pragma once

#include "read/formats/formats.hpp"

namespace linkplex::detail {

/// Any member may be empty. A node with no id and no label is called by its number, from 1.
struct ListedNode {
    std::string id{};
    std::string label{};
    std::string type{};
    /// Names and values.
    std::vector<std::pair<std::string, std::string>> attributes{};
};

/// A file on its own tells nodes apart by id. Among several files, only names can match nodes.
std::vector<NodeId> add_listed_nodes(const Source &source, const std::vector<ListedNode> &listed,
                                     LinkTableBuilder &builder);

/// Turns each reference such as &#233; into its character, but for the `escaped` among " and &.
std::string with_plain_characters(std::string_view text, std::string_view escaped = "");

/// The count of nodes in a header. Refuses one that the file is far too small to describe.
/// `earlier` nodes were declared before.
std::size_t declared_nodes(const Text &text, std::size_t line, std::string_view digits,
                           std::size_t earlier = 0);

} // namespace linkplex::detail
