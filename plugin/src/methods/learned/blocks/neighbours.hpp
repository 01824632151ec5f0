// The neighbours that a pair shares.
#pragma once

#include "methods/learned/evidence.hpp"

namespace linkplex::detail {

template <class Emit>
void neighbour_features(const Evidence &evidence, const Channels &channels, View view, Emit &emit) {
    const std::string_view where = view_name(view, channels);
    const double shared = evidence.shared[view];
    const auto [degree_u, degree_v] = evidence.degrees[view];
    emit(Family::neighbours, FeatureKey{"any_shared", view}, shared > 0 ? 1 : 0,
         "any shared neighbour in ", where);
    emit(Family::neighbours, FeatureKey{"jaccard", view},
         shared / std::max(1.0, degree_u + degree_v - shared), "Jaccard in ", where);
    emit(Family::neighbours, FeatureKey{"resource", view}, std::sqrt(evidence.resource[view]),
         "resource allocation in ", where);
}

} // namespace linkplex::detail
