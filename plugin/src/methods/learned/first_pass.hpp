// A narrow search of all nodes for the best links of a large network.
#pragma once

#include "methods/learned/scorer.hpp"

namespace linkplex::detail {

struct FirstPass {
    /// The best first. An unordered pair may stand there both ways round.
    std::vector<ScoredPair> links;
    /// In words, the pairs that it scored.
    const char *candidates;
};

/// The sieve that each of so many nodes gets in the first pass.
Sieve first_sieve(const Sieves &sieves, const WorkBudget &budget, std::size_t nodes);

FirstPass first_pass(const LearnedScorer &model, const LinkQuery &query);

} // namespace linkplex::detail
