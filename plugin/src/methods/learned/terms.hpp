// From a table of features to the ranker's terms and their calibration.
#pragma once

#include "methods/learned/calibration.hpp"
#include "methods/learned/feature_table.hpp"
#include "methods/learned/ranker.hpp"
#include "methods/method.hpp"

namespace linkplex::detail {

struct FittedTerms {
    std::vector<Term> terms;
    /// A test needs none of these.
    std::vector<CalibrationPoint> calibration{};
    std::optional<ValidationAuc> validation{};
    /// Among the pairs that no layer links, if there are others.
    std::vector<CalibrationPoint> unlinked_calibration{};
};

/// Fits the terms that `blank` names, each on the features that it names. `shift` is added to every
/// score.
FittedTerms fit_terms(const FeatureTable &table, std::vector<Term> blank, FitFor purpose,
                      double shift = 0);

/// For each link of the table, the share of all pairs that score at least as high, by terms that
/// were fitted without it.
std::map<IdPair, double> ranks_of_links(const FeatureTable &table, std::vector<Term> blank);

/// The terms of a new model, with the features' default slopes.
std::vector<Term> blank_terms(std::span<const Feature> features, const FeatureLayout &layout);

} // namespace linkplex::detail
