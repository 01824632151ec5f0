#include "methods/learned/coefficients.hpp"

#include <numeric>

namespace linkplex::detail {
namespace {

constexpr double ridge_penalty = 30;
constexpr int shrinking_rounds = 3;
/// With more links than this, a useless feature gets no slope to speak of anyway.
constexpr std::ptrdiff_t links_past_doubt = 5000;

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

/// A doubted feature's penalty is the larger the smaller its slope, and a few rounds of that take a
/// slope that chance could have given to zero.
void choose_ridges(TrainingSet &set) {
    set.ridges.assign(set.features.size(), ridge_penalty);
    const bool doubts =
        std::ranges::any_of(set.features, [](auto &own) { return own.doubt > 0; }) &&
        std::ranges::count(set.pairs.positive, true) < links_past_doubt;
    for (int round = 0; doubts && round < shrinking_rounds; ++round) {
        const LinearModel fitted = fit_logistic(set.pairs, set.ridges);
        for (std::size_t i = 0; i < set.ridges.size(); ++i) {
            const double slope = fitted.slopes[i] * fitted.spreads[i];
            set.ridges[i] = std::max(ridge_penalty, set.features[i].doubt / (slope * slope + 1e-6));
        }
    }
}

/// The first term is fitted on the pairs. The second is fitted on the lists too, and may rescale
/// the first.
FittedSlopes fit_slopes(const TrainingSet &set) {
    const LinearModel first = fit_logistic(set.pairs, set.ridges);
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
    ListTerm term{*low - ListTerm().phase};
    std::vector<double> ridges = set.ridges;
    ridges.resize(ridges.size() + 2, ridge_penalty);
    const LinearModel second = fit_logistic(weighted_features(set, first, term), ridges);

    const double scale = second.slopes.back();
    if (scale < 0.1) {
        return fitted;
    }
    const auto rescaled = [&](double sum) { return scale * sum + second.intercept - set.thinning; };
    for (double &slope : fitted.slopes.of_features) {
        slope *= scale;
    }
    fitted.slopes.intercept = rescaled(first.intercept);
    fitted.slopes.in_lists = {rescaled(term.from),
                              scale * term.phase,
                              second.slopes[set.pairs.width],
                              {second.slopes.begin(), second.slopes.end() - 2}};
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

} // namespace

std::optional<ValidationAuc> fit_coefficients(TrainingSet set, Validate validate,
                                              LearnedModel &model) {
    choose_ridges(set);
    const auto [slopes, spreads] = fit_slopes(set);
    model.slopes = slopes;
    model.forecast_span = set.span;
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

} // namespace linkplex::detail
