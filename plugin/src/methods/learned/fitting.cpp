// Fits the learned model.
#include "methods/learned/examples.hpp"
#include "methods/learned/features.hpp"
#include "methods/learned/model.hpp"

#include <numeric>

namespace linkplex::detail {
namespace {

constexpr double ridge_penalty = 30;

/// With fewer lists, a second term would only add noise.
constexpr std::size_t fewest_lists = 50;
/// The second term counts in full for all but this share of the lists' candidates.
constexpr double share_below_lists = 0.2;

struct FittedSlopes {
    Slopes slopes;
    std::vector<double> spreads;
};

/// The features of the second term, which are the first term's by its weight, with that weight and
/// the first sum.
Examples weighted_features(const TrainingSet &set, const LinearModel &first, const ListTerm &term) {
    Examples both{set.pairs.width + 2};
    both.values.reserve((set.pairs.size() + set.lists.size()) * both.width);
    for (const Examples *own : {&set.pairs, &set.lists}) {
        for (const auto [row, size] : own->lists) {
            both.lists.push_back({set.pairs.size() + row, size});
        }
        for (std::size_t row = 0; row < own->size(); ++row) {
            const double sum = first.log_odds((*own)[row]);
            const auto weight = static_cast<float>(term.weight_at(sum));
            std::ranges::transform((*own)[row], std::back_inserter(both.values),
                                   [&](float value) { return weight * value; });
            both.values.insert(both.values.end(), {weight, static_cast<float>(sum)});
        }
        both.weights.insert(both.weights.end(), own->weights.begin(), own->weights.end());
        both.positive.insert(both.positive.end(), own->positive.begin(), own->positive.end());
    }
    return both;
}

/// The first term is fitted on the pairs. The second is fitted on the lists too, and may rescale
/// the first.
FittedSlopes fit_slopes(const TrainingSet &set) {
    const LinearModel first = fit_logistic(set.pairs, ridge_penalty);
    FittedSlopes fitted{{first.intercept - set.thinning, first.slopes}, first.spreads};
    if (set.lists.lists.size() < fewest_lists) {
        return fitted;
    }
    std::vector<double> sums(set.lists.size());
    for (std::size_t row = 0; row < sums.size(); ++row) {
        sums[row] = first.log_odds(set.lists[row]);
    }
    const auto low = sums.begin() + static_cast<std::ptrdiff_t>(share_below_lists *
                                                                static_cast<double>(sums.size()));
    std::ranges::nth_element(sums, low);
    ListTerm term{*low - ListTerm::phase};
    const LinearModel second = fit_logistic(weighted_features(set, first, term), ridge_penalty);
    // Scaling all of a score changes no order, so the first sum keeps its unit.
    const double scale = second.slopes.back();
    if (scale < 0.1) {
        return fitted;
    }
    term.from -= set.thinning;
    std::ranges::transform(std::span(second.slopes).first(set.pairs.width),
                           std::back_inserter(term.slopes),
                           [&](double slope) { return slope / scale; });
    term.intercept = second.slopes[set.pairs.width] / scale;
    fitted.slopes.in_lists = std::move(term);
    return fitted;
}

double log_odds_of(const Slopes &slopes, std::span<const float> values) {
    const auto sum = [&](double start, const std::vector<double> &own) {
        return std::inner_product(own.begin(), own.end(), values.begin(), start);
    };
    const double first = sum(slopes.intercept, slopes.of_features);
    return first + slopes.in_lists.weight_at(first) *
                       sum(slopes.in_lists.intercept, slopes.in_lists.slopes);
}

/// Scores each half of the examples by a model of the other. A model's scores of its own examples
/// would be too sure. Empty if a half lacks links or non-links.
std::vector<ScoredExample> score_crosswise(const TrainingSet &set) {
    const Examples &examples = set.pairs;
    std::vector<ScoredExample> scored;
    for (const bool second : {false, true}) {
        const TrainingSet half = set.half(!second);
        if (std::ranges::count(half.pairs.positive, true) *
                std::ranges::count(half.pairs.positive, false) ==
            0) {
            return {};
        }
        const Slopes slopes = fit_slopes(half).slopes;
        for (std::size_t row = 0; row < examples.size(); ++row) {
            if (set.in_second_half[row] == second) {
                scored.push_back({log_odds_of(slopes, examples[row]), examples.positive[row],
                                  set.stands_for[row]});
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

std::optional<ValidationAuc> fit_coefficients(const TrainingSet &set, Validate validate,
                                              LearnedModel &model) {
    const auto [slopes, spreads] = fit_slopes(set);
    model.slopes = slopes;
    for (std::size_t i = 0; i < set.features.size(); ++i) {
        model.features.push_back({set.features[i].key, set.features[i].name, spreads[i]});
    }
    if (validate != Validate::always) {
        return std::nullopt;
    }
    const std::vector<ScoredExample> scored = score_crosswise(set);
    model.calibration = calibrate(scored, set.hidden_links / set.all_links);
    return scored.empty() ? std::nullopt : std::optional(auc_of(scored));
}

void use_default_coefficients(const Problem &problem, LearnedModel &model) {
    const Features features(problem, model.layout);
    for (const Feature &feature : features.list()) {
        model.features.push_back({feature.key, feature.name, 1});
        model.slopes.of_features.push_back(feature.default_slope);
    }
    model.slopes.intercept = -std::log1p(problem.all_pairs().count());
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
