// Reads what a binding holds in memory.
#pragma once

#include "network/network.hpp"
#include "read/columns/roles.hpp"

#include <linkplex/parts.hpp>

namespace linkplex::detail {

bool is_matrix(const NetworkPart &grid);
Roles roles_of(const NetworkPart &part, const ReadOptions &options);
/// The links before any cleaning, and how they were read.
LinkTable table_of_parts(const std::vector<NetworkPart> &parts, const ReadOptions &options,
                         Description &description);
Network read_parts(const std::vector<NetworkPart> &parts, const ReadOptions &options);

} // namespace linkplex::detail
