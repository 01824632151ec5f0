// Nodes that predict is asked about, and that the network lacks. All other lists come from the
// network as it is, so a stranger changes none.
#pragma once

#include "methods/predictor.hpp"
#include "options/request.hpp"

namespace linkplex::detail {

/// A mistyped name must not change the method, so it takes one that was chosen.
bool may_ask_about_strangers(const Request &request);

/// Moves them from the request's nodes to its strangers.
void set_strangers_aside(const Network &network, Request &request);

/// Fails if there were any and the method cannot serve them, and else notes them.
void check_strangers(const Request &request, bool serves_newcomers);

/// The same model on a network whose last node stands for any stranger of this one's set.
Predictor predictor_for_stranger(const Predictor &predictor, const Request &request,
                                 const Stranger &stranger);

} // namespace linkplex::detail
