#include "measure/differences.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace linkplex::detail {
namespace {

/// The 97.5% quantile of Student's t, to three decimals.
double t_quantile(std::size_t degrees_of_freedom) {
    constexpr std::array few{12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306};
    const double x = 1 / static_cast<double>(degrees_of_freedom);
    return degrees_of_freedom <= few.size() ? few.at(degrees_of_freedom - 1)
                                            : 1.96 + x * (2.3723 + x * (2.8225 + x * 2.5558));
}

} // namespace

Difference mean_with_interval(std::span<const double> values) {
    const auto count = static_cast<double>(values.size());
    const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
    double squares = 0;
    for (const double value : values) {
        squares += std::pow(value - mean, 2);
    }
    if (values.size() < 2) {
        return {mean};
    }
    const double error = std::sqrt(squares / (count - 1) / count);
    const double reach = t_quantile(values.size() - 1) * error;
    return {mean, mean - reach, mean + reach, error};
}

Difference paired_difference(std::span<const Metrics> own, std::span<const Metrics> other,
                             double Metrics::*metric) {
    std::vector<double> differences(own.size());
    std::ranges::transform(
        own, other, differences.begin(),
        [&](const Metrics &a, const Metrics &b) { return a.*metric - b.*metric; });
    return mean_with_interval(differences);
}

} // namespace linkplex::detail
