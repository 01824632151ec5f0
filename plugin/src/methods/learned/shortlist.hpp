// The candidates that the learned method ranks where it cannot score all pairs.
#pragma once

#include "score/best_links.hpp"

namespace linkplex::detail {

/// The pairs that MAA ranks best, and the pairs that only other layers link. Notes that.
std::vector<Pair> shortlist_by_maa(const Snapshot &network, const LinkQuery &query);

} // namespace linkplex::detail
