#include "methods/maa/maa.hpp"

#include "methods/maa/tuner.hpp"
#include "score/maa.hpp"
#include "score/triads.hpp"

namespace linkplex::detail {
namespace {

Parameters weights_of(const Arms &arms, const WeightTrial &chosen) {
    if (chosen.eta_source.empty()) {
        return {chosen.eta, ArmWeights::of_layers(arms, chosen.eta)};
    }
    const ArmWeights weights{chosen.eta_source, chosen.eta_target};
    return {weights.by_layer(arms), weights};
}

} // namespace

Fit fit_layer_weights(const Problem &problem, Validate /*validate*/) {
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
        .bind =
            [](const Parameters &parameters, const Problem &problem) {
                return maa_scorer(problem.training(), parameters.arm_weights,
                                  problem.degree_rule());
            },
        .listed = MethodEntry::Listed::in_report_and_evaluation,
        .fits = MethodEntry::Fits::own_weights,
        .fit = fit_layer_weights,
        .explainer = {{triad_kind_names.begin(), triad_kind_names.end()},
                      {{"neighbours", &Explanation::neighbours}, {"layers", &Explanation::layers}},
                      explain_maa},
        .needs_triads = true};
}

} // namespace linkplex::detail
