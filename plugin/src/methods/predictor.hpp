// A method, tuned or fitted on a training network, and what can be asked of it.
#pragma once

#include "measure/ranking.hpp"
#include "problem/problem.hpp"
#include "score/best_links.hpp"

#include <linkplex/predict.hpp>

namespace linkplex::detail {

class LearnedScorer;

class Predictor {
public:
    /// Sees nothing but `training`, which must outlive the predictor.
    Predictor(Problem problem, const Snapshot &training);
    /// Trains on the problem's whole network, and notes if validation speaks against the result.
    explicit Predictor(const Problem &problem);

    [[nodiscard]] const Problem &problem() const { return problem_; }
    [[nodiscard]] const std::vector<double> &eta() const { return eta_; }
    [[nodiscard]] const std::vector<NamedValue> &coefficients() const { return coefficients_; }

    [[nodiscard]] std::vector<double> score(std::span<const Pair> pairs) const {
        return scorer_->score_pairs(pairs);
    }
    [[nodiscard]] std::vector<ScoredPair> best(std::size_t k, bool per_node,
                                               std::optional<std::vector<Node>> nodes) const;
    [[nodiscard]] std::vector<Explanation> explain(std::span<const Pair> pairs) const;
    /// Ranks distinct test links against all other pairs that the target layer does not link.
    [[nodiscard]] Ranking rank(std::span<const Pair> positives) const;

private:
    Problem problem_;
    std::optional<ValidationAuc> validation_;
    std::vector<double> eta_;
    std::unique_ptr<Scorer> scorer_;
    const LearnedScorer *learned_; ///< `scorer_`, if that is what it is
    std::vector<NamedValue> coefficients_;
};

} // namespace linkplex::detail
