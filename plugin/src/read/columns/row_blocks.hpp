// Reads a long table on several threads.
#pragma once

#include "read/columns/link_rows.hpp"
#include "read/description.hpp"

namespace linkplex::detail {

/// Adds all rows, as the file's description says.
void add_rows(LinkRows rows, const FileDescription &file, std::string_view date_order,
              LinkTableBuilder &builder);

} // namespace linkplex::detail
