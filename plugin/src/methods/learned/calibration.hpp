// From scores to the odds that were seen with them.
#pragma once

#include "network/topology.hpp"

#include <span>
#include <vector>

namespace linkplex::detail {

/// A score, and the log-odds that a pair which has it is a link, were all links missing alike.
struct CalibrationPoint {
    double score;
    double log_odds;
};

struct ScoredExample {
    double score;
    bool positive;
    double weight; ///< how many pairs it stands for
    IdPair pair{};
    bool is_linked = false; ///< in another way
};

/// Isotonic regression over bins of equally many positives. `hidden_share` of all links were the
/// positives. Empty if they are too few.
std::vector<CalibrationPoint> calibrate(std::vector<ScoredExample> examples, double hidden_share);

/// The chance that a pair with this score is a link, if this share of the links is missing. The
/// points must rise, and there must be one.
double calibrated_chance(std::span<const CalibrationPoint> points, double score, double missing);

/// The same where the positives were all the links in question: a newcomer's, or those of a span.
double plain_chance(std::span<const CalibrationPoint> points, double score);

} // namespace linkplex::detail
