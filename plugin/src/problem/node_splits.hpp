// The protocols that choose nodes, hide links of theirs, and test only their pairs.
#pragma once

#include "problem/splits.hpp"

namespace linkplex::detail {

/// For `newcomers`, `respondents` and `rows`.
Splitter splitter_of_nodes(Hidden hidden);

Split latest_links_test(const Problem &problem);
/// The training links, in which the sources of these links are the ones tested. Under `rows`, those
/// are the ends whose rows are unknown.
Snapshot with_sources_tested(const Problem &problem, std::span<const Pair> links);
/// The known pairs of the sources that a split chose; of all, if it chose none.
PairSpace pairs_of_tested_sources(const Problem &problem);

} // namespace linkplex::detail
