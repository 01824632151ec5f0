// What the learned model is fitted on: links that it hides from itself, and their rivals.
#pragma once

#include "methods/learned/block.hpp"
#include "methods/learned/logistic.hpp"

namespace linkplex::detail {

/// Small folds leave the features close to those of the whole network.
inline constexpr std::size_t most_folds = 10;
inline constexpr double fold_fraction = 1.0 / most_folds;

struct TrainingSet {
    /// Pairs from all over the network, which teach what a link looks like.
    Examples pairs;
    /// The candidates of single nodes, which teach what comes first in a node's list.
    Examples lists;
    std::vector<Feature> features{};
    /// By pair, how many it stands for.
    std::vector<double> stands_for{};
    /// By pair, one of two halves. A pair that several folds draw is always in the same.
    std::vector<bool> in_second_half{};
    double hidden_links = 0;
    double all_links = 0;
    /// The log-odds that thinning the non-links adds to every score.
    double thinning = 0;

    /// For a forecast, the span of time that it is for.
    double span = NAN;
    /// By feature, the penalty on its slope.
    std::vector<double> ridges{};

    /// Half of the examples at twice the weight, so that the penalty shrinks the scores alike.
    [[nodiscard]] TrainingSet half(bool second) const;
};

/// Throws Untestable if there is nothing to learn from.
TrainingSet collect_examples(const Problem &problem, const FeatureLayout &layout);

} // namespace linkplex::detail
