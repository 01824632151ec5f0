// What the methods share that fit nothing, and see the aggregate or one layer.
#pragma once

#include "methods/method.hpp"
#include "score/product.hpp"

namespace linkplex::detail {

/// Makes a scorer of a snapshot's aggregate.
using ScorerMaker = std::function<std::unique_ptr<Scorer>(const Snapshot &, const Options &)>;

MethodEntry
baseline_method(const char *title, const ScorerMaker &make,
                MethodEntry::Listed listed = MethodEntry::Listed::in_report_and_evaluation);

/// The sum, over shared neighbours, of 1 / discount(their degree).
std::unique_ptr<ProductScorer> shared_neighbour_sum(const Snapshot &network,
                                                    double (*discount)(double));

inline std::unique_ptr<ProductScorer> shared_neighbour_count(const Snapshot &network) {
    return shared_neighbour_sum(network, [](double) { return 1.0; });
}

} // namespace linkplex::detail
