// Rows that say that a pair is unknown, or no link, leave the table and become the network's Gaps.
#pragma once

#include "network/snapshot.hpp"

namespace linkplex::detail {

/// A weight that is one of the `codes` means unknown. NA does not where no row of the layer has a
/// weight, as when two tables were stacked.
void settle_row_kinds(LinkTable &table, std::span<const double> codes);

/// Takes all rows but the links out of the table, and gives them by layer; none if there are none.
std::vector<LayerRows> take_gap_rows(LinkTable &table);

/// Adds what they say to the gaps, and notes it. A pair that is a link stays one.
void add_gaps(std::span<const LayerRows> by_layer, Snapshot &network);

/// The reverse of both.
void put_gap_rows(const Shape &shape, LinkTable &table);

} // namespace linkplex::detail
