#include "evaluate/ranking.hpp"

#include <bit>
#include <limits>
#include <numeric>

namespace linkplex::detail {

void Ladder::reset(std::span<const double> positives, std::span<const double> weights) {
    sorted_.assign(1, {0, 0});
    for (std::size_t i = 0; i < positives.size(); ++i) {
        sorted_.emplace_back(tie_key(positives[i]), weights.empty() ? 1 : weights[i]);
    }
    std::sort(sorted_.begin(), sorted_.end(),
              [](const auto &a, const auto &b) { return a.first < b.first; });
    keys_.clear();
    positives_.clear();
    for (const auto &[key, weight] : sorted_) {
        if (keys_.empty() || keys_.back() != key) {
            keys_.push_back(key);
            positives_.push_back(0);
        }
        positives_.back() += weight;
    }
    build_table();
    keys_.push_back(std::numeric_limits<TieKey>::max());
}

void Ladder::build_table() {
    // Zero lies far below every other key; it shares the first cell instead of stretching the
    // table.
    base_ = keys_[keys_.size() > 1 && keys_[0] == 0 ? 1 : 0];
    const auto range = static_cast<std::uint64_t>(keys_.back() - base_);
    const std::size_t cells = std::min<std::size_t>(16 * keys_.size(), std::size_t{1} << 21U);
    shift_ = static_cast<int>(std::bit_width(range / cells));
    last_cell_ = static_cast<TieKey>(range >> shift_);
    first_rung_.assign(static_cast<std::size_t>(last_cell_) + 2, 0);
    for (const TieKey key : keys_) {
        ++first_rung_[static_cast<std::size_t>(std::max<TieKey>(key - base_, 0) >> shift_) + 1];
    }
    std::partial_sum(first_rung_.begin(), first_rung_.end(), first_rung_.begin());
}

Metrics Ladder::metrics(std::span<const double> negatives) const {
    Metrics result;
    const double positive_total = std::accumulate(positives_.begin(), positives_.end(), 0.0);
    const double negative_total = std::accumulate(negatives.begin(), negatives.end(), 0.0);
    double positives_above = 0;
    double negatives_above = 0;
    for (std::size_t rung = positives_.size(); rung-- > 0;) {
        negatives_above += negatives[2 * rung + 2];
        if (keys_[rung] == 0) {
            const bool zero_is_lowest = rung == 0 && negatives[0] == 0;
            result.p1 = zero_is_lowest ? positives_above / positive_total : 1;
            result.p2 = zero_is_lowest ? negatives_above / negative_total : 1;
        }
        const double positives = positives_[rung];
        const double tied = negatives[2 * rung + 1];
        if (positives > 0) {
            const double above = positives_above + negatives_above;
            result.auc += positives * (negative_total - negatives_above - tied / 2);
            result.precision +=
                positives * std::clamp((positive_total - above) / (positives + tied), 0.0, 1.0);
            result.average_precision +=
                positives * (positives_above + positives) / (above + positives + tied);
        }
        positives_above += positives;
        negatives_above += tied;
    }
    result.auc /= positive_total * negative_total;
    result.precision /= positive_total;
    result.average_precision /= positive_total;
    // Where the AUC meets a bound, rounding must not carry it across.
    const double lowest = (1 + result.p1) * (1 - result.p2) / 2;
    result.auc_min = std::min(result.auc, lowest);
    result.auc_max = std::max(result.auc, lowest + result.p1 * result.p2);
    result.positives = positive_total;
    result.negatives = negative_total;
    return result;
}

std::vector<CurvePoint> Ladder::curve(std::span<const double> negatives) const {
    std::vector<CurvePoint> points{{0, 0, 1}};
    double hits = 0;
    double misses = 0;
    for (std::size_t slot = negatives.size(); slot-- > 0;) {
        const double positives = slot % 2 == 1 ? positives_[slot / 2] : 0;
        if (positives + negatives[slot] > 0) {
            hits += positives;
            misses += negatives[slot];
            points.push_back({misses, hits, hits / (hits + misses)});
        }
    }
    for (CurvePoint &point : points) {
        point.false_positive_rate /= misses;
        point.recall /= hits;
    }
    return points;
}

void Ranking::add(std::span<const double> scores, std::span<const double> counts) {
    for (std::size_t i = 0; i < scores.size(); ++i) {
        add(scores[i], counts[i]);
    }
}

Ranking rank_scores(std::span<const double> positives, std::span<const double> negatives) {
    Ranking ranking;
    ranking.reset(positives);
    for (const double score : negatives) {
        ranking.add(score, 1);
    }
    return ranking;
}

} // namespace linkplex::detail
