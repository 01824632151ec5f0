#include "predict/predictor.hpp"

#include "evaluate/all_pairs.hpp"
#include "learn/learned.hpp"
#include "learn/shortcuts.hpp"
#include "predict/explain.hpp"
#include "predict/methods.hpp"
#include "predict/warnings.hpp"
#include "tune/tuner.hpp"

namespace linkplex::detail {
namespace {

std::vector<double> choose_eta(const Task &task, const Snapshot &training,
                               std::optional<ValidationAuc> &validation) {
    if (!uses_eta(task.options.method)) {
        return {};
    }
    if (!task.options.eta.empty()) {
        return task.options.eta;
    }
    try {
        if (training.layer_count() > 1) {
            const Tuner tuner(training, task.target, task.options);
            const WeightTrial &best = tuner.best(task.options.objective);
            if (task.options.method == Method::maa) {
                validation = {best.auc, tuner.validation_links()};
            }
            return best.eta;
        }
    } catch (const Untestable &error) {
        note("using equal weights for layer ", shown(task.network.layers[task.target]),
             ", which cannot be tuned: ", error.what());
    }
    return uniform_eta(training.layer_count());
}

Task for_predicting(Task task) {
    task.predicts = true;
    return task;
}

} // namespace

Predictor::Predictor(Task task, const Snapshot &training)
    : task_(std::move(task)), eta_(choose_eta(task_, training, validation_)),
      scorer_(naming_layer(task_, [&] { return make_scorer(task_, training, eta_); })),
      learned_(dynamic_cast<const LearnedScorer *>(scorer_.get())),
      coefficients_(learned_ != nullptr ? learned_->coefficients() : std::vector<NamedValue>()) {}

Predictor::Predictor(const Task &task) : Predictor(for_predicting(task), task.network.snapshot) {
    if (learned_ != nullptr) {
        validation_ = learned_->validation();
    }
    if (validation_) {
        warn_of_copied_target(task_);
    } else {
        validation_ = validate_on_sample(task_, eta_);
    }
    if (validation_) {
        warn_of_chance(task_, *validation_);
    }
}

std::vector<ScoredPair> Predictor::best(std::size_t k, bool per_node,
                                        std::optional<std::vector<Node>> nodes) const {
    const std::size_t rows = nodes ? nodes->size() : scorer_->network().node_count();
    const LinkQuery query{{task_.target, task_.options.candidates}, k, per_node, std::move(nodes)};
    if (learned_ != nullptr && !learned_->affords_rows(rows)) {
        return best_links_among(*scorer_, query, shortlist(scorer_->network(), query));
    }
    return best_links(*scorer_, query);
}

std::vector<Explanation> Predictor::explain(std::span<const Pair> pairs) const {
    check_explainable(task_.options.method);
    std::vector<Explanation> explanations =
        learned_ != nullptr ? learned_->explain(pairs) : explain_maa(task_, eta_, pairs);
    for (Explanation &explanation : explanations) {
        sort_causes(explanation);
    }
    return explanations;
}

Ranking Predictor::rank(std::span<const Pair> positives) const {
    const PairSpace space(scorer_->network(), cold_of(task_.options));
    return naming_layer(task_, [&] {
        if (learned_ != nullptr && !learned_->affords_rows(scorer_->network().node_count())) {
            return rank_against_sample(*scorer_, space, task_.target, positives,
                                       task_.options.seed);
        }
        return rank_against_all_pairs(*scorer_, space, task_.target, positives);
    });
}

} // namespace linkplex::detail
