// A network, a target layer and options that are known to fit together.
#pragma once

#include "network/network.hpp"
#include "runtime/message.hpp"

#include <linkplex/options.hpp>

namespace linkplex::detail {

/// Fails, with the valid choices, unless the network has this layer.
Layer checked_layer(const Network &network, igraph_integer_t layer);

[[nodiscard]] inline bool uses_eta(Method method) {
    return method == Method::maa || method == Method::mkatz;
}

[[nodiscard]] inline bool is_baseline(Method method) {
    return !uses_eta(method) && method != Method::learned;
}

struct Problem {
    /// Checks the options, and normalises their eta. The network must outlive the problem.
    Problem(const Network &of_network, igraph_integer_t target_layer, Options with_options);

    const Network &network;
    Layer target;
    Options options;
    /// Whether the result will be used, rather than measured, and so is checked against chance.
    bool predicts = false;

    /// The message for an Untestable error.
    [[nodiscard]] std::string untestable(const char *reason) const;
};

/// Runs `work`, and names the problem's layer in an Untestable error that it throws.
template <class Work>
auto naming_layer(const Problem &problem, Work work) {
    try {
        return work();
    } catch (const Untestable &error) {
        throw Untestable(problem.untestable(error.what()));
    }
}

} // namespace linkplex::detail
