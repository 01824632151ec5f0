// The options that say what was observed: who responded, and which pairs are known to be no links.
#pragma once

#include "network/network.hpp"

namespace linkplex::detail {

void read_observed(const ReadOptions &options, Network &network);

} // namespace linkplex::detail
