// Small fits that decide what a model goes without.
#pragma once

#include "methods/learned/feature_table.hpp"

namespace linkplex::detail {

/// For each hidden link, the share of all pairs that score at least as high.
using LinkRanks = std::map<IdPair, double>;

/// The trials of one target hide the same links, and rank them among the same pairs.
class Trial {
public:
    explicit Trial(const Problem &given);

    /// Empty if there was nothing to learn from.
    [[nodiscard]] LinkRanks ranks_without(std::span<const std::string> blocks = {}) const;

private:
    FeatureLayout layout_;
    std::optional<FeatureTable> table_;
};

/// Whether the logarithms of the ranks are better by more than a standard error. True if there is
/// no telling.
bool ranks_better(const LinkRanks &ours, const LinkRanks &theirs);

/// Whether the network is so large that a trial of the blocks saves more than it costs.
bool is_worth_a_trial(const Problem &problem);

/// Takes out the costly blocks that add nothing on hidden links.
FeatureLayout without_idle_blocks(const Problem &problem, FeatureLayout layout);

bool is_idle(const FeatureLayout &layout, const std::string &block);
/// The rules that the block of typed paths would have had. They still give reasons.
std::shared_ptr<const PathTable> mine_idle_paths(const Problem &problem, FeatureLayout layout);
void note_idle_blocks(const Problem &problem, const FeatureLayout &layout);

} // namespace linkplex::detail
