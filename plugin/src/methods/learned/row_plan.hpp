// Which partners get a full score in the lists of one run, and how many of the best that misses.
#pragma once

#include "methods/learned/scorer.hpp"

namespace linkplex::detail {

/// Takes out the partners that a list may not hold.
void erase_unlisted(std::vector<Node> &partners, const Asker &asker, Excluded excluded);

struct RowPlan {
    /// Without one, all partners are scored.
    std::optional<Sieve> sieve{};
    /// The allowed partners that score best with a node far from them, the best first.
    std::vector<Node> favourites{};
    /// Of the best partners of the nodes that were probed.
    double share_held = 1;
    std::size_t probes = 0;

    /// The observer must have moved to the asker.
    [[nodiscard]] std::vector<Node> partners(Features::Observer &observer,
                                             const Asker &asker) const;
};

/// Nodes whose lists are made alike. Newcomers have no neighbours to search from.
struct ListKind {
    End as;
    bool is_newcomer;

    [[nodiscard]] std::size_t index() const {
        return 2 * static_cast<std::size_t>(as) + (is_newcomer ? 1 : 0);
    }
    bool operator==(const ListKind &) const = default;
};

/// By ListKind::index(). Null stands for a plan without a sieve.
using RowPlans = std::array<std::shared_ptr<const RowPlan>, 4>;

/// The model, with rows that hold only the partners of these plans.
std::shared_ptr<const Scorer> with_plans(const LearnedScorer &model, RowPlans plans);
RowFiller planned_rows(const LearnedScorer &model, RowPlans plans);

/// Roughly the seconds that the whole rows of these nodes take on two cores.
double seconds_of_rows(const PairSpace &space, std::span<const Node> nodes, End as);

/// Whole rows if those are quick. Else the narrowest sieve that holds enough of the best `k` of
/// some probed nodes. It depends on the query's candidates, and not on the nodes that it asks
/// about.
RowPlan plan_rows(const LearnedScorer &model, const LinkQuery &query, std::size_t k, ListKind kind);

std::vector<Node> favourite_partners(const LearnedScorer &model, const PairSpace &space,
                                     std::span<const Node> nodes, End as);

} // namespace linkplex::detail
