// From scores to the odds that were seen with them.
#pragma once

#include "methods/method.hpp"

namespace linkplex::detail {

struct ScoredExample {
    double score;
    bool positive;
    double weight; ///< how many pairs it stands for
};

/// Isotonic regression over bins of equally many positives. `hidden_share` of all links were the
/// positives. Empty if they are too few.
std::vector<CalibrationPoint> calibrate(std::vector<ScoredExample> examples, double hidden_share);

} // namespace linkplex::detail
