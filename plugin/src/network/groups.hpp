// Many small networks as one. A node's id is GROUP:ID, and its name is the bare id.
#pragma once

#include "network/shape.hpp"

namespace linkplex::detail {

/// While a table is read, this parts a node's group from its id, since no cell holds it.
inline constexpr char group_mark = '\x1F';

inline std::string id_in_group(std::string_view group, std::string_view id, char mark = ':') {
    return std::string(group).append(1, mark).append(id);
}

/// Gives the nodes whose ids have the mark their groups and their final names.
void settle_groups(LinkTable &table);

void number_groups(const LinkTable &table, Shape &shape);

/// The group whose name and a colon start the text.
std::optional<std::uint32_t> group_named_in(const Shape &shape, std::string_view text);

} // namespace linkplex::detail
