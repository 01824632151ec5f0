#include "measure/differences.hpp"

#include <array>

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

Difference paired_difference(std::span<const Metrics> own, std::span<const Metrics> other,
                             double Metrics::*metric) {
    const auto count = static_cast<double>(own.size());
    double sum = 0;
    for (std::size_t i = 0; i < own.size(); ++i) {
        sum += own[i].*metric - other[i].*metric;
    }
    const double mean = sum / count;
    double squares = 0;
    for (std::size_t i = 0; i < own.size(); ++i) {
        squares += std::pow(own[i].*metric - other[i].*metric - mean, 2);
    }
    const double reach =
        own.size() < 2 ? NAN
                       : t_quantile(own.size() - 1) * std::sqrt(squares / (count - 1) / count);
    return {mean, mean - reach, mean + reach};
}

} // namespace linkplex::detail
