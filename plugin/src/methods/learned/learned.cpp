#include "methods/learned/learned.hpp"

#include "measure/sampling.hpp"
#include "problem/splits.hpp"
#include "runtime/message.hpp"

#include <numeric>

namespace linkplex::detail {
namespace {

/// Small folds leave the features close to those of the whole network.
constexpr FoldPlan fold_plan{0.1, 10, 20'000};
constexpr std::size_t near_pairs_wanted = 40'000;
constexpr std::size_t far_pairs_wanted = 20'000;
constexpr double negatives_for_each_positive = 30;
constexpr double ridge_penalty = 30;
constexpr double max_row_steps = 2e10;

/// Under `exclusive` no hidden link is in another layer, so such links would give the answer away.
bool sees_own_links(const Options &options) {
    return protocol_of(options) == Protocol::uniform;
}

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

LearnedScorer::LearnedScorer(const Snapshot &network, Layer target, const Channels &channels,
                             const Options &options, bool validate)
    : Scorer(network), model_([&] {
          Examples examples = collect_examples(network, target, channels, options);
          validation_ = validate ? std::optional(cross_validate(examples)) : std::nullopt;
          return fit_logistic(std::move(examples), ridge_penalty);
      }()),
      features_(network, channels, sees_own_links(options)) {}

RowFiller LearnedScorer::row_filler() const {
    return [this, viewpoint = Features::Viewpoint(features_)](const RowRequest &request,
                                                              Row &row) mutable {
        viewpoint.move_to(request.u);
        for (Node v = 0; v < request.end; ++v) {
            if (!row.blocked(v)) {
                row.add(v, model_.log_odds(viewpoint.values(v)));
            }
        }
    };
}

std::vector<double> LearnedScorer::score_pairs(std::span<const Pair> pairs) const {
    std::vector<double> scores(pairs.size());
    features_.for_each(pairs,
                       [&](std::size_t i, auto values) { scores[i] = model_.log_odds(values); });
    return scores;
}

bool LearnedScorer::affords_rows(std::size_t rows) const {
    double row_steps = 0;
    for (Node node = 0; node < network().node_count(); ++node) {
        row_steps += network().degree(node) + 40;
    }
    return static_cast<double>(rows) * row_steps <= max_row_steps;
}

std::vector<NamedValue> LearnedScorer::coefficients() const {
    std::vector<NamedValue> coefficients;
    for (std::size_t i = 0; i < model_.slopes.size(); ++i) {
        coefficients.push_back({features_.list()[i].name, model_.slopes[i] * model_.spreads[i]});
    }
    return coefficients;
}

std::vector<Explanation> LearnedScorer::explain(std::span<const Pair> pairs) const {
    Explanation blank;
    for (const char *family : family_names) {
        blank.shares.push_back({family, 0});
    }
    blank.shares.push_back({"baseline", model_.intercept});
    blank.features.push_back(blank.shares.back());
    std::vector<Explanation> explanations(pairs.size(), blank);
    features_.for_each(pairs, [&](std::size_t pair, std::span<const double> values) {
        for (std::size_t i = 0; i < values.size(); ++i) {
            const Feature &feature = features_.list()[i];
            const double share = model_.slopes[i] * values[i];
            if (share != 0) {
                explanations[pair].shares[static_cast<std::size_t>(feature.family)].value += share;
                explanations[pair].features.push_back({feature.name, share});
            }
        }
    });
    return explanations;
}

} // namespace linkplex::detail
