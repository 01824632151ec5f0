// Excel's xlsx, whose sheets become CSV files.
#pragma once

#include "read/text/packed.hpp"

namespace linkplex::detail {

bool is_workbook(const std::vector<Member> &members);

/// One for each visible sheet that holds a table, in their order, named SHEET.csv. Dates become ISO
/// dates. `packed` is the size of the workbook.
std::vector<Member> sheets_of(const std::string &path, std::size_t packed,
                              const std::vector<Member> &members);

} // namespace linkplex::detail
