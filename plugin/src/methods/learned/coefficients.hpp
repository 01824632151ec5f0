// From examples to slopes and their calibration.
#pragma once

#include "methods/learned/examples.hpp"
#include "methods/learned/model.hpp"

namespace linkplex::detail {

/// Fills in the model's features and slopes and, if it validates, its calibration.
std::optional<ValidationAuc> fit_coefficients(TrainingSet set, Validate validate,
                                              LearnedModel &model);

} // namespace linkplex::detail
