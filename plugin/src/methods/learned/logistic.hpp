// Weighted logistic regression with a ridge penalty.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace linkplex::detail {

struct Examples {
    std::size_t width = 0;
    std::vector<double> values; ///< row by row
    std::vector<double> weights;
    std::vector<bool> positive;
    /// Added to the intercept, to undo any thinning of the negatives' weights.
    double log_odds_offset = 0;
};

struct LinearModel {
    double intercept = 0;
    std::vector<double> slopes;
    std::vector<double> spreads; ///< each feature's standard deviation over the examples

    [[nodiscard]] double log_odds(std::span<const double> values) const;
};

/// The penalty is `ridge` / 2 times the squared slopes of the standardised features.
LinearModel fit_logistic(Examples examples, double ridge);

} // namespace linkplex::detail
