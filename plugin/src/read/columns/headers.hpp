// Opens a table of links: finds its header, if it has one, and what its columns hold.
#pragma once

#include "read/columns/link_rows.hpp"
#include "read/inference/inference.hpp"

namespace linkplex::detail {

/// Obeys what `file` says of the separator and the header, and fills in those and its columns.
LinkRows open_link_table(const Text &text, const TableSpec &spec, FileDescription &file);

/// Refuses a table of which the user's columns made no link, with the columns that fit.
[[noreturn]] void refuse_linkless_columns(const Text &text, const TableSpec &spec,
                                          const FileDescription &file);

} // namespace linkplex::detail
