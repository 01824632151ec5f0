// A stand-in for the AUC that has slopes: a link beats a rival the more surely, the greater the
// ratio of their scores, and for certain once it scores twice as much.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace linkplex::detail {

/// Weighted scores, counted by their logarithm. Zero has the first bin.
class ScoreBins {
public:
    ScoreBins(std::span<const double> scores, std::span<const double> weights)
        : scores_(scores), weights_(weights) {
        for (std::size_t i = 0; i < scores.size(); ++i) {
            counts_[bin_of(scores[i])] += weights[i];
        }
    }

    [[nodiscard]] double total() const {
        return std::accumulate(counts_.begin(), counts_.end(), 0.0);
    }

    /// By score, `factor` times how fast it overtakes the `rivals` as it grows.
    [[nodiscard]] std::vector<double> pulls(const ScoreBins &rivals, double factor) const {
        const Bins density = rivals.smoothed();
        std::vector<double> result(scores_.size());
        for (std::size_t i = 0; i < result.size(); ++i) {
            if (scores_[i] > 0) {
                result[i] = factor * weights_[i] * density[bin_of(scores_[i])] / scores_[i];
            }
        }
        return result;
    }

private:
    static constexpr std::size_t bin_count = 512;
    static constexpr std::size_t bins_per_doubling = 4;
    using Bins = std::array<double, bin_count>;

    /// A double's exponent and its next two bits are nearly its logarithm, in quarter doublings.
    static std::size_t bin_of(double score) {
        constexpr double lowest = 0x1p-64;
        constexpr auto quarters = [](double x) { return std::bit_cast<std::uint64_t>(x) >> 50U; };
        return std::min<std::size_t>(quarters(std::max(score, lowest)) - quarters(lowest),
                                     bin_count - 1);
    }

    /// The count for each unit of ln score, with each score spread over a triangle that reaches one
    /// doubling to either side.
    [[nodiscard]] Bins smoothed() const {
        constexpr double peak = 1.4427; // 1 / ln 2
        constexpr std::size_t reach = bins_per_doubling;
        Bins density{};
        for (std::size_t bin = reach; bin + reach < bin_count; ++bin) {
            for (std::size_t other = bin - reach + 1; other < bin + reach; ++other) {
                const auto distance =
                    static_cast<double>(std::max(bin, other) - std::min(bin, other));
                density[bin] += counts_[other] * peak * (1 - distance / reach);
            }
        }
        return density;
    }

    std::span<const double> scores_;
    std::span<const double> weights_;
    Bins counts_{};
};

} // namespace linkplex::detail
