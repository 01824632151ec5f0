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

    /// With the method, and the targets of a saved model, filled in.
    [[nodiscard]] const Request &request() const { return request_; }
    /// With the layers of a saved model that it lacks.
    [[nodiscard]] const Network &network() const {
        return saved_ ? saved_->network_for(given_) : given_;
    }
    [[nodiscard]] Method method() const { return method_named(request_.methods[0]); }
    [[nodiscard]] Predictor predictor_for(Layer target) const;

private:
    void use_saved(const std::string &text, const std::string &origin);

    const Network &given_;
    Request request_;
    std::shared_ptr<const SavedModel> saved_;
};

} // namespace linkplex::detail
