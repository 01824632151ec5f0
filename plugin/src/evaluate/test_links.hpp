// A user's own test links, made ready to rank.
#pragma once

#include "evaluate/evaluation.hpp"

namespace linkplex::detail {

struct LeftOut {
    std::size_t known_links = 0; ///< counted even where they are kept
    std::size_t cold_links = 0;
};

/// Notes what is wrong with the list, and leaves out what the options say. Throws Untestable if
/// nothing remains.
LeftOut prepare_test(const Problem &problem, TestLinks &test);

/// The test links that the selection leaves. Throws Untestable if there is none.
std::vector<Pair> selected_links(const Problem &problem, std::vector<Pair> links);

/// So that the first ones are a fair sample, and another for each seed.
std::vector<Pair> in_random_order(const Problem &problem, std::vector<Pair> links);

} // namespace linkplex::detail
