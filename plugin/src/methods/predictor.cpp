#include "methods/predictor.hpp"

#include "evaluate/warnings.hpp"
#include "measure/all_pairs.hpp"
#include "methods/learned/learned.hpp"
#include "methods/learned/shortlist.hpp"
#include "methods/maa/explain.hpp"
#include "methods/maa/tuner.hpp"
#include "methods/registry.hpp"

namespace linkplex::detail {
namespace {

std::vector<double> choose_eta(const Problem &problem, const Snapshot &training,
                               std::optional<ValidationAuc> &validation) {
    if (!uses_eta(problem.options.method)) {
        return {};
    }
    if (!problem.options.eta.empty()) {
        return problem.options.eta;
    }
    try {
        if (training.layer_count() > 1) {
            const Tuner tuner(training, problem.target, problem.options);
            const WeightTrial &best = tuner.best(problem.options.objective);
            if (problem.options.method == Method::maa) {
                validation = {best.auc, tuner.validation_links()};
            }
            return best.eta;
        }
    } catch (const Untestable &error) {
        note("using equal weights for layer ", shown(problem.network.layers[problem.target]),
             ", which cannot be tuned: ", error.what());
    }
    return uniform_eta(training.layer_count());
}

Problem for_predicting(Problem problem) {
    problem.predicts = true;
    return problem;
}

} // namespace

Predictor::Predictor(Problem problem, const Snapshot &training)
    : problem_(std::move(problem)), eta_(choose_eta(problem_, training, validation_)),
      scorer_(naming_layer(problem_, [&] { return make_scorer(problem_, training, eta_); })),
      learned_(dynamic_cast<const LearnedScorer *>(scorer_.get())),
      coefficients_(learned_ != nullptr ? learned_->coefficients() : std::vector<NamedValue>()) {}

Predictor::Predictor(const Problem &problem)
    : Predictor(for_predicting(problem), problem.network.snapshot) {
    if (learned_ != nullptr) {
        validation_ = learned_->validation();
    }
    if (validation_) {
        warn_of_copied_target(problem_);
    } else {
        validation_ = validate_on_sample(problem_, eta_);
    }
    if (validation_) {
        warn_of_chance(problem_, *validation_);
    }
}

std::vector<ScoredPair> Predictor::best(std::size_t k, bool per_node,
                                        std::optional<std::vector<Node>> nodes) const {
    const std::size_t rows = nodes ? nodes->size() : scorer_->network().node_count();
    const LinkQuery query{
        {problem_.target, problem_.options.candidates}, k, per_node, std::move(nodes)};
    if (learned_ != nullptr && !learned_->affords_rows(rows)) {
        return best_links_among(*scorer_, query, shortlist(scorer_->network(), query));
    }
    return best_links(*scorer_, query);
}

std::vector<Explanation> Predictor::explain(std::span<const Pair> pairs) const {
    check_explainable(problem_.options.method);
    std::vector<Explanation> explanations =
        learned_ != nullptr ? learned_->explain(pairs) : explain_maa(problem_, eta_, pairs);
    for (Explanation &explanation : explanations) {
        sort_causes(explanation);
    }
    return explanations;
}

Ranking Predictor::rank(std::span<const Pair> positives) const {
    const PairSpace space(scorer_->network(), cold_of(problem_.options));
    return naming_layer(problem_, [&] {
        if (learned_ != nullptr && !learned_->affords_rows(scorer_->network().node_count())) {
            return rank_against_sample(*scorer_, space, problem_.target, positives,
                                       problem_.options.seed);
        }
        return rank_against_all_pairs(*scorer_, space, problem_.target, positives);
    });
}

} // namespace linkplex::detail
