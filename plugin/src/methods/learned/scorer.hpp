// The learned model on one network. Where all pairs would take too long, it ranks shortlists.
#pragma once

#include "methods/learned/model.hpp"

namespace linkplex::detail {

class LearnedScorer : public Scorer {
    /// The network as the model sees it, if that lacks some layers.
    std::optional<Snapshot> seen_;

public:
    LearnedScorer(const LearnedModel &model, const Problem &problem);

    [[nodiscard]] RowFiller row_filler() const override;
    [[nodiscard]] std::vector<double> score_pairs(std::span<const Pair> pairs) const override;
    /// No pair scores zero, so each row costs all that its partners have.
    [[nodiscard]] double row_seconds(const PairSpace &space) const override;
    [[nodiscard]] std::shared_ptr<const Scorer> shortlist(const LinkQuery &query) const override;

    /// From the node whose row lists the pair, so that both give the same bits.
    void describe(std::span<const Pair> pairs,
                  const std::function<void(std::size_t, const FeatureValues &)> &visit) const;

    const Features features;
    const Ranker ranker;
    Sieves sieves;
    const WorkBudget budget;

private:
    /// The plans of the shortlists, and their scorers with their scratch space.
    Kept kept_;
};

/// A scorer whose rows hold the pairs that are likely to be the best of the whole network.
std::unique_ptr<Scorer> shortlist_overall(const LearnedScorer &model, const LinkQuery &query);

} // namespace linkplex::detail
