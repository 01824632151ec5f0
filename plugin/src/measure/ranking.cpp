#include "measure/ranking.hpp"

#include "runtime/message.hpp"
#include "runtime/vectorised.hpp"

#include <array>
#include <bit>
#include <limits>
#include <numeric>

namespace linkplex::detail {

void PositiveLevels::reset(std::span<const double> positives, std::span<const double> weights) {
    given_.resize(positives.size() + 1);
    for (std::size_t i = 0; i < positives.size(); ++i) {
        given_[i] = {tie_key(positives[i]), weights.empty() ? 1 : weights[i]};
    }
    given_.back() = {0, 0};
    sort_given();

    keys_.clear();
    positives_.clear();
    for (const auto &[key, weight] : sorted_) {
        if (keys_.empty() || keys_.back() != key) {
            keys_.push_back(key);
            positives_.push_back(0);
        }
        positives_.back() += weight;
    }
    cut_into_cells(16);
    // Each cell is written by the levels after it, in runs that are much faster than counting.
    auto cell = first_level_.begin();
    for (std::uint32_t level = 0; level < keys_.size(); ++level) {
        const auto end = first_level_.begin() + cells_.of(keys_[level]) + 1;
        std::fill(std::exchange(cell, end), end, level);
    }
    std::fill(cell, first_level_.end(), keys_.size());
    keys_.push_back(std::numeric_limits<TieKey>::max());
}

void PositiveLevels::cut_into_cells(std::size_t cells_per_level) {
    // Zero lies far from every other key; it shares a cell instead of stretching them all.
    TieKey lowest = std::numeric_limits<TieKey>::max();
    TieKey highest = std::numeric_limits<TieKey>::min();
    for (const Level &level : given_) {
        lowest = level.key != 0 ? std::min(lowest, level.key) : lowest;
        highest = level.key != 0 ? std::max(highest, level.key) : highest;
    }
    const auto range = static_cast<std::uint64_t>(lowest > highest ? 0 : highest - lowest);
    const std::size_t count = std::min(cells_per_level * given_.size(), std::size_t{1} << 21U);
    const auto shift = static_cast<int>(std::bit_width(range / count));
    cells_ = {lowest > highest ? 0 : lowest, static_cast<TieKey>(range >> shift), shift};
    first_level_.resize(static_cast<std::size_t>(cells_.last) + 2);
}

void PositiveLevels::sort_given() {
    cut_into_cells(2);
    std::fill(first_level_.begin(), first_level_.end(), 0);
    for (const Level &level : given_) {
        ++first_level_[cells_.of(level.key)];
    }
    std::partial_sum(first_level_.begin(), first_level_.end(), first_level_.begin());
    sorted_.resize(given_.size());
    for (const Level &level : given_) {
        sorted_[--first_level_[cells_.of(level.key)]] = level;
    }
    const auto lower = [](const Level &a, const Level &b) { return a.key < b.key; };
    for (auto at = sorted_.begin();
         (at = std::is_sorted_until(at, sorted_.end(), lower)) != sorted_.end();) {
        const std::uint32_t cell = cells_.of(at->key);
        at = sorted_.begin() + first_level_[cell + 1];
        std::sort(sorted_.begin() + first_level_[cell], at, lower);
    }
}

// In blocks and in stages, so that the first stage is vectorised and the cache misses of the others
// overlap.
void PositiveLevels::tally(std::span<const double> scores, std::span<const double> counts,
                           std::span<double> slots) const {
    constexpr std::size_t block = 256;
    std::array<TieKey, block> key;
    std::array<std::uint32_t, block> place;
    const TieKey *keys = keys_.data();
    for (std::size_t begin = 0; begin < scores.size(); begin += block) {
        const std::size_t size = std::min(block, scores.size() - begin);
        vectorised([&, cells = cells_, score = &scores[begin]] {
            for (std::size_t i = 0; i < size; ++i) {
                key[i] = tie_key(score[i]);
                place[i] = cells.of(key[i]);
            }
        });
        for (std::size_t i = 0; i < size; ++i) {
            std::size_t level = first_level_[place[i]];
            level += keys[level] < key[i] ? 1U : 0U;
            if (keys[level] < key[i]) [[unlikely]] {
                level = static_cast<std::size_t>(
                    std::lower_bound(keys + level + 1, keys + first_level_[place[i] + 1], key[i]) -
                    keys);
            }
            slots[2 * level + (keys[level] == key[i] ? 1 : 0)] += counts[begin + i];
        }
    }
}

Metrics PositiveLevels::metrics(std::span<const double> negatives) const {
    Metrics result;
    const double positive_total = std::accumulate(positives_.begin(), positives_.end(), 0.0);
    const double negative_total = std::accumulate(negatives.begin(), negatives.end(), 0.0);
    double positives_above = 0;
    double negatives_above = 0;
    for (std::size_t level = positives_.size(); level-- > 0;) {
        negatives_above += negatives[2 * level + 2];
        if (keys_[level] == 0) {
            const bool zero_is_lowest = level == 0 && negatives[0] == 0;
            result.p1 = zero_is_lowest ? positives_above / positive_total : 1;
            result.p2 = zero_is_lowest ? negatives_above / negative_total : 1;
        }
        const double positives = positives_[level];
        const double tied = negatives[2 * level + 1];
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
    const double lowest = (1 + result.p1) * std::max(0.0, 1 - result.p2) / 2;
    result.auc_min = std::min(result.auc, lowest);
    result.auc_max = std::max(result.auc, lowest + result.p1 * result.p2);
    result.positives = positive_total;
    result.negatives = negative_total;
    return result;
}

std::vector<CurvePoint> PositiveLevels::curve(std::span<const double> negatives) const {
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

Ranking rank_scores(std::span<const double> positives, std::span<const double> negatives) {
    Ranking ranking;
    ranking.reset(positives);
    ranking.add(negatives, std::vector(negatives.size(), 1.0));
    return ranking;
}

Ranking rank_users_scores(std::span<const double> positives, std::span<const double> negatives,
                          double zero_negatives) {
    if (zero_negatives < 0) {
        fail("zero_negatives is ", zero_negatives, "; give a count of zero or more");
    }
    if (positives.empty() || (negatives.empty() && zero_negatives == 0)) {
        fail("there is no ", positives.empty() ? "positive" : "negative",
             " score; give at least one");
    }
    for (const auto scores : {positives, negatives}) {
        if (std::any_of(scores.begin(), scores.end(), [](double x) { return std::isnan(x); })) {
            fail("a score is NaN; give a number for each pair");
        }
    }
    Ranking ranking = rank_scores(positives, negatives);
    ranking.add(0, zero_negatives);
    return ranking;
}

} // namespace linkplex::detail
