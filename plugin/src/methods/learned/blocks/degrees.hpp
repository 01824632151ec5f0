// How busy the two nodes are in a channel.
#pragma once

#include "methods/learned/evidence.hpp"

namespace linkplex::detail {

template <class Emit>
void degree_features(const Evidence &evidence, const Channels &channels, std::size_t channel,
                     Emit &emit) {
    const auto [smaller, larger] =
        std::minmax(evidence.log_degrees[channel][0], evidence.log_degrees[channel][1]);
    emit(Family::degrees, FeatureKey{"smaller_degree", channel}, smaller, "smaller degree in ",
         channels.names[channel]);
    emit(Family::degrees, FeatureKey{"larger_degree", channel}, larger, "larger degree in ",
         channels.names[channel]);
}

} // namespace linkplex::detail
