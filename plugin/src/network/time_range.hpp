// Where the times of a network's rows lie, and whether a few lie far from the rest.
#pragma once

#include "network/snapshot.hpp"

namespace linkplex::detail {

/// No sum or difference of times within this bound overflows.
inline constexpr double largest_time = 1e100;
/// Beside a time, a span that is a smaller share of it is mostly rounding.
inline constexpr double finest_share_of_time = 1e-12;

struct TimeRange {
    explicit TimeRange(const Snapshot &network);
    /// The one that the network keeps.
    static const TimeRange &of(const Snapshot &network);

    /// The farthest from zero of the times, and of the present if it was given.
    double magnitude = 0;
    /// A few rows at the end that a long gap parts from all others, as a mistyped year does.
    std::size_t stray_rows = 0;
    double last_before_strays = 0;
    double first_stray = 0;
};

} // namespace linkplex::detail
