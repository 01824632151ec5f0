// Runs a method under a protocol, or on given test links, and averages the repeats.
#pragma once

#include "measure/test_negatives.hpp"
#include "methods/maa/tuner.hpp"
#include "methods/predictor.hpp"
#include "problem/problem.hpp"

#include <linkplex/evaluate.hpp>

#include <optional>

namespace linkplex::detail {

/// Tunes on the problem's whole network.
Tuner make_tuner(const Problem &problem, Surface surface);

/// MRR and hits cost as much as all other metrics together.
enum class WithRanks { no, yes };

/// The scores of a user's own method, given the problem on a split's training links and that
/// split's number from 0.
using OwnMethod = std::function<std::vector<ScoredPair>(const Problem &, std::size_t)>;

/// Throws Untestable or Unsuitable where the problem cannot be done. `own` takes the place of the
/// problem's method.
Evaluation evaluate_hidden(const Problem &problem, WithRanks ranks = WithRanks::yes,
                           const OwnMethod &own = nullptr);

/// All pairs that are not among them rank last.
Predictor predictor_of_scores(const Problem &problem, std::vector<ScoredPair> scores);

struct TestLinks {
    std::vector<Pair> positives;
    /// None means all other pairs that the target layer does not link.
    std::optional<std::vector<Pair>> negatives;
    /// Further true links, which are no rivals in the ranks.
    std::vector<Pair> known{};
    /// The same positives and negatives by query, if they have any.
    std::vector<LabelledPairs> queries{};
};

/// Fits the method, unless it is given one that is `fitted`.
Evaluation evaluate_given(const Problem &given, TestLinks test, const Predictor *fitted = nullptr);

} // namespace linkplex::detail
