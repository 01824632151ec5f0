// MAA on the product kernel.
#pragma once

#include "score/product.hpp"

namespace linkplex::detail {

/// Under the floor rule, where MAA is exactly a product. `eta` must be normalised.
std::unique_ptr<ProductScorer> maa_product(const Snapshot &network, std::span<const double> eta);

std::unique_ptr<Scorer> maa_scorer(const Snapshot &network, std::span<const double> eta,
                                   DegreeRule rule);

} // namespace linkplex::detail
