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
    explicit TermStore(std::size_t layer_count) : layer_count_(layer_count) {}
    virtual ~TermStore() = default;
    TermStore(const TermStore &) = delete;
    TermStore &operator=(const TermStore &) = delete;

    [[nodiscard]] std::size_t layer_count() const { return layer_count_; }

    /// Resizes `scores` and writes each pair's MAA.
    virtual void score(std::span<const double> eta, std::vector<double> &scores) const = 0;

    /// Keeps one of each class of pairs with equal terms, in any order, and sums their weights.
    virtual void merge_equal(std::vector<double> &weights) = 0;

private:
    std::size_t layer_count_;
};

std::unique_ptr<TermStore> collect_terms(const Snapshot &network, DegreeRule rule,
                                         std::span<const Pair> pairs);

} // namespace linkplex::detail
