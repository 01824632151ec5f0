// The steps by which one network is made from another.
#pragma once

#include "network/network.hpp"

namespace linkplex::detail {

/// They get the next NodeIds. No name may be in its set already.
void add_newcomers(Network &network, std::span<const Newcomer> newcomers);

/// What cleaning has left: every row if some have times, and else each link once.
LinkTable table_of(const Network &network);

/// The attributes are by position among `nodes`, which have these types, or none. Cleaning may have
/// renumbered those, and a cut in time may have dropped some, which come back as newcomers.
void carry_attributes(std::vector<NodeAttribute> attributes, const Names &nodes,
                      const std::vector<std::string> &types, Network &network);

} // namespace linkplex::detail
