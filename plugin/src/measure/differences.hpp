// Compares two methods on the same splits.
#pragma once

#include <linkplex/metrics.hpp>

#include <cmath>
#include <span>

namespace linkplex::detail {

struct Difference {
    double mean = NAN;
    /// Student's 95% interval for the mean over all splits that could be drawn.
    double low = NAN;
    double high = NAN;
    /// The standard error of the mean.
    double error = NAN;
};

/// The mean of independent values. One gives no interval.
Difference mean_with_interval(std::span<const double> values);

/// `own` less `other`, split by split. One split gives no interval.
Difference paired_difference(std::span<const Metrics> own, std::span<const Metrics> other,
                             double Metrics::*metric);

} // namespace linkplex::detail
