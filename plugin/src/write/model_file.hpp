// A fitted method as JSON, and back. docs/formats.md describes the format.
#pragma once

#include "methods/predictor.hpp"

namespace linkplex::detail {

std::string model_text(const Predictor &predictor);

struct SavedModel {
    Layer target;
    Options options;
    SharedParameters parameters;
};

/// With its layers and arms numbered as in `network`. Fails for a damaged or newer text, or a
/// network that does not match. `origin` names the text in messages.
SavedModel parse_model(std::string_view text, const std::string &origin, const Network &network);

} // namespace linkplex::detail
