// A method with its parameters, bound to training links, and what can be asked of it.
#pragma once

#include "methods/registry.hpp"
#include "score/best_links.hpp"

namespace linkplex::detail {

class Predictor {
public:
    /// Fits the method. It sees nothing but the problem's training links.
    explicit Predictor(const Problem &problem)
        : Predictor(problem, fit_method(problem, FitFor::test)) {}
    /// The fit must be that of this problem.
    Predictor(Problem problem, const Fit &fit);
    Predictor(Problem problem, SharedParameters parameters)
        : Predictor(std::move(problem), Fit{std::move(parameters)}) {}

    /// The same scorer, for a problem that differs only in what is asked.
    [[nodiscard]] Predictor asking(Problem problem) const { return {std::move(problem), *this}; }

    static Fit fit_method(const Problem &problem, FitFor purpose);

    [[nodiscard]] const Problem &problem() const { return problem_; }
    [[nodiscard]] const Parameters &parameters() const { return *parameters_; }
    [[nodiscard]] const SharedParameters &shared_parameters() const { return parameters_; }
    [[nodiscard]] const Scorer &scorer() const { return *scorer_; }
    /// For work that holds for the scorer, whatever is asked.
    [[nodiscard]] const Kept &kept() const { return *kept_; }

    [[nodiscard]] std::vector<double> score(std::span<const Pair> pairs) const {
        return scorer_->score_pairs(pairs);
    }
    /// Whether the target layer already links the pair.
    [[nodiscard]] bool is_link(Pair pair) const;
    /// As in LinkQuery, for its shard. Notes a list that is shorter than was asked for.
    [[nodiscard]] std::vector<ScoredPair> best(std::size_t k, bool per_node,
                                               std::optional<std::vector<Node>> nodes,
                                               std::optional<double> least = {}) const;
    /// The same without notes, among the candidates that the options leave.
    [[nodiscard]] std::vector<ScoredPair> best_selected(std::size_t k, bool per_node,
                                                        std::optional<std::vector<Node>> nodes,
                                                        std::optional<double> least) const;
    void note_if_short(std::size_t found, std::size_t k, std::optional<double> least) const;
    /// The same among the pairs of a space.
    [[nodiscard]] std::vector<ScoredPair> best(const LinkQuery &query) const;
    /// The nodes that get a list: its shard's share of these, or else of the selection's, or else
    /// of all sources by rising id.
    [[nodiscard]] std::vector<Node> listed_nodes(std::optional<std::vector<Node>> nodes = {}) const;
    /// The best k for each of these nodes, whatever their shard.
    [[nodiscard]] std::vector<ScoredPair> lists(std::size_t k, std::vector<Node> nodes,
                                                std::optional<double> least) const;
    /// Those of the selection, if it names any.
    [[nodiscard]] std::optional<std::vector<Node>> selected_nodes() const;

    /// The chance that a pair with each score is a link, if this share of the links is missing.
    /// Without `pairs`, none is taken to have a newcomer.
    [[nodiscard]] std::vector<double> probabilities(std::span<const double> scores,
                                                    std::span<const Pair> pairs,
                                                    double missing) const;
    [[nodiscard]] std::vector<Explanation> explain(std::span<const Pair> pairs) const;

private:
    Predictor(Problem problem, const Predictor &bound)
        : problem_(std::move(problem)), parameters_(bound.parameters_), scorer_(bound.scorer_),
          kept_(bound.kept_) {}

    /// All pairs, and the seconds that their whole rows would take.
    struct AllPairs {
        PairSpace space;
        double seconds;
    };
    [[nodiscard]] const AllPairs &all_pairs() const;
    struct Unknown {
        UnknownRows rows;
        /// Those that it bars.
        PairSpace pairs;
    };

    Problem problem_;
    SharedParameters parameters_;
    std::shared_ptr<const Scorer> scorer_;
    std::shared_ptr<Kept> kept_ = std::make_shared<Kept>();
};

/// Throws Unsuitable if the method could only give zeros.
void check_suitable(const Problem &problem);

void check_has_rules(Method method);

/// Fails if the method cannot explain its scores.
const Causes &causes_of(Method method);

} // namespace linkplex::detail
