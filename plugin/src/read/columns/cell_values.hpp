// The numbers that a row gives its link.
#pragma once

#include "read/text/rows.hpp"

namespace linkplex::detail {

/// An empty cell or NA is 1. Fails on a cell that is not a number.
double weight_in(const RowReader &row, std::string_view cell);

} // namespace linkplex::detail
