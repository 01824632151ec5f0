#include "problem/weights.hpp"

#include "runtime/message.hpp"

#include <algorithm>
#include <numeric>

namespace linkplex::detail {

std::vector<double> normalised_eta(std::span<const double> eta, std::size_t layer_count) {
    if (eta.size() != layer_count) {
        fail("eta has ", counted(eta.size(), "weight"), " for ", counted(layer_count, "layer"),
             "; give one weight for each layer");
    }
    for (const double weight : eta) {
        if (!std::isfinite(weight) || weight < 0) {
            fail("eta holds ", weight, "; give finite weights of zero or more");
        }
    }
    const double largest = *std::max_element(eta.begin(), eta.end());
    if (largest == 0) {
        fail("eta is all zeros; give at least one layer a positive weight");
    }
    // Scaling by a power of two is exact, and keeps the sum from overflowing.
    std::vector<double> scaled(eta.size());
    std::transform(eta.begin(), eta.end(), scaled.begin(), [&](double weight) {
        return std::scalbn(std::abs(weight), -std::ilogb(largest));
    });
    const double sum = std::accumulate(scaled.begin(), scaled.end(), 0.0);
    for (double &weight : scaled) {
        weight /= sum;
    }
    return scaled;
}

std::vector<double> uniform_eta(std::size_t layer_count) {
    return normalised_eta(std::vector(layer_count, 1.0), layer_count);
}

ArmWeights ArmWeights::of_layers(const Arms &arms, std::span<const double> eta) {
    std::vector<double> weights(arms.size());
    for (Arm arm = 0; arm < arms.size(); ++arm) {
        weights[arm] = eta[arms.layer(arm)] / (arms.directed(arms.layer(arm)) ? 2 : 1);
    }
    return {weights, weights};
}

std::vector<double> ArmWeights::by_layer(const Arms &arms) const {
    std::vector<double> eta(arms.layer_count());
    for (Arm arm = 0; arm < arms.size(); ++arm) {
        eta[arms.layer(arm)] += (source[arm] + target[arm]) / 2;
    }
    return eta;
}

void check_degree_rule(const Snapshot &network, DegreeRule rule) {
    if (rule == DegreeRule::shift && !allows_shift(network)) {
        fail(
            "the shift rule is defined only for undirected, unweighted layers; use the floor rule");
    }
}

} // namespace linkplex::detail
