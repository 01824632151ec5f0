// Opens a table of links: finds its header, if it has one, and chooses its columns.
#pragma once

#include "read/columns/choice.hpp"
#include "read/columns/link_rows.hpp"

namespace linkplex::detail {

LinkRows open_link_table(const Text &text, const TableSpec &spec);

/// Refuses a table of which the user's columns made no link, with the columns that fit.
[[noreturn]] void refuse_linkless_columns(const Text &text, const TableSpec &spec);

} // namespace linkplex::detail
