// Fits the learned model: chooses its features, fits its terms, and tunes its sieves.
#include "methods/learned/crowding.hpp"
#include "methods/learned/row_plan.hpp"
#include "methods/learned/terms.hpp"
#include "methods/learned/trial.hpp"
#include "problem/splits.hpp"

namespace linkplex::detail {
namespace {

struct KnownPairsFit {
    FittedTerms fitted;
    double span;
    std::shared_ptr<const PathTable> paths{};
};

/// The problems of one call that agree in these have the same model of all layers.
struct SharedFitKey {
    std::vector<Layer> served;
    std::vector<Layer> asked;
    std::vector<std::size_t> links_by_layer;
    std::optional<double> now;
    std::uint64_t seed;
    FitFor purpose;

    bool operator==(const SharedFitKey &) const = default;
};

KnownPairsFit fit_known_pairs(const Problem &problem, const FeatureLayout &layout, FitFor purpose) {
    try {
        const FeatureTable table = make_feature_table(for_known_pairs(problem), layout);
        return {fit_terms(table, blank_terms(table.columns, layout), purpose), table.span,
                table.paths};
    } catch (const Untestable &error) {
        note("using default coefficients for layer ", shown(problem.network.layers[problem.target]),
             ", which cannot be learned from: ", error.what());
        std::vector<Term> terms = blank_terms(Features(problem, layout).list(), layout);
        terms[0].intercept = -std::log1p(problem.all_pairs().count());
        return {{terms}, 0};
    }
}

/// The share of the targets' rows that the last span of time had.
double share_of_span(const Problem &problem, const LearnedModel &model) {
    const double start = present_of(problem.training()) - model.span();
    double recent = 1;
    double all = 1;
    for (const Layer target : targets_served(problem, model.layout)) {
        for (const double time : problem.training().shape().history.at(target).times) {
            recent += time >= start ? 1 : 0;
            ++all;
        }
    }
    return recent / all;
}

/// On folds that hide whole nodes. Their scores are for as large a share of a node's links as the
/// others' are, so that having no links is no evidence of a hidden one. In a forecast, so are their
/// probabilities.
FittedTerms fit_newcomers_pairs(const Problem &problem, const LearnedModel &model, FitFor purpose) {
    try {
        const FeatureLayout layout = layout_for_newcomers(model.layout);
        FeatureTable table = make_feature_table(under(problem, Protocol::newcomers), layout);
        const bool forecasts = model.span() > 0;
        const double share =
            forecasts ? share_of_span(problem, model) : problem.budget.fitted_fraction;
        table.hidden_share = forecasts ? 1 / share : 1;
        return fit_terms(table, blank_terms(table.columns, layout), purpose, std::log(share));
    } catch (const Untestable &) {
        // The other slopes then serve, without probabilities.
        return {{model.terms[0]}};
    }
}

/// On folds that hide whole rows, with all features. All links of such a row are missing, so its
/// pairs come before those that only may be.
void add_terms_for_unknown_rows(Problem problem, FitFor purpose, LearnedModel &model) {
    problem.rule_for_rows = problem.rule_for_rows.value_or(Protocol::respondents);
    try {
        const FeatureTable table =
            make_feature_table(under(problem, *problem.rule_for_rows), model.layout);
        FittedTerms own = fit_terms(table, blank_terms(table.columns, model.layout), purpose);
        for (Term &term : own.terms) {
            term.when = term.when == Term::When::known ? Term::When::in_unknown_row
                                                       : Term::When::linked_in_unknown_row;
            model.terms.push_back(std::move(term));
        }
        model.rows_calibration = own.calibration;
    } catch (const Untestable &error) {
        note("the unknown rows of layer ", shown(problem.network.layers[problem.target]),
             " get no slopes of their own: ", error.what());
    }
}

bool needs_sieves(const Problem &problem, FitFor purpose) {
    const PairSpace space = problem.all_pairs();
    return (purpose != FitFor::test || problem.options.per_node) &&
           seconds_of_rows(space, space.nodes_at(End::source), End::source) >
               problem.budget.wait_for_best;
}

/// Only those of the targets that it is for. Where the fit had one set of rules, they stay.
std::shared_ptr<const PathTable> final_paths(const Problem &problem, const FeatureLayout &layout,
                                             const std::shared_ptr<const PathTable> &of_fit) {
    const std::vector<Layer> targets =
        layout.serves_all_layers ? problem.asked_targets : std::vector{problem.target};
    if (!of_fit) {
        return mine_paths(problem, layout, targets);
    }
    const auto asked = std::make_shared<PathTable>(*of_fit);
    std::erase_if(*asked,
                  [&](const auto &own) { return std::ranges::count(targets, own.first) == 0; });
    return asked;
}

/// `seen` has the links that the model sees, and `whole` those that it is bound to.
Fit fit_layout(const Problem &seen, FeatureLayout layout, FitFor purpose, const Problem &whole) {
    const auto model = std::make_shared<LearnedModel>();
    model->layout = std::move(layout);
    const auto [known, span, paths] = fit_known_pairs(seen, model->layout, purpose);
    if (!is_idle(model->layout, "typed_path")) {
        model->layout.paths = final_paths(seen, model->layout, paths);
    } else if (purpose == FitFor::any_use) {
        // Rules that only give reasons can wait until those are asked for, unless the model is
        // kept.
        model->layout.paths = mine_idle_paths(seen, model->layout);
    }
    model->terms = known.terms;
    model->calibration = known.calibration;
    model->forecast_span = span;
    model->unlinked_calibration = known.unlinked_calibration;
    for (Coefficient &own : model->terms[0].coefficients) {
        own.slope =
            own.key == unknown_pair_key && !model->layout.time_scale ? lift_if_unknown : own.slope;
    }
    const bool meets_unknown_rows =
        seen.rule_for_rows || (purpose != FitFor::test && seen.unknown_rows());
    if (meets_unknown_rows && !model->layout.time_scale) {
        add_terms_for_unknown_rows(seen, purpose, *model);
    }

    const bool has_newcomers = hides(seen.options, Hidden::nodes) || seen.network.has_newcomers() ||
                               !seen.network.attributes.empty();
    if (has_newcomers || purpose == FitFor::any_use) {
        const FittedTerms own = fit_newcomers_pairs(seen, *model, purpose);
        model->terms.emplace_back(own.terms[0]).when = Term::When::newcomer;
        model->newcomers_calibration = own.calibration;
        model->layout.serves_newcomers = has_newcomers;
    }
    if (model->layout.serves_all_layers || !needs_sieves(seen, purpose)) {
        return {model, known.validation};
    }
    const auto scorer = std::make_shared<LearnedScorer>(*model, whole);
    model->sieves = scorer->sieves = tune_sieves(scorer->features, scorer->ranker, seen.budget);
    return {model, known.validation, scorer};
}

} // namespace

Fit fit_all_layers(const Problem &given, FitFor purpose) {
    Problem problem = given;
    if (!hides(problem.options, Hidden::future)) {
        problem.budget.suit_all_layers();
    }
    const Snapshot &network = problem.training();
    const FeatureLayout kind{.time_scale = hides(problem.options, Hidden::future)
                                               ? std::optional(TimeScale())
                                               : std::nullopt,
                             .serves_all_layers = true};
    SharedFitKey key{targets_served(problem, kind), problem.asked_targets, {},
                     network.shape().now,           problem.options.seed,  purpose};
    for (Layer layer = 0; layer < network.layer_count(); ++layer) {
        key.links_by_layer.push_back(network.link_count(layer));
    }
    return problem.made_once<Fit>(
        key, [&] { return fit_layout(problem, choose_layout(problem, true), purpose, problem); });
}

void with_own_layout(const Problem &problem,
                     const std::function<void(const Problem &, FeatureLayout)> &use) {
    const std::vector<Arm> crowding = find_crowding_layers(problem);
    const auto seen =
        without_crowding_layers(problem.training(), {.arm_lists = {{crowding_list, crowding}}});
    Problem own = problem;
    if (seen) {
        own.train_on(*seen);
        // A node that only those layers link is still a candidate.
        own.options.cold = Cold::keep;
    }
    FeatureLayout layout = choose_layout(own);
    if (is_worth_a_trial(own)) {
        layout = without_idle_blocks(own, std::move(layout));
        if (!layout.has("typed_path")) {
            own.budget.suit_plain_model(own.all_pairs().two_mode());
        }
    }
    if (seen) {
        layout.arm_lists[crowding_list] = crowding;
    }
    use(own, std::move(layout));
}

Fit fit_learned(const Problem &problem, FitFor purpose) {
    if (borrows_from_all_layers(problem)) {
        return fit_all_layers(problem, purpose);
    }
    Fit fit;
    with_own_layout(problem, [&](const Problem &seen, FeatureLayout layout) {
        fit = fit_layout(seen, std::move(layout), purpose, problem);
    });
    return fit;
}

Fit fit_degrees(const Problem &given, FitFor purpose) {
    Problem problem = given;
    problem.budget.fitted_lists = 0;
    if (is_worth_a_trial(problem)) {
        problem.budget.suit_plain_model(false);
    }
    return fit_layout(problem, layout_of_degrees(problem), purpose, problem);
}

} // namespace linkplex::detail
