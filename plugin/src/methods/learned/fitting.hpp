// Fits the learned model on links that it hides inside the training network.
#pragma once

#include "methods/method.hpp"
#include "problem/splits.hpp"

namespace linkplex::detail {

/// Under `exclusive` no hidden link is in another layer, so such links would give the answer away.
inline bool sees_own_links(const Options &options) {
    return protocol_of(options) == Protocol::uniform;
}

Fit fit_learned(const Problem &problem, Validate validate);

} // namespace linkplex::detail
