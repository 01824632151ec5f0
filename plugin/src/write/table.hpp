// Results as named columns, for the command line to print and for R to make data frames of.
#pragma once

#include "options/request.hpp"

#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace linkplex::detail {

struct Column {
    enum class Kind { text, count, real };

    std::string name;
    Kind kind;
    /// Left out of the aligned table, which must fit a terminal.
    bool detail = false;
    std::vector<std::string> texts{};
    std::vector<double> numbers{}; ///< NaN is a missing value
};

using Cell = std::variant<std::string, double>;

struct Table {
    std::vector<Column> columns;
    /// A line under the aligned table.
    std::string footer{};

    [[nodiscard]] std::size_t row_count() const {
        return columns.empty() ? 0 : columns[0].texts.size() + columns[0].numbers.size();
    }
    /// One cell for each column, of its kind.
    void add_row(std::vector<Cell> cells);
    /// The rows of a table with the same columns; an empty table takes those too.
    void append(const Table &more);
    [[nodiscard]] const Column &column(std::string_view name) const;
    void remove_column(std::string_view name);

    /// A matrix of the column `values`, from a table with a row for each pair of `rows` and
    /// `across`.
    [[nodiscard]] Table pivot(std::string_view rows, std::string_view across,
                              std::string_view values) const;
};

struct WriteOptions {
    OutputFormat format = OutputFormat::table;
    /// Leaves names that a spreadsheet would take for formulas as they are.
    bool raw = false;
    /// Escapes control characters in CSV too.
    bool for_terminal = false;
};

std::string format_table(const Table &table, const WriteOptions &options);

/// The name behind the apostrophe that CSV output puts before a formula, if `cell` is such a one.
std::optional<std::string_view> unguarded(std::string_view cell);

/// A column's numbers, for people to read.
std::vector<std::string> rounded_numbers(const Column &column);

/// As short as it can be while reading back exactly.
std::string exact_digits(double number);

/// With a fixed number of decimals.
std::string fixed_digits(double number, int decimals);

} // namespace linkplex::detail
