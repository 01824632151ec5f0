// Whether another channel links the pair.
#pragma once

#include "methods/learned/evidence.hpp"

namespace linkplex::detail {

template <class Emit>
void own_link_features(const Evidence &evidence, const Channels &channels, std::size_t channel,
                       Emit &emit) {
    emit(Family::other_layers, FeatureKey{"linked", channel}, evidence.own_links >> channel & 1U,
         "linked in ", channels.names[channel]);
}

} // namespace linkplex::detail
