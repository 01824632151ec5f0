// Katz: the sum over lengths l >= 1 of beta^l W^l.
#pragma once

#include "score/scorer.hpp"

#include <optional>

namespace linkplex::detail {

/// W is the aggregate's adjacency matrix.
std::unique_ptr<Scorer> katz_scorer(const Snapshot &network, std::optional<double> beta);

/// W is the sum of the layers' matrices, weighted by eta / sqrt(mean degree) scaled to sum to 1.
std::unique_ptr<Scorer> multiplex_katz_scorer(const Snapshot &network, std::span<const double> eta,
                                              std::optional<double> beta);

} // namespace linkplex::detail
