// Non-links that are as hard to tell from the test links as the field's tests make them.
#pragma once

#include "problem/problem.hpp"

namespace linkplex::detail {

struct LabelledPairs {
    std::vector<Pair> links;
    std::vector<Pair> non_links;
};

/// One non-link for each link, as the options ask. A link for which there is none is left out. The
/// result depends on the ids and on the order of the links, and not on the Nodes. `known` links are
/// never drawn.
LabelledPairs draw_test_negatives(const Problem &problem, std::span<const Pair> links,
                                  std::span<const Pair> known);

} // namespace linkplex::detail
