// Finds the cheapest sieve that lets a model's best partners through.
#pragma once

#include "methods/learned/features.hpp"
#include "methods/learned/ranker.hpp"

namespace linkplex::detail {

/// A model's sieves. They come in a few widths, so that a shorter list is the start of a longer
/// one. The defaults are wide, and serve where none were tuned.
struct Sieves {
    static constexpr std::array<std::size_t, 3> list_lengths{10, 20, 40};

    std::size_t peers = most_peers;
    Evidence weights{1, 1, 0};
    std::array<std::size_t, list_lengths.size()> kept{300, 450, 600};

    /// The length that a list of `k` is sieved for.
    static std::size_t length_for(std::size_t k);
    [[nodiscard]] Sieve for_lists_of(std::size_t k) const;
};

/// Scores many partners of a few sources, and learns from them what the best look like.
Sieves tune_sieves(const Features &features, const Ranker &ranker, const WorkBudget &budget);

} // namespace linkplex::detail
