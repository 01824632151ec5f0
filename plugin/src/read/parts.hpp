// Reads what a binding holds in memory.
#pragma once

#include "network/network.hpp"
#include "read/columns/roles.hpp"

#include <linkplex/parts.hpp>

namespace linkplex::detail {

bool is_matrix(const NetworkPart &grid);
Roles roles_of(const NetworkPart &part, const ReadOptions &options);
Network read_parts(const std::vector<NetworkPart> &parts, const ReadOptions &options);

} // namespace linkplex::detail
