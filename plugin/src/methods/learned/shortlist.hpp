// The candidates that the learned method ranks where it cannot score all pairs.
#pragma once

#include "methods/learned/features.hpp"
#include "methods/learned/slopes.hpp"
#include "problem/budget.hpp"
#include "score/best_links.hpp"

namespace linkplex::detail {

/// Scores the partners that pass the sieve of the row's end, or without sieves all.
RowFiller learned_rows(const Features &features, const Slopes &slopes,
                       const std::array<Sieve, 2> *sieves);

/// Keeps what it works out, so that a later query costs only its own rows.
class Shortlists {
public:
    /// All four must outlive this.
    Shortlists(const Scorer &model, const Features &features, const Slopes &slopes,
               const WorkBudget &budget)
        : model_(model), features_(features), slopes_(slopes), budget_(budget) {}

    /// A scorer whose rows hold only the pairs with most evidence, and notes which those are.
    [[nodiscard]] std::shared_ptr<const Scorer> for_query(const LinkQuery &query) const;

private:
    const Scorer &model_;
    const Features &features_;
    const Slopes &slopes_;
    const WorkBudget &budget_;
    Kept kept_;
};

} // namespace linkplex::detail
