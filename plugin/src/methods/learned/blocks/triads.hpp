// MAA's terms, for each two channels.
#pragma once

#include "methods/learned/evidence.hpp"

namespace linkplex::detail {

template <class Emit>
void triad_features(const Evidence &evidence, const Channels &channels, Emit &emit) {
    for (std::size_t a = 0; a < channels.names.size(); ++a) {
        for (std::size_t b = 0; b <= a; ++b) {
            emit(Family::triads, FeatureKey{"triads", b, a},
                 std::sqrt(evidence.triads[term_index(a, b)]), "triads ", channels.names[b], " + ",
                 channels.names[a]);
        }
    }
}

} // namespace linkplex::detail
