// The learned model on one network. Where all pairs would take too long, it ranks shortlists.
#pragma once

#include "methods/learned/model.hpp"

namespace linkplex::detail {

class LearnedScorer : public Scorer {
public:
    LearnedScorer(const LearnedModel &model, const Problem &problem);

    [[nodiscard]] RowFiller row_filler() const override;
    [[nodiscard]] std::vector<double> score_pairs(std::span<const Pair> pairs) const override;
    [[nodiscard]] double row_seconds(const PairSpace &space) const override {
        return learned_row_seconds(space);
    }
    [[nodiscard]] std::shared_ptr<const Scorer> shortlist(const LinkQuery &query) const override;

    /// No pair scores zero, so each row costs all that its partners have.
    static double learned_row_seconds(const PairSpace &space);

    /// From the node whose row lists the pair, so that both give the same bits.
    void describe(std::span<const Pair> pairs,
                  const std::function<void(std::size_t, const FeatureValues &)> &visit) const;

    const Features features;
    const Ranker ranker;
    Sieves sieves;

private:
    WorkBudget budget_;
    /// The scorers of the shortlists, with their scratch space.
    Kept sieved_;
};

} // namespace linkplex::detail
