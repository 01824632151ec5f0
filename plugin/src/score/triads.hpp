// The terms of MAA. The formula stands here, and nowhere else.
#pragma once

#include "problem/weights.hpp"

#include <array>
#include <cmath>
#include <span>
#include <vector>

namespace linkplex::detail {

/// 1 / sqrt(K g): the factor that a triad gets from one of its two links, when the middle node has
/// this degree, or summed strength, in its arm of the link.
inline double link_factor(const Snapshot &network, Arm arm, double degree, DegreeRule rule) {
    const double discount =
        std::log(rule == DegreeRule::shift ? degree + 1 : std::max(degree, 2.0));
    return 1 / std::sqrt(network.mean_degree(network.arms().layer(arm)) * discount);
}

/// What a triad within one layer is worth beyond the product of its two link factors. Only the
/// shift rule has such a surplus, because it treats these triads as the floor rule does.
inline double same_layer_surplus(const Snapshot &network, Node middle, Arm arm) {
    const double degree = network.degree(middle, arm);
    const double plain = link_factor(network, arm, degree, DegreeRule::floor);
    const double shifted = link_factor(network, arm, degree, DegreeRule::shift);
    return plain * plain - shifted * shifted;
}

/// The largest ratio of a triad's worth to the product of its link factors: ln 3 / ln 2.
inline constexpr double largest_surplus_ratio = 1.585;

struct Triad {
    Node middle;
    Arm a; ///< by which u reaches the middle
    Arm b; ///< by which v does
    double term;
};

/// Visits a pair's triads, by rising middle node. MAA is the sum of source[a] target[b] term.
template <class Visit>
void for_each_triad(const Snapshot &network, DegreeRule rule, Pair pair, Visit visit) {
    network.for_each_shared_neighbour(pair, [&](Node w, Arc to_u, Arc to_v) {
        network.for_each_arm(to_u, [&](Arm a, double strength_a) {
            const double factor =
                strength_a * link_factor(network, a, network.strength(w, a), rule);
            network.for_each_arm(to_v, [&](Arm b, double strength_b) {
                double term =
                    factor * (strength_b * link_factor(network, b, network.strength(w, b), rule));
                if (a == b && rule == DegreeRule::shift) {
                    term += same_layer_surplus(network, w, a);
                }
                visit(Triad{w, network.arms().opposite(a), network.arms().opposite(b), term});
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
