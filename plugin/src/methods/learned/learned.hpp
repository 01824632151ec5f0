// The learned method: log-odds from a logistic regression on links hidden inside the network.
#pragma once

#include "measure/ranking.hpp"
#include "methods/learned/features.hpp"
#include "methods/learned/logistic.hpp"
#include "score/scorer.hpp"

#include <linkplex/predict.hpp>

namespace linkplex::detail {

class LearnedScorer : public Scorer {
public:
    /// Throws Untestable if the target layer is too small to learn from.
    LearnedScorer(const Snapshot &network, Layer target, const Channels &channels,
                  const Options &options, bool validate);

    [[nodiscard]] std::optional<ValidationAuc> validation() const { return validation_; }

    [[nodiscard]] RowFiller row_filler() const override;
    [[nodiscard]] std::vector<double> score_pairs(std::span<const Pair> pairs) const override;

    /// Whether scoring this many whole rows takes under a minute or so. No pair scores zero, so
    /// each row costs the whole network.
    [[nodiscard]] bool affords_rows(std::size_t rows) const;

    [[nodiscard]] std::vector<NamedValue> coefficients() const;
    /// The features are in the order of their list, not yet sorted.
    [[nodiscard]] std::vector<Explanation> explain(std::span<const Pair> pairs) const;

private:
    std::optional<ValidationAuc> validation_;
    LinearModel model_;
    Features features_;
};

} // namespace linkplex::detail
