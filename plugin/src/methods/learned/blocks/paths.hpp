// Paths of three steps, damped by the degrees of the nodes between.
#pragma once

#include "methods/learned/evidence.hpp"

namespace linkplex::detail {

template <class Emit>
void path_features(const Evidence &evidence, const Channels &channels, View view, Emit &emit) {
    const std::string_view where = view_name(view, channels);
    const double paths = evidence.paths[view];
    const auto [degree_u, degree_v] = evidence.degrees[view];
    emit(Family::paths, FeatureKey{"any_path", view}, paths > 0 ? 1 : 0, "any three-step path in ",
         where);
    emit(Family::paths, FeatureKey{"paths", view}, std::sqrt(paths), "three-step paths in ", where);
    emit(Family::paths, FeatureKey{"paths_for_degrees", view},
         std::sqrt(paths / std::sqrt(std::max(1.0, degree_u * degree_v))),
         "three-step paths for the degrees in ", where);
    if (view == target_layer) {
        const auto [fewer, more] = std::minmax(evidence.leaving[0], evidence.leaving[1]);
        emit(Family::paths, FeatureKey{"fewer_leaving"}, std::sqrt(fewer),
             "fewer three-step paths that start in ", where);
        emit(Family::paths, FeatureKey{"more_leaving"}, std::sqrt(more),
             "more three-step paths that start in ", where);
    }
}

} // namespace linkplex::detail
