// A method with its parameters, bound to training links, and what can be asked of it.
#pragma once

#include "methods/registry.hpp"
#include "score/best_links.hpp"

#include <linkplex/evaluate.hpp>

namespace linkplex::detail {

class Predictor {
public:
    /// Fits the method. It sees nothing but the problem's training links.
    explicit Predictor(const Problem &problem)
        : Predictor(problem, fit_method(problem, Validate::if_free).parameters) {}
    Predictor(Problem problem, Parameters parameters);

    static Fit fit_method(const Problem &problem, Validate validate);

    [[nodiscard]] const Problem &problem() const { return problem_; }
    [[nodiscard]] const Parameters &parameters() const { return parameters_; }
    [[nodiscard]] const Scorer &scorer() const { return *scorer_; }
    /// What one standard deviation of each feature adds to a score.
    [[nodiscard]] std::vector<NamedValue> coefficients() const;
    /// For a method that explains its scores.
    [[nodiscard]] std::span<const Arm> own_arms_seen() const;

    [[nodiscard]] std::vector<double> score(std::span<const Pair> pairs) const {
        return scorer_->score_pairs(pairs);
    }
    /// Whether the target layer already links the pair.
    [[nodiscard]] bool is_link(Pair pair) const {
        const Snapshot &network = problem_.training();
        const auto arc = network.find_arc(pair);
        return arc && network.has_arm(*arc, network.arms().out(problem_.target));
    }
    /// As in LinkQuery.
    [[nodiscard]] std::vector<ScoredPair>
    best(std::size_t k, bool per_node, std::optional<std::vector<Node>> nodes,
         double least = std::numeric_limits<double>::lowest()) const;
    /// The chance that a pair with this score is a link, if this share of the links is missing. NaN
    /// without a calibration.
    [[nodiscard]] double probability(double score, double missing) const;
    [[nodiscard]] std::vector<Explanation> explain(std::span<const Pair> pairs) const;
    /// Ranks distinct test links against all other pairs that the target layer does not link.
    [[nodiscard]] Ranking rank(std::span<const Pair> positives) const;
    /// Ranks them, in random order, against the candidates of their own nodes. `known` links are no
    /// rivals.
    [[nodiscard]] Ranks rank_locally(std::span<const Pair> positives,
                                     std::span<const Pair> known) const;

private:
    Problem problem_;
    Parameters parameters_;
    std::unique_ptr<Scorer> scorer_;
};

/// Throws Unsuitable if the method could only give zeros.
void check_suitable(const Problem &problem);

/// Fails if the method cannot explain its scores.
const Explainer &explainer_of(Method method);

} // namespace linkplex::detail
