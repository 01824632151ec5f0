// Finds a table's separator and its header from its first lines.
#pragma once

#include "read/text/rows.hpp"

#include <functional>
#include <optional>

namespace linkplex::detail {

/// Advances under a separator that may be the wrong one, so a malformed row only ends the look.
bool peek(RowReader &rows, bool (RowReader::*advance)() = &RowReader::next);

/// How many of a row's cells are known column names; 0 if the row cannot be the header.
using HeaderTest = std::function<std::size_t(const RowReader &)>;

inline constexpr auto no_column = static_cast<std::size_t>(-1);

/// The column whose keyword is the earliest of these names.
std::size_t column_named(std::span<const std::string_view> header,
                         std::initializer_list<std::string_view> names);

/// A reader that stands on the header row, which may follow a title or be written as a comment.
std::optional<RowReader> find_header(const Text &text, const HeaderTest &test,
                                     std::optional<char> separator = {});

/// A reader before the first row of a table without a header.
RowReader open_bare_table(const Text &text, std::optional<char> separator = {});

/// The separator that best splits the next rows of `start`.
char guess_separator(const RowReader &start);

/// Moves to the first row; fails if the file has none.
void require_row(RowReader &rows);

} // namespace linkplex::detail
