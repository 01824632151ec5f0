// Where predict, score and fit get their model from.
#pragma once

#include "commands/requests.hpp"
#include "write/model_file.hpp"

namespace linkplex::detail {

/// Settles the method: that of a saved model, the one named, the best on hidden links, or the first
/// that suits the network.
class ModelSource {
public:
    ModelSource(const Network &network, Request request);

    /// With the method, and the target of a saved model, filled in.
    [[nodiscard]] const Request &request() const { return request_; }
    [[nodiscard]] Method method() const { return method_named(request_.methods[0]); }
    [[nodiscard]] Predictor predictor_for(Layer target) const;

private:
    void use_saved(std::string text, const std::string &origin);

    const Network &network_;
    Request request_;
    std::optional<SavedModel> saved_;
    std::string saved_text_;
};

} // namespace linkplex::detail
