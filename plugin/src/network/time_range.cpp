#include "network/time_range.hpp"

#include "network/timeline.hpp"

#include <algorithm>
#include <cmath>

namespace linkplex::detail {
namespace {

constexpr std::size_t rows_for_each_stray = 200;
constexpr std::size_t fewest_rows_for_strays = 20;
/// A long gap is this share of the time that the rows before it span, and so many mean gaps.
constexpr double share_in_long_gap = 0.1;
constexpr double mean_gaps_in_long_gap = 10;

/// `earlier` are sorted. Rows that come in waves are far apart without any being astray.
bool is_long_gap(std::span<const double> earlier, double next) {
    const double last = earlier.back();
    const auto last_wave = std::ranges::lower_bound(earlier, last);
    if (last_wave == earlier.begin()) {
        return false;
    }
    const double length = last - earlier[earlier.size() / 50];
    const double mean_gap = length / static_cast<double>(earlier.size());
    return next - last > std::max({share_in_long_gap * length, mean_gaps_in_long_gap * mean_gap,
                                   2 * (last - *std::prev(last_wave))});
}

} // namespace

TimeRange::TimeRange(const Snapshot &network)
    : magnitude(std::abs(network.shape().now.value_or(0))) {
    std::vector<double> times = known_times(network);
    if (times.empty()) {
        return;
    }
    std::ranges::sort(times);
    magnitude = std::max({magnitude, -times.front(), times.back()});
    const std::size_t most_strays =
        times.size() < fewest_rows_for_strays ? 0 : times.size() / rows_for_each_stray + 1;
    for (std::size_t first = times.size() - most_strays; first < times.size(); ++first) {
        if (is_long_gap(std::span(times).first(first), times[first])) {
            stray_rows = times.size() - first;
            last_before_strays = times[first - 1];
            first_stray = times[first];
            return;
        }
    }
}

const TimeRange &TimeRange::of(const Snapshot &network) {
    return network.shape().kept.once<TimeRange>(
        [&] { return std::make_shared<TimeRange>(network); });
}

} // namespace linkplex::detail
