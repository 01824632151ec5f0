#include "methods/maa/maa.hpp"

#include "methods/maa/tuner.hpp"
#include "score/maa.hpp"
#include "score/triads.hpp"

namespace linkplex::detail {

Fit fit_layer_weights(const Problem &problem, Validate /*validate*/) {
    if (!problem.options.eta.empty()) {
        return {{problem.options.eta}};
    }
    try {
        if (problem.training().layer_count() > 1) {
            const Tuner tuner(problem.training(), problem.target, problem.options);
            const WeightTrial &best = tuner.best(problem.options.objective);
            return {{best.eta}, ValidationAuc{best.auc, tuner.validation_links()}};
        }
    } catch (const Untestable &error) {
        note("using equal weights for layer ", shown(problem.network.layers[problem.target]),
             ", which cannot be tuned: ", error.what());
    }
    return {{uniform_eta(problem.training().layer_count())}};
}

MethodEntry maa_method() {
    return {
        .title = "Multiplex Adamic-Adar",
        .bind =
            [](const Parameters &parameters, const Problem &problem) {
                return maa_scorer(problem.training(), parameters.eta,
                                  degree_rule_of(problem.options));
            },
        .listed = MethodEntry::Listed::in_report_and_evaluation,
        .fits = MethodEntry::Fits::own_weights,
        .fit = fit_layer_weights,
        .explainer = {{triad_kind_names.begin(), triad_kind_names.end()},
                      {{"neighbours", &Explanation::neighbours}, {"layers", &Explanation::layers}},
                      explain_maa}};
}

} // namespace linkplex::detail
