// Fits the learned model.
#include "measure/sampling.hpp"
#include "methods/learned/features.hpp"
#include "methods/learned/logistic.hpp"
#include "methods/learned/model.hpp"
#include "problem/splits.hpp"
#include "runtime/random_draws.hpp"

#include <numeric>

namespace linkplex::detail {
namespace {

/// Small folds leave the features close to those of the whole network.
constexpr std::size_t most_folds = 10;
constexpr double fold_fraction = 1.0 / most_folds;
constexpr std::size_t negatives_drawn_for_each_positive = 40;
/// The weight of all negatives together, for each positive.
constexpr double negatives_for_each_positive = 30;
constexpr double ridge_penalty = 30;

struct TrainingSet {
    Examples examples;
    std::vector<Feature> features;
    /// By example, how many pairs it stands for.
    std::vector<double> pairs;
    /// By example, one of two halves. A pair that several folds draw is always in the same.
    std::vector<bool> in_second_half;
    double hidden_links = 0;
    double all_links = 0;

    void add(const Features &described, const PairSpace &space, const PairSample &sample,
             bool positive) {
        features = described.list();
        examples.width = features.size();
        const std::size_t first = examples.values.size();
        examples.values.resize(first + sample.pairs.size() * examples.width);
        described.for_each(sample.pairs, [&](std::size_t i, const FeatureValues &values) {
            for (const auto [slot, value] : values.entries()) {
                examples.values[first + i * examples.width + slot] = value;
            }
        });
        pairs.insert(pairs.end(), sample.weights.begin(), sample.weights.end());
        examples.positive.resize(pairs.size(), positive);
        const RandomDraws halves(0, RandomDraws::Purpose::validation);
        for (const Pair pair : sample.pairs) {
            in_second_half.push_back(halves.bits(~space.key(pair)) % 2 == 1);
        }
    }

    /// Returns the log-odds that thinning the negatives adds to every score.
    double weigh() {
        std::array<double, 2> totals{};
        for (std::size_t row = 0; row < pairs.size(); ++row) {
            totals[examples.positive[row] ? 1 : 0] += pairs[row];
        }
        const double per_positive =
            static_cast<double>(std::ranges::count(examples.positive, true)) / totals[1];
        const double thinning = std::min(1.0, negatives_for_each_positive * totals[1] / totals[0]);
        for (std::size_t row = 0; row < pairs.size(); ++row) {
            examples.weights.push_back(pairs[row] * per_positive *
                                       (examples.positive[row] ? 1 : thinning));
        }
        return -std::log(thinning);
    }
};

/// Where no hidden link is in another layer, a pair that is would be a negative for that reason
/// alone.
PairSample without_linked_pairs(const PairSpace &space, const PairSample &sample) {
    PairSample unlinked;
    for (std::size_t i = 0; i < sample.pairs.size(); ++i) {
        if (const auto arc = space.network().find_arc(sample.pairs[i]);
            !arc || space.layers_linking(*arc) == 0) {
            unlinked.pairs.push_back(sample.pairs[i]);
            unlinked.weights.push_back(sample.weights[i]);
        }
    }
    return unlinked;
}

TrainingSet collect_examples(const Problem &problem, const FeatureLayout &layout) {
    const Snapshot &network = problem.training();
    const WorkBudget &budget = problem.budget;
    // Each fold describes the whole network anew, so a large one gets fewer.
    const double affordable_folds =
        budget.paths_in_long_pass / (network.two_step_paths() + 20.0 * network.arc_count());
    const FoldPlan plan{
        fold_fraction,
        static_cast<std::size_t>(std::clamp<double>(affordable_folds, 1, most_folds)),
        budget.fitted_links};
    if (share_of(network.link_count(problem.target), plan.fraction) == 0) {
        throw Untestable(concat("it has fewer than ", 1 / plan.fraction, " training links"));
    }
    const Folds folds = validation_folds(problem, plan);
    TrainingSet set;
    for (std::size_t fold = 0; fold < folds.size(); ++fold) {
        const Split split = folds[fold]();
        if (split.hidden.empty()) {
            continue;
        }
        const Problem own = problem.trained_on(split.training);
        const PairSpace space = own.tested_pairs();
        const PairSample positives = leading_sample(split.hidden, plan.links_wanted);
        const std::size_t draws = std::clamp(
            negatives_drawn_for_each_positive * positives.pairs.size(),
            budget.fewest_sampled_pairs / folds.size(), budget.fitted_pairs / folds.size());
        PairSample negatives =
            Negatives(space, split.hidden, problem.options.seed * folds.size() + fold).hard(draws);
        if (!splitter_of(problem.options).leaves_other_layers) {
            negatives = without_linked_pairs(space, negatives);
        }
        if (negatives.pairs.empty()) {
            continue;
        }
        const Features features(own, layout);
        set.add(features, space, positives, true);
        set.add(features, space, negatives, false);
        const auto hidden = static_cast<double>(split.hidden.size() + split.cold_links);
        set.hidden_links += hidden;
        set.all_links += hidden + static_cast<double>(split.training.link_count(problem.target));
    }
    if (set.pairs.empty()) {
        throw Untestable("it has no hidden link, or no unlinked pair, to learn from");
    }
    return set;
}

/// Scores each half of the examples by a model of the other. A model's scores of its own examples
/// would be too sure. Empty if a half lacks links or non-links.
std::vector<ScoredExample> score_crosswise(const TrainingSet &set, double thinning) {
    const Examples &examples = set.examples;
    std::vector<ScoredExample> scored;
    for (const bool second : {false, true}) {
        Examples half{examples.width};
        for (std::size_t row = 0; row < examples.size(); ++row) {
            if (set.in_second_half[row] != second) {
                half.values.insert(half.values.end(), examples[row].begin(), examples[row].end());
                // As heavy as all examples, so that the penalty shrinks the scores alike.
                half.weights.push_back(2 * examples.weights[row]);
                half.positive.push_back(examples.positive[row]);
            }
        }
        if (std::ranges::count(half.positive, true) * std::ranges::count(half.positive, false) ==
            0) {
            return {};
        }
        const LinearModel model = fit_logistic(half, ridge_penalty);
        for (std::size_t row = 0; row < examples.size(); ++row) {
            if (set.in_second_half[row] == second) {
                scored.push_back({model.log_odds(examples[row]) - thinning, examples.positive[row],
                                  set.pairs[row]});
            }
        }
    }
    return scored;
}

ValidationAuc auc_of(std::span<const ScoredExample> scored) {
    std::vector<double> positives;
    std::vector<double> negatives;
    std::vector<double> weights;
    for (const auto &[score, positive, weight] : scored) {
        (positive ? positives : negatives).push_back(score);
        weights.resize(negatives.size(), weight);
    }
    Ranking ranking;
    ranking.reset(positives);
    ranking.add(negatives, weights);
    return {ranking.metrics().auc, positives.size()};
}

std::optional<ValidationAuc> fit_coefficients(TrainingSet set, Validate validate,
                                              LearnedModel &model) {
    const double thinning = set.weigh();
    const LinearModel linear = fit_logistic(set.examples, ridge_penalty);
    model.intercept = linear.intercept - thinning;
    for (std::size_t i = 0; i < set.features.size(); ++i) {
        model.slopes.push_back(
            {set.features[i].key, set.features[i].name, linear.slopes[i], linear.spreads[i]});
    }
    if (validate != Validate::always) {
        return std::nullopt;
    }
    const std::vector<ScoredExample> scored = score_crosswise(set, thinning);
    model.calibration = calibrate(scored, set.hidden_links / set.all_links);
    return scored.empty() ? std::nullopt : std::optional(auc_of(scored));
}

void use_default_coefficients(const Problem &problem, LearnedModel &model) {
    const Features features(problem, model.layout);
    for (const Feature &feature : features.list()) {
        model.slopes.push_back({feature.key, feature.name, feature.default_slope, 1});
    }
    model.intercept = -std::log1p(problem.all_pairs().count());
}

} // namespace

Fit fit_learned(const Problem &problem, Validate validate) {
    const auto model = std::make_shared<LearnedModel>();
    model->layout = choose_layout(problem);
    try {
        return {model,
                fit_coefficients(collect_examples(problem, model->layout), validate, *model)};
    } catch (const Untestable &error) {
        note("using default coefficients for layer ", shown(problem.network.layers[problem.target]),
             ", which cannot be learned from: ", error.what());
        use_default_coefficients(problem, *model);
        return {model};
    }
}

} // namespace linkplex::detail
