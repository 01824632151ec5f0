// Fits the learned model: chooses its features, fits its terms, and tunes its sieves.
#include "methods/learned/scorer.hpp"
#include "methods/learned/terms.hpp"
#include "problem/splits.hpp"

namespace linkplex::detail {
namespace {

Problem under(Problem problem, Protocol protocol) {
    problem.options.protocol = protocol;
    problem.options.recurring = false;
    return problem;
}

struct KnownPairsFit {
    FittedTerms fitted;
    double span;
};

/// The problems of one call that agree in these have the same table of features.
struct TableKey {
    std::vector<Layer> targets;
    std::vector<std::size_t> links_by_layer;
    std::optional<double> now;
    std::uint64_t seed;
    bool is_test;

    bool operator==(const TableKey &) const = default;
};

KnownPairsFit fit_known_pairs(const Problem &problem, const FeatureLayout &layout, FitFor purpose) {
    const auto fit = [&] {
        const FeatureTable table = make_feature_table(
            hides(problem.options, Hidden::nodes) ? under(problem, Protocol::uniform) : problem,
            layout);
        return std::make_shared<KnownPairsFit>(KnownPairsFit{
            fit_terms(table, blank_terms(table.columns, layout), purpose), table.span});
    };
    const Snapshot &network = problem.training();
    TableKey key{targets_served(problem, layout),
                 {},
                 network.shape().now,
                 problem.options.seed,
                 purpose == FitFor::test};
    for (Layer layer = 0; layer < network.layer_count(); ++layer) {
        key.links_by_layer.push_back(network.link_count(layer));
    }
    try {
        return key.targets.size() > 1 ? *problem.shared_work->get<KnownPairsFit>(key, fit) : *fit();
    } catch (const Untestable &error) {
        note("using default coefficients for layer ", shown(problem.network.layers[problem.target]),
             ", which cannot be learned from: ", error.what());
        std::vector<Term> terms = blank_terms(Features(problem, layout).list(), layout);
        terms[0].intercept = -std::log1p(problem.all_pairs().count());
        return {{terms}, 0};
    }
}

/// The share of the target's rows that the last span of time had.
double share_of_span(const Problem &problem, double span) {
    const std::vector<LayerRows> &history = problem.training().shape().history;
    const Buffer<double> &times = history.at(problem.target).times;
    const double start = present_of(problem.training()) - span;
    const auto recent = std::ranges::count_if(times, [&](double time) { return time >= start; });
    return static_cast<double>(recent + 1) / static_cast<double>(times.size() + 1);
}

/// On folds that hide whole nodes. Their scores are for as large a share of a node's links as the
/// others' are, so that having no links is no evidence of a hidden one. In a forecast, so are their
/// probabilities.
FittedTerms fit_newcomers_pairs(const Problem &problem, const LearnedModel &model, FitFor purpose) {
    try {
        const FeatureLayout layout = layout_for_newcomers(model.layout);
        FeatureTable table = make_feature_table(under(problem, Protocol::newcomers), layout);
        const bool forecasts = model.span() > 0;
        const double share = forecasts ? share_of_span(problem, model.span()) : fold_fraction;
        table.hidden_share = forecasts ? 1 / share : 1;
        return fit_terms(table, blank_terms(table.columns, layout), purpose, std::log(share));
    } catch (const Untestable &) {
        // The other slopes then serve, without probabilities.
        return {{model.terms[0]}};
    }
}

bool needs_sieves(const Problem &problem, FitFor purpose) {
    const PairSpace space = problem.all_pairs();
    const auto rows = static_cast<double>(space.nodes_at(End::source).size());
    return (purpose != FitFor::test || problem.options.per_node) &&
           rows * LearnedScorer::learned_row_seconds(space) > problem.budget.short_wait;
}

} // namespace

Fit fit_learned(const Problem &problem, FitFor purpose) {
    const auto model = std::make_shared<LearnedModel>();
    model->layout = choose_layout(problem);
    const auto [known, span] = fit_known_pairs(problem, model->layout, purpose);
    model->terms = known.terms;
    model->calibration = known.calibration;
    model->forecast_span = span;

    const bool has_newcomers = hides(problem.options, Hidden::nodes) ||
                               problem.network.has_newcomers() ||
                               !problem.network.attributes.empty();
    if (has_newcomers || purpose == FitFor::any_use) {
        const FittedTerms own = fit_newcomers_pairs(problem, *model, purpose);
        model->terms.emplace_back(own.terms[0]).when = Term::When::newcomer;
        model->newcomers_calibration = own.calibration;
        model->layout.serves_newcomers = has_newcomers;
    }
    if (!needs_sieves(problem, purpose)) {
        return {model, known.validation};
    }
    const auto scorer = std::make_shared<LearnedScorer>(*model, problem);
    model->sieves = scorer->sieves = tune_sieves(scorer->features, scorer->ranker, problem.budget);
    return {model, known.validation, scorer};
}

} // namespace linkplex::detail
