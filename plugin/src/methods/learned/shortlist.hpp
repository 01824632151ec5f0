// What the learned method does where it cannot score all pairs. Each says so in a note.
#pragma once

#include "measure/ranking.hpp"
#include "score/best_links.hpp"

namespace linkplex::detail {

/// The pairs that MAA ranks best, and the pairs that only other layers link.
std::vector<Pair> shortlist(const Snapshot &network, const LinkQuery &query);

/// Ranks all the positives against a weighted sample of the negatives.
Ranking rank_against_sample(const Scorer &scorer, const PairSpace &space, Layer target,
                            std::span<const Pair> positives, std::uint64_t seed);

} // namespace linkplex::detail
