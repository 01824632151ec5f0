// The candidates that the learned method ranks where it cannot score all pairs.
#pragma once

#include "problem/budget.hpp"
#include "score/best_links.hpp"

namespace linkplex::detail {

/// A scorer whose rows hold only the pairs with most evidence, and notes which those are. `model`
/// scores only the partners that a request lists.
std::unique_ptr<Scorer> shortlist_for(const Scorer &model, const LinkQuery &query,
                                      const WorkBudget &budget);

} // namespace linkplex::detail
