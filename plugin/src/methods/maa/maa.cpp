#include "methods/maa/maa.hpp"

#include "methods/maa/tuner.hpp"
#include "score/maa.hpp"

#include <nlohmann/json.hpp>

namespace linkplex::detail {
namespace {

class MaaWeights : public Parameters {
public:
    MaaWeights(std::vector<double> eta, ArmWeights arms)
        : eta_(std::move(eta)), arms_(std::move(arms)) {}

    [[nodiscard]] std::unique_ptr<Scorer> bind(const Problem &problem) const override {
        return maa_scorer(problem.training(), arms_, problem.degree_rule());
    }
    void save(Json &fields) const override {
        fields = {{"eta", eta_}, {"eta_source", arms_.source}, {"eta_target", arms_.target}};
    }
    [[nodiscard]] WeightTrial weights() const override {
        return {.eta = eta_, .eta_source = arms_.source, .eta_target = arms_.target};
    }
    [[nodiscard]] std::vector<Explanation> explain(const Problem &problem,
                                                   const Scorer & /*scorer*/,
                                                   std::span<const Pair> pairs) const override {
        return explain_maa(arms_, problem, pairs);
    }

private:
    std::vector<double> eta_; ///< by layer
    ArmWeights arms_;
};

SharedParameters weights_of(const Arms &arms, const WeightTrial &chosen) {
    if (chosen.eta_source.empty()) {
        return std::make_shared<MaaWeights>(chosen.eta, ArmWeights::of_layers(arms, chosen.eta));
    }
    const ArmWeights weights{chosen.eta_source, chosen.eta_target};
    return std::make_shared<MaaWeights>(weights.by_layer(arms), weights);
}

SharedParameters load_maa(const SavedParameters &saved) {
    const Arms &all = saved.network_arms;
    const ArmWeights arms{saved_weights(saved.fields.at("eta_source"), saved.arms, all.size()),
                          saved_weights(saved.fields.at("eta_target"), saved.arms, all.size())};
    if (!all.directed(saved.target) && arms.source != arms.target) {
        fail_damaged("its weights differ between the ends of an undirected link");
    }
    return std::make_shared<MaaWeights>(
        saved_weights(saved.fields.at("eta"), saved.layers, all.layer_count()), arms);
}

} // namespace

std::vector<double> saved_weights(const Json &saved, std::span<const std::size_t> places,
                                  std::size_t size) {
    const auto weights = saved.get<std::vector<double>>();
    if (weights.size() != places.size() || std::ranges::min(weights) < 0 ||
        std::ranges::max(weights) == 0 || std::ranges::max(weights) > 1) {
        fail_damaged("its weights do not fit its layers");
    }
    std::vector<double> placed(size);
    for (std::size_t i = 0; i < weights.size(); ++i) {
        placed[places[i]] = weights[i];
    }
    return placed;
}

Fit fit_maa(const Problem &problem, FitFor /*purpose*/) {
    const Arms &arms = problem.training().arms();
    const Options &options = problem.options;
    if (has_given_weights(options)) {
        return {weights_of(arms, {options.eta, 0, 0, options.eta_source, options.eta_target})};
    }
    try {
        if (arms.size() > 1 && problem.all_pairs().has_triads()) {
            const Tuner tuner(problem, Surface::unused);
            const WeightTrial best = tuner.best(options.objective);
            return {weights_of(arms, best), ValidationAuc{best.auc, tuner.validation_links()}};
        }
    } catch (const Untestable &error) {
        note("using equal weights for layer ", shown(problem.network.layers[problem.target]),
             ", which cannot be tuned: ", error.what());
    }
    return {weights_of(arms, {uniform_eta(arms.layer_count())})};
}

MethodEntry maa_method() {
    return {
        .title = "Multiplex Adamic-Adar",
        .fit = fit_maa,
        .load = load_maa,
        .listed = MethodEntry::Listed::in_report_and_evaluation,
        .tuning = MethodEntry::Tuning::weights,
        .options = {"eta", "degree_rule", "step", "objective"},
        .causes = {{triad_kind_names.begin(), triad_kind_names.end()},
                   {{"neighbours", &Explanation::neighbours}, {"layers", &Explanation::layers}}},
        .needs_triads = true};
}

} // namespace linkplex::detail
