#include "methods/learned/calibration.hpp"

#include <algorithm>
#include <cmath>

namespace linkplex::detail {
namespace {

/// High odds rest on few non-links, and must not claim certainty.
constexpr double highest_probability = 0.95;

constexpr std::size_t fewest_positives_in_bin = 20;
constexpr std::size_t most_bins = 50;

struct Bin {
    double positives = 0;
    double negatives = 0;
    double summed_scores = 0; ///< of the positives

    void add(const Bin &other) {
        positives += other.positives;
        negatives += other.negatives;
        summed_scores += other.summed_scores;
    }
    [[nodiscard]] double odds() const { return positives / (negatives + 0.5); }
    [[nodiscard]] double score() const { return summed_scores / positives; }
};

/// Nothing is known beyond the highest point. Below the lowest, log-odds fall as the score does.
double log_odds_at(std::span<const CalibrationPoint> points, double score) {
    const auto above = std::ranges::upper_bound(points, score, {}, &CalibrationPoint::score);
    if (above == points.end()) {
        return points.back().log_odds;
    }
    if (above == points.begin()) {
        return above->log_odds + score - above->score;
    }
    const CalibrationPoint &below = *(above - 1);
    return std::lerp(below.log_odds, above->log_odds,
                     (score - below.score) / (above->score - below.score));
}

} // namespace

double calibrated_chance(std::span<const CalibrationPoint> points, double score, double missing) {
    // The odds are those of the links that the layer has to the pairs that it does not link. The
    // missing links are among the latter, and are `missing / (1 - missing)` times as many as the
    // former.
    return std::min(highest_probability,
                    std::exp(log_odds_at(points, score)) * missing / (1 - missing));
}

double plain_chance(std::span<const CalibrationPoint> points, double score) {
    return std::min(highest_probability, 1 / (1 + std::exp(-log_odds_at(points, score))));
}

std::vector<CalibrationPoint> calibrate(std::vector<ScoredExample> examples, double hidden_share) {
    std::ranges::stable_sort(examples, std::greater(), &ScoredExample::score);
    auto remaining =
        static_cast<std::size_t>(std::ranges::count(examples, true, &ScoredExample::positive));
    if (remaining < fewest_positives_in_bin) {
        return {};
    }
    const std::size_t bin_size = std::max(fewest_positives_in_bin, remaining / most_bins);
    std::vector<Bin> bins(1);
    std::size_t in_bin = 0;
    for (const auto &[score, positive, weight, pair, is_linked] : examples) {
        if (in_bin >= bin_size && remaining >= bin_size) {
            bins.emplace_back();
            in_bin = 0;
        }
        bins.back().add(positive ? Bin{weight, 0, weight * score} : Bin{0, weight, 0});
        in_bin += positive ? 1 : 0;
        remaining -= positive ? 1 : 0;
    }
    std::vector<Bin> rising;
    for (; !bins.empty(); bins.pop_back()) {
        Bin bin = bins.back();
        for (; !rising.empty() &&
               (rising.back().odds() >= bin.odds() || rising.back().score() >= bin.score());
             rising.pop_back()) {
            bin.add(rising.back());
        }
        rising.push_back(bin);
    }
    std::vector<CalibrationPoint> points(rising.size());
    std::ranges::transform(rising, points.begin(), [&](const Bin &bin) {
        return CalibrationPoint{bin.score(), std::log(bin.odds() / hidden_share)};
    });
    return points;
}

} // namespace linkplex::detail
