#include "predict/predictor.hpp"

#include "evaluate/all_pairs.hpp"
#include "learn/learned.hpp"
#include "learn/shortcuts.hpp"
#include "predict/explain.hpp"
#include "predict/methods.hpp"
#include "tune/tuner.hpp"

namespace linkplex::detail {
namespace {

std::vector<double> choose_eta(const Task &task, const Snapshot &training) {
    if (!uses_eta(task.options.method)) {
        return {};
    }
    if (!task.options.eta.empty()) {
        return task.options.eta;
    }
    try {
        if (training.layer_count() > 1) {
            return Tuner(training, task.target, task.options).best(task.options.objective).eta;
        }
    } catch (const Untestable &error) {
        note("using equal weights for layer ", shown(task.network.layers[task.target]),
             ", which cannot be tuned: ", error.what());
    }
    return uniform_eta(training.layer_count());
}

} // namespace

Predictor::Predictor(Task task, const Snapshot &training)
    : task_(std::move(task)), eta_(choose_eta(task_, training)),
      scorer_(naming_layer(task_, [&] { return make_scorer(task_, training, eta_); })),
      learned_(dynamic_cast<const LearnedScorer *>(scorer_.get())),
      coefficients_(learned_ != nullptr ? learned_->coefficients() : std::vector<NamedValue>()) {}

Predictor::Predictor(const Task &task) : Predictor(task, task.network.snapshot) {}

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
    return naming_layer(task_, [&] {
        if (learned_ != nullptr && !learned_->affords_rows(scorer_->network().node_count())) {
            return rank_against_sample(*scorer_, task_.target, positives, task_.options.seed);
        }
        return rank_against_all_pairs(*scorer_, task_.target, positives);
    });
}

} // namespace linkplex::detail
