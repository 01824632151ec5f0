// The best k of a scorer's pairs. Links are ranked by falling tie key, then by PairSpace::key.
#pragma once

#include "score/scorer.hpp"

#include <optional>

namespace linkplex::detail {

/// Bounds the memory that a result can take.
inline constexpr std::size_t max_listed_links = 50'000'000;

struct LinkQuery {
    const PairSpace &space;
    Excluded excluded;
    std::size_t k;
    /// Whether k counts for each node, or for all together.
    bool per_node = false;
    /// Only links of these nodes; none means all nodes, by rising id.
    std::optional<std::vector<Node>> nodes{};
    /// Only links that score at least this.
    double least = std::numeric_limits<double>::lowest();
    /// Where k counts for all together, only the pairs that fall to this share of the nodes.
    Shard shard{};
    /// Whether a node's links are only those into it. The pairs must be ordered.
    bool incoming = false;

    /// Whether it asks for the best links of the whole network, and about no node of its own.
    [[nodiscard]] bool is_overall() const { return !per_node && !nodes; }
    /// The nodes that it asks about, in the order of their lists.
    [[nodiscard]] std::vector<Node> rows() const;
};

/// Ordered pairs come source first. In others a selected node comes first, or else the smaller id.
/// The best links of a node are those from it, unless it can only be a target.
std::vector<ScoredPair> best_links(const Scorer &scorer, const LinkQuery &query);

/// A scorer whose rows hold only these distinct, canonical pairs.
std::unique_ptr<Scorer> restricted_to(const Scorer &scorer, const PairSpace &space,
                                      std::vector<Pair> pairs);

/// One that scores these pairs in the order of their scores, from 1 up, so that all others come
/// last.
std::unique_ptr<Scorer> scorer_of_places(const PairSpace &space, std::vector<ScoredPair> links);

} // namespace linkplex::detail
