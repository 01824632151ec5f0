// Reads a long table on several threads.
#pragma once

#include "network/link_table_builder.hpp"
#include "read/columns/link_rows.hpp"

namespace linkplex::detail {

/// Adds all rows. Without a layer column they go to the layer `default_layer`.
void add_rows(LinkRows rows, std::string_view default_layer, std::string_view date_order,
              LinkTableBuilder &builder);

} // namespace linkplex::detail
