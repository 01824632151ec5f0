// A method with its parameters, bound to training links, and what can be asked of it.
#pragma once

#include "methods/registry.hpp"
#include "score/best_links.hpp"

namespace linkplex::detail {

class Predictor {
public:
    /// Fits the method. It sees nothing but the problem's training links.
    explicit Predictor(const Problem &problem)
        : Predictor(problem, fit_method(problem, Validate::if_free).parameters) {}
    Predictor(Problem problem, SharedParameters parameters);

    static Fit fit_method(const Problem &problem, Validate validate);

    [[nodiscard]] const Problem &problem() const { return problem_; }
    [[nodiscard]] const Parameters &parameters() const { return *parameters_; }
    [[nodiscard]] const Scorer &scorer() const { return *scorer_; }

    [[nodiscard]] std::vector<double> score(std::span<const Pair> pairs) const {
        return scorer_->score_pairs(pairs);
    }
    /// Whether the target layer already links the pair.
    [[nodiscard]] bool is_link(Pair pair) const;
    /// As in LinkQuery. Notes a list that is shorter than was asked for.
    [[nodiscard]] std::vector<ScoredPair> best(std::size_t k, bool per_node,
                                               std::optional<std::vector<Node>> nodes,
                                               std::optional<double> least = {}) const;
    /// The chance that a pair with each score is a link, if this share of the links is missing.
    [[nodiscard]] std::vector<double> probabilities(std::span<const double> scores,
                                                    double missing) const;
    [[nodiscard]] std::vector<Explanation> explain(std::span<const Pair> pairs) const;

private:
    /// Null where whole rows are affordable.
    [[nodiscard]] std::unique_ptr<Scorer> shortlist_for(const LinkQuery &query) const;

    Problem problem_;
    SharedParameters parameters_;
    std::unique_ptr<Scorer> scorer_;
};

/// Throws Unsuitable if the method could only give zeros.
void check_suitable(const Problem &problem);

/// Fails if the method cannot explain its scores.
const Causes &causes_of(Method method);

} // namespace linkplex::detail
