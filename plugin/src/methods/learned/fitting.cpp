// Fits the learned model, part by part.
#include "methods/learned/coefficients.hpp"
#include "methods/learned/features.hpp"
#include "methods/learned/model.hpp"

#include "problem/splits.hpp"

namespace linkplex::detail {
namespace {

void use_default_coefficients(const Problem &problem, LearnedModel &model) {
    const Features features(problem, model.layout);
    for (const Feature &feature : features.list()) {
        model.features.push_back({feature.key, feature.name, 1});
        model.slopes.of_features.push_back(feature.default_slope);
    }
    model.slopes.intercept = -std::log1p(problem.all_pairs().count());
}

Problem under(Problem problem, Protocol protocol) {
    problem.options.protocol = protocol;
    problem.options.recurring = false;
    return problem;
}

/// The share of the target's rows that the last span of time had.
double share_of_span(const Problem &problem, double span) {
    const std::vector<LayerRows> &history = problem.training().shape().history;
    const Buffer<double> &times = history.at(problem.target).times;
    const double start = present_of(problem.training()) - span;
    const auto recent = std::ranges::count_if(times, [&](double time) { return time >= start; });
    return static_cast<double>(recent + 1) / static_cast<double>(times.size() + 1);
}

/// Fits the slopes for newcomers, on folds that hide whole nodes. Their scores are for as large a
/// share of a node's links as the others' are, so that having no links is no evidence of a hidden
/// one. In a forecast, so are their probabilities.
void add_newcomers_part(const Problem &problem, Validate validate, LearnedModel &model) {
    auto slopes = std::make_shared<Slopes>(model.slopes);
    try {
        TrainingSet set = collect_examples(under(problem, Protocol::newcomers),
                                           layout_for_newcomers(model.layout));
        const bool forecasts = model.span() > 0;
        const double share = forecasts ? share_of_span(problem, model.span()) : fold_fraction;
        set.thinning -= std::log(share);
        set.all_links = set.hidden_links * (forecasts ? share : 1);
        LearnedModel part;
        fit_coefficients(std::move(set), validate, part);
        *slopes = {part.slopes.intercept};
        for (const FittedFeature &feature : model.features) {
            const auto own = std::ranges::find(part.features, feature.key, &FittedFeature::key);
            slopes->of_features.push_back(
                own == part.features.end()
                    ? 0
                    : part.slopes
                          .of_features[static_cast<std::size_t>(own - part.features.begin())]);
        }
        model.newcomers_calibration = part.calibration;
    } catch (const Untestable &) {
        // The other slopes then serve, without probabilities.
        slopes->in_lists = {};
    }
    model.slopes.for_newcomers = slopes;
    model.layout.serves_newcomers = true;
}

/// All but the part for newcomers.
Fit fit_links(const Problem &problem, Validate validate) {
    const bool tests_newcomers = splitter_of(problem.options).tests_newcomers;
    const auto model = std::make_shared<LearnedModel>();
    model->layout = choose_layout(problem);
    try {
        return {model,
                fit_coefficients(
                    collect_examples(tests_newcomers ? under(problem, Protocol::uniform) : problem,
                                     model->layout),
                    validate, *model)};
    } catch (const Untestable &error) {
        note("using default coefficients for layer ", shown(problem.network.layers[problem.target]),
             ", which cannot be learned from: ", error.what());
        use_default_coefficients(problem, *model);
        return {model};
    }
}

/// A model of all layers is fitted once, for whichever is asked about first.
std::shared_ptr<const Fit> kept_fit(const Problem &problem, Validate validate) {
    const Options &options = problem.options;
    const PairSpace space = problem.all_pairs();
    std::string key =
        concat(std::hexfloat, problem.training().shape().now.value_or(NAN), ' ',
               options.every.value_or(0), ' ', options.fraction, ' ', options.seed, ' ',
               options.recurring, options.cold == Cold::keep, options.exact, options.both_ways,
               space.directed(), space.ordered(), validate == Validate::always);
    for (Layer layer = 0; layer < problem.training().layer_count(); ++layer) {
        key += ' ' + std::to_string(problem.training().link_count(layer));
    }
    return problem.network.kept.get<Fit>(
        key, [&] { return std::make_shared<Fit>(fit_links(problem, validate)); });
}

} // namespace

SharedParameters LearnedModel::completed_for(const Problem &problem) const {
    if (layout.serves_newcomers || !problem.network.has_newcomers()) {
        return nullptr;
    }
    const auto completed = std::make_shared<LearnedModel>(*this);
    add_newcomers_part(problem, Validate::always, *completed);
    return completed;
}

Fit fit_learned(const Problem &problem, Validate validate) {
    Fit fit =
        forecasts_all_layers(problem) ? *kept_fit(problem, validate) : fit_links(problem, validate);
    if (!splitter_of(problem.options).tests_newcomers && !problem.network.has_newcomers() &&
        problem.network.attributes.empty()) {
        return fit;
    }
    const auto model =
        std::make_shared<LearnedModel>(dynamic_cast<const LearnedModel &>(*fit.parameters));
    add_newcomers_part(problem, validate, *model);
    return {model, fit.validation};
}

} // namespace linkplex::detail
