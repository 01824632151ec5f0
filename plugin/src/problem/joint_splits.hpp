// Splits that hide links of all layers at once, for a fit that serves them all.
#pragma once

#include "problem/splits.hpp"

namespace linkplex::detail {

struct JointSplit {
    Snapshot training;
    /// By layer, in random order. Some may be no candidates any more.
    std::vector<std::vector<Pair>> hidden;
};

struct JointSplits {
    std::vector<std::function<JointSplit()>> makers;
    /// Of all together.
    double hidden_links = 0;
};

/// Under any protocol that does not hide the future.
JointSplits joint_splits(const Problem &problem, FoldPlan plan);

} // namespace linkplex::detail
