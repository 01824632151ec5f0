// Tables and numbers as text.
#pragma once

#include "options/request.hpp"

#include <linkplex/table.hpp>

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace linkplex::detail {

struct WriteOptions {
    OutputFormat format = OutputFormat::table;
    /// Leaves names that a spreadsheet would take for formulas as they are.
    bool raw = false;
    /// Escapes control characters in CSV too.
    bool for_terminal = false;
    /// For a table that is written in pieces.
    bool rows_came_before = false;
    bool rows_come_after = false;
};

std::string format_table(const Table &table, const WriteOptions &options);

/// Marks columns as details until the aligned table is at most this wide, in the order of
/// `dispensable`. Returns the names of those that it has marked.
std::vector<std::string> narrow_table(Table &table, std::size_t width,
                                      std::span<const std::string_view> dispensable);

/// A column's numbers, for people to read.
std::vector<std::string> rounded_numbers(const Column &column);

/// As short as it can be while reading back exactly.
std::string exact_digits(double number);

/// With a fixed number of decimals.
std::string fixed_digits(double number, int decimals);

} // namespace linkplex::detail
