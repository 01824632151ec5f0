// From the names and files of a request to a Selection.
#pragma once

#include "network/network.hpp"
#include "options/request.hpp"

namespace linkplex::detail {

/// Reads the request's files of nodes, once for all targets, and puts their names in their place.
void read_node_choices(const Network &network, Request &request);

/// The network with the nodes that predict is asked about and that it lacks; none if there are no
/// such nodes. They are suggested to nobody, so that they change no other list.
std::optional<Network> with_strangers(const Network &network, Request &request);

/// Fails if there were any and the method cannot serve them, and else notes them.
void check_strangers(const Request &request, bool serves_newcomers);

/// An id that is in several sets is looked for in those that the target joins.
Selection selection_for(const Network &network, const Request &request, Layer target);

} // namespace linkplex::detail
