// The links that a fit hides from itself, for one target or for several, under any protocol.
#pragma once

#include "problem/joint_splits.hpp"
#include "problem/temporal.hpp"

namespace linkplex::detail {

/// One target in one split.
struct Fold {
    /// With that target, and the links that are left.
    Problem problem;
    /// As in Split.
    std::vector<Pair> hidden;
    std::size_t cold_links;
    std::uint64_t seed;
    /// Of what all folds together may draw.
    double share;
    /// From 0 to 1. A share of less than one draw gets it by this lot.
    double lot = 1e-9;
    /// How many such folds it stands for.
    double weight = 1;

    [[nodiscard]] std::size_t part_of(std::size_t all) const {
        return static_cast<std::size_t>(share * static_cast<double>(all) + lot);
    }
};

class Folds {
public:
    /// Takes the folds of one split, and the network that is left to them.
    using Visit = std::function<void(std::span<const Fold>, const Snapshot &)>;

    /// Throws Untestable if there is nothing to hide.
    Folds(Problem problem, std::vector<Layer> targets, FoldPlan plan);

    [[nodiscard]] std::size_t split_count() const {
        return rehearsals_ ? rehearsals_->windows.size() : splits_.size() + joint_.makers.size();
    }
    /// Makes one split at a time, because they are large.
    void for_each(const Visit &visit) const;

    /// For a forecast, the stretches of the past that stand for the one to come, the latest first.
    [[nodiscard]] const std::optional<Rehearsals> &rehearsals() const { return rehearsals_; }

private:
    void visit_targets(std::size_t number, const Snapshot &training, double all_hidden,
                       const std::function<Split(const Problem &)> &split_for,
                       const Visit &visit) const;

    Problem problem_;
    std::vector<Layer> targets_;
    Splits splits_;
    JointSplits joint_;
    std::optional<Rehearsals> rehearsals_;
};

} // namespace linkplex::detail
