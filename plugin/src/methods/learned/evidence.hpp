// What is gathered about a pair in one walk, for the feature blocks to make their values of.
#pragma once

#include "methods/learned/channels.hpp"
#include "score/triads.hpp"

#include <array>

namespace linkplex::detail {

enum class Family { triads, neighbours, paths, degrees, other_layers };

inline constexpr std::array<const char *, 5> family_names{
    "triads", "shared_neighbours", "longer_paths", "degrees", "other_layers"};

/// Neighbourhoods are measured twice: on all layers together, and on the target layer.
enum View : std::size_t { all_layers, target_layer };

/// All but `own_links` is taken as if the pair were linked nowhere.
struct Evidence {
    std::uint8_t own_links = 0; ///< a bit for each channel that links the pair
    std::array<double, term_count(max_channels)> triads{};
    std::array<double, 2> shared{};   ///< by view
    std::array<double, 2> resource{}; ///< by view
    std::array<double, 2> paths{};    ///< by view, damped three-step paths
    /// From each end, such paths of all layers whose first step is in the target layer.
    std::array<double, 2> leaving{};
    std::array<std::array<double, 2>, 2> degrees{};                ///< by view and end
    std::array<std::array<double, 2>, max_channels> log_degrees{}; ///< by channel and end
};

/// A block calls `emit(family, key, value, parts of the name...)` for each of its features.
struct FeatureKey {
    const char *stem;
    std::size_t first = 0;
    std::size_t second = 0;
};

inline std::string_view view_name(View view, const Channels &channels) {
    return view == all_layers ? std::string_view("all layers") : channels.names[0];
}

} // namespace linkplex::detail
