// The examples of one fold: its hidden links, their rivals, and some nodes' lists.
#pragma once

#include "methods/learned/examples.hpp"
#include "problem/splits.hpp"

namespace linkplex::detail {

/// A fold's share of the examples.
struct Quota {
    std::uint64_t seed;
    std::size_t fewest_pairs;
    std::size_t most_pairs;
    std::size_t lists;
    /// How many such folds it stands for.
    double weight = 1;
};

void add_fold_examples(const Problem &problem, const Split &split, Quota quota,
                       const FeatureLayout &layout, TrainingSet &set);

} // namespace linkplex::detail
