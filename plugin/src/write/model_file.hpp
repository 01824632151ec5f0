// A fitted method as JSON, and back. docs/formats.md describes the format.
#pragma once

#include "methods/predictor.hpp"

namespace linkplex::detail {

std::string model_text(const Predictor &predictor);

struct SavedModel {
    Layer target = 0;
    Options options;
    SharedParameters parameters;
    /// The network with the model's layers that it lacks; null if there are none.
    std::shared_ptr<const Network> wider;
    /// On how the layers differ.
    std::vector<std::string> notes;
    /// Its predictors.
    Kept bound;

    [[nodiscard]] const Network &network_for(const Network &given) const {
        return wider ? *wider : given;
    }
};

/// With its layers and arms numbered as in `network`. Fails for a damaged or newer text, or a
/// network of another kind. `origin` names the text in messages.
SavedModel parse_model(std::string_view text, const std::string &origin, const Network &network);

} // namespace linkplex::detail
