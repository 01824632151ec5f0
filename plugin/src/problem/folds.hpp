// The links that a fit hides from itself, for one target or for several, under any protocol.
#pragma once

#include "problem/temporal.hpp"

namespace linkplex::detail {

/// One target in one split.
struct Fold {
    /// With that target, and the links that are left.
    Problem problem;
    const Split &split;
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
    /// Only a forecast may have `targets` besides the problem's. Throws Untestable if there is
    /// nothing to hide.
    Folds(Problem problem, std::vector<Layer> targets, FoldPlan plan);

    /// Makes one at a time, because they are large.
    void for_each(const std::function<void(const Fold &)> &visit) const;

    /// For a forecast, the stretches of the past that stand for the one to come.
    [[nodiscard]] const std::optional<Rehearsals> &rehearsals() const { return rehearsals_; }

private:
    void rehearse(const Rehearsals &rehearsals,
                  const std::function<void(const Fold &)> &visit) const;

    Problem problem_;
    std::vector<Layer> targets_;
    Splits splits_;
    std::optional<Rehearsals> rehearsals_;
};

} // namespace linkplex::detail
