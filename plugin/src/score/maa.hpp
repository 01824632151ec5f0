// MAA on the product kernel.
#pragma once

#include "score/product.hpp"
#include "score/triads.hpp"

namespace linkplex::detail {

/// With equal weights and under the floor rule: it scores every pair that has a shared neighbour.
std::unique_ptr<ProductScorer> equal_weight_maa(const Snapshot &network);

/// The weights must be normalised.
std::unique_ptr<Scorer> maa_scorer(const Snapshot &network, const ArmWeights &weights,
                                   DegreeRule rule);

} // namespace linkplex::detail
