#include "methods/learned/fitting.hpp"

#include "measure/sampling.hpp"
#include "methods/learned/features.hpp"
#include "methods/learned/logistic.hpp"

#include <numeric>

namespace linkplex::detail {
namespace {

/// Small folds leave the features close to those of the whole network.
constexpr FoldPlan fold_plan{0.1, 10, 20'000};
constexpr std::size_t near_pairs_wanted = 40'000;
constexpr std::size_t far_pairs_wanted = 20'000;
constexpr double negatives_for_each_positive = 30;
constexpr double ridge_penalty = 30;

double total_weight(const PairSample &sample) {
    return std::accumulate(sample.weights.begin(), sample.weights.end(), 0.0);
}

void add_examples(const Features &features, const PairSample &sample, bool positive, double scale,
                  Examples &examples) {
    examples.width = features.list().size();
    const std::size_t first = examples.values.size();
    examples.values.resize(first + sample.pairs.size() * examples.width);
    features.for_each(sample.pairs, [&](std::size_t i, std::span<const double> values) {
        std::copy(values.begin(), values.end(), &examples.values[first + i * examples.width]);
    });
    for (const double weight : sample.weights) {
        examples.weights.push_back(weight * scale);
        examples.positive.push_back(positive);
    }
}

Examples collect_examples(const Snapshot &network, Layer target, const Channels &channels,
                          const Options &options) {
    if (network.link_count(target) < fold_plan.max_folds) {
        throw Untestable(concat("learned needs ", fold_plan.max_folds,
                                " links to learn from; choose another method"));
    }
    const Folds folds(network, target, options, fold_plan);
    Examples examples;
    std::vector<double> thinnings;
    for (std::size_t fold = 0; fold < folds.size(); ++fold) {
        const auto [training, hidden, cold_links] = folds[fold];
        if (hidden.empty()) {
            continue;
        }
        const PairSpace space(training, cold_of(options));
        const Negatives pool(space, target, hidden, options.seed * folds.size() + fold);
        PairSample negatives = pool.near(near_pairs_wanted / folds.size());
        negatives.append(pool.far(far_pairs_wanted / folds.size()));
        if (!sees_own_links(options)) {
            negatives.filter([&, &training = training](Pair pair) {
                const auto arc = training.find_arc(pair);
                return !arc || training.multiplicity(*arc) == 0;
            });
        }
        if (negatives.pairs.empty()) {
            throw Untestable("it has no unlinked pair to learn from");
        }
        const PairSample positives = leading_sample(hidden, fold_plan.links_wanted);
        const double per_positive = 1 / positives.weights.front();
        const double thinning = std::min(
            1.0, negatives_for_each_positive * total_weight(positives) / total_weight(negatives));
        const Features features(training, channels, sees_own_links(options));
        add_examples(features, positives, true, per_positive, examples);
        add_examples(features, negatives, false, per_positive * thinning, examples);
        thinnings.push_back(thinning);
    }
    if (thinnings.empty()) {
        throw Untestable("each of its links has an end with no other link");
    }
    for (const double thinning : thinnings) {
        examples.log_odds_offset += std::log(thinning) / static_cast<double>(thinnings.size());
    }
    return examples;
}

/// Fits on every other example, and ranks the rest.
ValidationAuc cross_validate(const Examples &examples) {
    const auto values_of = [&](std::size_t row) {
        return std::span(examples.values).subspan(row * examples.width, examples.width);
    };
    Examples half{examples.width, {}, {}, {}};
    for (std::size_t row = 0; row < examples.weights.size(); row += 2) {
        std::ranges::copy(values_of(row), std::back_inserter(half.values));
        half.weights.push_back(examples.weights[row]);
        half.positive.push_back(examples.positive[row]);
    }
    const LinearModel model = fit_logistic(std::move(half), ridge_penalty);
    std::vector<double> positives;
    std::vector<double> negatives;
    std::vector<double> weights;
    for (std::size_t row = 1; row < examples.weights.size(); row += 2) {
        (examples.positive[row] ? positives : negatives).push_back(model.log_odds(values_of(row)));
        weights.resize(negatives.size(), examples.weights[row]);
    }
    Ranking ranking;
    ranking.reset(positives);
    ranking.add(negatives, weights);
    return {ranking.metrics().auc, positives.size()};
}

} // namespace

Fit fit_learned(const Problem &problem, Validate validate) {
    Fit fit{{.layer_groups = group_layers(problem.training(), problem.target)}};
    const Channels channels = named_channels(fit.parameters.layer_groups, problem.network.layers);
    Examples examples =
        collect_examples(problem.training(), problem.target, channels, problem.options);
    if (validate == Validate::always) {
        fit.validation = cross_validate(examples);
    }
    const LinearModel model = fit_logistic(std::move(examples), ridge_penalty);
    fit.parameters.intercept = model.intercept;
    for (const Feature &feature : list_features(channels, sees_own_links(problem.options))) {
        const std::size_t i = fit.parameters.coefficients.size();
        fit.parameters.coefficients.push_back(
            {feature.key, feature.name, model.slopes[i], model.spreads[i]});
    }
    return fit;
}

} // namespace linkplex::detail
