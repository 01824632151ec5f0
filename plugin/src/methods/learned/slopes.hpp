// From a pair's features to its score.
#pragma once

#include "methods/learned/block.hpp"

#include <algorithm>

namespace linkplex::detail {

/// What tells a likely pair from a hopeless one is not what tells a node's best partner from its
/// tenth. So a second sum of the features is phased in, as the first rises into the range of the
/// lists.
struct ListTerm {
    /// The rise of the first sum, in log-odds, over which it is phased in.
    static constexpr double phase = 2;

    double from = HUGE_VAL;
    double intercept = 0;
    std::vector<double> slopes{};

    [[nodiscard]] double weight_at(double first_sum) const {
        return std::clamp((first_sum - from) / phase, 0.0, 1.0);
    }
};

struct Slopes {
    double intercept = 0;
    std::vector<double> of_features{};
    ListTerm in_lists{};

    [[nodiscard]] double first_sum(std::span<const FeatureValues::Entry> values) const {
        return sum(intercept, of_features, values);
    }

    [[nodiscard]] double log_odds(std::span<const FeatureValues::Entry> values) const {
        const double first = first_sum(values);
        return first <= in_lists.from
                   ? first
                   : first + in_lists.weight_at(first) *
                                 sum(in_lists.intercept, in_lists.slopes, values);
    }

private:
    static double sum(double start, std::span<const double> slopes,
                      std::span<const FeatureValues::Entry> values) {
        // Two sums, so that each addition need not wait for the one before.
        std::array<double, 2> sums{start, 0};
        for (const auto [slot, value] : values) {
            sums = {sums[1], sums[0] + slopes[slot] * value};
        }
        return sums[0] + sums[1];
    }
};

} // namespace linkplex::detail
