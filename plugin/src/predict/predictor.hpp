// A method, tuned or fitted on a training network, and what can be asked of it.
#pragma once

#include "evaluate/ranking.hpp"
#include "predict/task.hpp"
#include "score/best_links.hpp"

#include <linkplex/predict.hpp>

namespace linkplex::detail {

class LearnedScorer;

class Predictor {
public:
    /// Sees nothing but `training`, which must outlive the predictor.
    Predictor(Task task, const Snapshot &training);
    /// Trains on the task's whole network, and notes if validation speaks against the result.
    explicit Predictor(const Task &task);

    [[nodiscard]] const Task &task() const { return task_; }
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
    Task task_;
    std::optional<ValidationAuc> validation_;
    std::vector<double> eta_;
    std::unique_ptr<Scorer> scorer_;
    const LearnedScorer *learned_; ///< `scorer_`, if that is what it is
    std::vector<NamedValue> coefficients_;
};

} // namespace linkplex::detail
