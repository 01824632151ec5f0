// The terms of MAA. The formula stands here, and nowhere else.
#pragma once

#include "network/snapshot.hpp"

#include <linkplex/options.hpp>

#include <array>
#include <cmath>
#include <span>
#include <vector>

namespace linkplex::detail {

/// Checks the weights and scales them to sum to 1.
std::vector<double> normalised_eta(std::span<const double> eta, std::size_t layer_count);

std::vector<double> uniform_eta(std::size_t layer_count);

/// 1 / sqrt(K g): the factor that a triad gets from one of its two links, when the middle node has
/// this degree in the link's layer.
inline double link_factor(const Snapshot &network, NodeLayer middle, DegreeRule rule) {
    const double degree = middle.degree;
    const double discount =
        std::log(rule == DegreeRule::shift ? degree + 1 : std::max(degree, 2.0));
    return 1 / std::sqrt(network.mean_degree(middle.layer) * discount);
}

/// What a triad within one layer is worth beyond the product of its two link factors. Only the
/// shift rule has such a surplus, because it treats these triads as the floor rule does.
inline double same_layer_surplus(const Snapshot &network, NodeLayer middle) {
    const double plain = link_factor(network, middle, DegreeRule::floor);
    const double shifted = link_factor(network, middle, DegreeRule::shift);
    return plain * plain - shifted * shifted;
}

/// The largest ratio of a triad's worth to the product of its link factors: ln 3 / ln 2.
inline constexpr double largest_surplus_ratio = 1.585;

struct Triad {
    Node middle;
    Layer a; ///< the layer of the link to u
    Layer b; ///< the layer of the link to v
    double term;
};

/// Visits a pair's triads, by rising middle node. MAA is the sum of eta[a] eta[b] term.
template <class Visit>
void for_each_triad(const Snapshot &network, DegreeRule rule, Pair pair, Visit visit) {
    network.for_each_shared_neighbour(pair, [&](Node w, Arc to_u, Arc to_v) {
        network.for_each_layer(to_u, [&](Layer a) {
            const NodeLayer in_a{a, network.degree(w, a)};
            const double factor = link_factor(network, in_a, rule);
            network.for_each_layer(to_v, [&](Layer b) {
                double term = factor * link_factor(network, {b, network.degree(w, b)}, rule);
                if (a == b && rule == DegreeRule::shift) {
                    term += same_layer_surplus(network, in_a);
                }
                visit(Triad{w, a, b, term});
            });
        });
    });
}

/// The place of the unordered pair of layers {a, b} in a packed triangle.
inline std::size_t term_index(std::size_t a, std::size_t b) {
    return std::max(a, b) * (std::max(a, b) + 1) / 2 + std::min(a, b);
}

inline constexpr std::size_t term_count(std::size_t layers) {
    return layers * (layers + 1) / 2;
}

/// 0: both links in the target layer; 1: one; 2: both in one other layer; 3: in two others.
inline std::size_t triad_kind(Layer a, Layer b, Layer target) {
    if (a == target || b == target) {
        return a == b ? 0 : 1;
    }
    return a == b ? 2 : 3;
}

inline constexpr std::array<const char *, 4> triad_kind_names{
    "both_in_target", "one_in_target", "one_other_layer", "two_other_layers"};

} // namespace linkplex::detail
