// Validation links and their rivals, prepared so that trying a weight vector is cheap.
#pragma once

#include "methods/maa/terms.hpp"
#include "problem/splits.hpp"

#include <linkplex/tune.hpp>

#include <memory>
#include <vector>

namespace linkplex::detail {

class Validation {
public:
    /// Hides links as the protocol says. Throws Untestable if there are none to hide.
    explicit Validation(const Problem &problem);

    /// The mean AUC and Precision over the folds, for each weight vector as TermStore takes it.
    [[nodiscard]] std::vector<WeightTrial> run(std::vector<std::vector<double>> etas) const;

    /// By weight, the derivative of an AUC in which a link beats a rival the more surely, the
    /// greater the ratio of their scores.
    [[nodiscard]] std::vector<double> smooth_auc_slopes(std::span<const double> eta) const;

    [[nodiscard]] std::size_t link_count() const { return link_count_; }

private:
    struct WeightedTerms {
        std::unique_ptr<TermStore> terms;
        std::vector<double> weights;
    };
    struct Fold {
        WeightedTerms positives;
        WeightedTerms negatives;
        double scoreless_negatives;
    };

    void add_fold(const Problem &whole, const Split &split, std::size_t folds);

    std::vector<Fold> folds_;
    std::size_t link_count_ = 0;
};

} // namespace linkplex::detail
