// From the names and files of a request to a Selection.
#pragma once

#include "network/network.hpp"
#include "options/request.hpp"

namespace linkplex::detail {

/// Reads the request's files of nodes, once for all targets, and puts their names in their place.
void read_node_choices(const Network &network, Request &request);

/// An id that is in several sets is looked for in those that the target joins. The partners are
/// those of the request's nodes, or of a stranger in the given set.
Selection selection_for(const Network &network, const Request &request, Layer target,
                        std::optional<NodeType> strangers_set = {});

} // namespace linkplex::detail
