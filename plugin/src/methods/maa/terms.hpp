// The triads of given pairs, found once and scored for many weight vectors.
#pragma once

#include "network/snapshot.hpp"

#include <linkplex/options.hpp>

#include <memory>
#include <span>
#include <vector>

namespace linkplex::detail {

class TermStore {
public:
    TermStore() = default;
    virtual ~TermStore() = default;
    TermStore(const TermStore &) = delete;
    TermStore &operator=(const TermStore &) = delete;

    /// Resizes `scores` and writes each pair's MAA. `eta` has the weight of each arm; for ordered
    /// terms, those at the source and then those at the target.
    virtual void score(std::span<const double> eta, std::vector<double> &scores) const = 0;

    /// Adds to `slopes`, by weight, the derivative of the sum of `pulls[i]` times pair i's score.
    virtual void add_slopes(std::span<const double> eta, std::span<const double> pulls,
                            std::span<double> slopes) const = 0;

    /// Keeps one of each class of pairs with equal terms, in any order, and sums their weights.
    virtual void merge_equal(std::vector<double> &weights) = 0;
};

std::unique_ptr<TermStore> collect_terms(const Snapshot &network, DegreeRule rule,
                                         std::span<const Pair> pairs, bool ordered = false);

} // namespace linkplex::detail
