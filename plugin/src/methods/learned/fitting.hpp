// Fits the learned model on links that it hides inside the training network, as the protocol would.
#pragma once

#include "methods/method.hpp"

namespace linkplex::detail {

/// A layer with too few links gets default coefficients, and a note.
Fit fit_learned(const Problem &problem, Validate validate);

} // namespace linkplex::detail
