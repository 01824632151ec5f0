// The best k of a scorer's pairs. Links are ranked by falling tie key, then by Snapshot::pair_key.
#pragma once

#include "score/scorer.hpp"

#include <optional>

namespace linkplex::detail {

/// Bounds the memory that a result can take.
inline constexpr std::size_t max_listed_links = 50'000'000;

struct LinkQuery {
    Missing missing;
    std::size_t k;
    /// Whether k counts for each node, or for all together.
    bool per_node = false;
    /// Only links of these nodes; none means all nodes, by rising id.
    std::optional<std::vector<Node>> nodes{};
};

/// A selected node comes first in its links; otherwise the smaller id does.
std::vector<ScoredPair> best_links(const Scorer &scorer, const LinkQuery &query);

/// The same, among the given distinct candidates only.
std::vector<ScoredPair> best_links_among(const Scorer &scorer, const LinkQuery &query,
                                         std::span<const Pair> candidates);

} // namespace linkplex::detail
