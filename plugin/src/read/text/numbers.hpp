// Numbers as people and spreadsheets write them.
#pragma once

#include <optional>
#include <string_view>

namespace linkplex::detail {

/// The decimal mark that a number proves its writer to use: '.' for 2.5 and 1,234,567, ',' for 2,5
/// and 1.234,5, and 0 for 12 and 1,234.
char decimal_mark_of(std::string_view number);

/// A number with a decimal point or comma, and perhaps grouped digits. `mark` is the decimal mark
/// of one that does not prove its own; with 0, its only mark is decimal.
std::optional<double> parse_number(std::string_view text, char mark = 0);

/// Whether a cell is empty, or says that it has no value, as NA does.
bool is_missing(std::string_view cell);
/// The same for a cell of text, where Nan, Na and Null are names: no program writes them so.
bool is_missing_text(std::string_view cell);

} // namespace linkplex::detail
