// From the lists that an evaluation is given to pairs of one target.
#pragma once

#include "evaluate/evaluation.hpp"
#include "read/pair_resolver.hpp"

namespace linkplex::detail {

struct ResolvedTest {
    TestLinks links;
    std::size_t unknown_pairs = 0;
};

ResolvedTest resolve_test(const PairResolver &resolver, const PairList &list,
                          std::vector<std::size_t> rows, Layer target, const std::string &layer);

void add_known_links(const PairResolver &resolver, const PairList &list, Layer target,
                     std::vector<Pair> &links);
void note_unknown_nodes(const PairResolver &resolver, const PairList &list, Layer target);

/// A labelled list without queries gets them if each link is followed by non-links of its own
/// source.
PairList with_queries(PairList list);

/// Those for this target and split, which is counted from 0, as Nodes of the problem's training
/// links.
std::vector<ScoredPair> resolve_scores(const PairResolver &resolver, const PairList &list,
                                       const Problem &problem, std::size_t split);

} // namespace linkplex::detail
