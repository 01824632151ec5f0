// From a pair's features to its score.
#pragma once

#include "methods/learned/block.hpp"

#include <algorithm>

namespace linkplex::detail {

/// What tells a likely pair from a hopeless one is not what tells a node's best partner from its
/// tenth. So a second sum of the features is phased in, as the first rises into the range of the
/// lists.
struct ListTerm {
    double from = HUGE_VAL;
    /// The rise of the first sum over which it is phased in.
    double phase = 2;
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
    /// Those for the pairs of nodes without links, if the layout serves them.
    std::shared_ptr<const Slopes> for_newcomers{};

    [[nodiscard]] const Slopes &for_pair(const FeatureValues &values) const {
        return values.has_newcomer ? *for_newcomers : *this;
    }
    [[nodiscard]] double log_odds(const FeatureValues &values) const {
        return for_pair(values).log_odds(values.entries());
    }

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
