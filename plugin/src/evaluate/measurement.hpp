// The figures of one predictor on one set of test links.
#pragma once

#include "evaluate/evaluation.hpp"
#include "methods/predictor.hpp"

namespace linkplex::detail {

Evaluation evaluation_of(const Predictor &predictor, const Ranking &ranking);

ListMetrics measure_lists_if_asked(const Predictor &predictor, std::span<const Pair> links,
                                   std::span<const Pair> known);

/// Against all other pairs. The links are in random order.
Evaluation rank_links(const Predictor &predictor, std::span<const Pair> links,
                      std::span<const Pair> known, WithRanks ranks);

/// Against the given non-links, row by row.
Evaluation rank_labelled(const Predictor &predictor, const TestLinks &test,
                         std::span<const Pair> non_links);

/// Means in which each counts by its weight, and one whose figure is NaN not at all. The curve is
/// the first's.
Evaluation mean_of(std::span<const Evaluation> all,
                   const std::function<double(double)> &weight_for_links);

/// The means over tests of different links, weighted by those links, and the sums of their counts.
Evaluation sum_of_tests(std::span<const Evaluation> all);

/// The same for targets, repeat by repeat. It has no weights, curve or steps.
Evaluation pooled_over_targets(std::span<const Evaluation> all);

/// Over the repeats; NaN for a single one.
Metrics deviation_of(const Evaluation &result);

} // namespace linkplex::detail
