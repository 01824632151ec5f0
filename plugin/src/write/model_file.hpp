// A fitted method as JSON, and back. docs/formats.md describes the format.
#pragma once

#include "methods/predictor.hpp"

#include <map>

namespace linkplex::detail {

/// Several targets may share one.
using TargetParameters = std::map<Layer, SharedParameters>;

/// The problem is that of any of the targets.
std::string model_text(const Problem &problem, const TargetParameters &targets);

inline std::string model_text(const Predictor &predictor) {
    return model_text(predictor.problem(),
                      {{predictor.problem().target, predictor.shared_parameters()}});
}

struct SavedModel {
    /// Those that the network has, or all if it has none.
    std::vector<Layer> targets;
    Options options;
    TargetParameters parameters;
    /// The network with the model's layers that it lacks, and with their directions; null if it
    /// needs no change.
    std::shared_ptr<const Network> adapted;
    /// On how the layers differ.
    std::vector<std::string> notes;
    /// Its predictors.
    Kept bound;

    [[nodiscard]] double span() const { return parameters.begin()->second->span(); }
    [[nodiscard]] const Network &network_for(const Network &given) const {
        return adapted ? *adapted : given;
    }
};

/// With its layers and arms numbered as in `network`. Fails for a damaged or newer text, or a
/// network of another kind. `origin` names the text in messages.
SavedModel parse_model(std::string_view text, const std::string &origin, const Network &network);

} // namespace linkplex::detail
