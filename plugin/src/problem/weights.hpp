// The weights of layers and of their arms, and the rule that discounts degrees.
#pragma once

#include "network/snapshot.hpp"

#include <linkplex/options.hpp>

namespace linkplex::detail {

/// Checks the weights and scales them to sum to 1.
std::vector<double> normalised_eta(std::span<const double> eta, std::size_t layer_count);

std::vector<double> uniform_eta(std::size_t layer_count);

/// The weights of the arms at the source of a pair, and at its target.
struct ArmWeights {
    std::vector<double> source{};
    std::vector<double> target{};

    /// Each layer's weight is shared between its arms.
    static ArmWeights of_layers(const Arms &arms, std::span<const double> eta);
    /// Each layer's share of all weight.
    [[nodiscard]] std::vector<double> by_layer(const Arms &arms) const;
};

inline bool allows_shift(const Snapshot &network) {
    return !network.arms().any_directed() && !network.shape().weighted;
}

void check_degree_rule(const Snapshot &network, DegreeRule rule);

} // namespace linkplex::detail
