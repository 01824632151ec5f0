// Results as named columns, which are those of the command line.
#pragma once

#include <linkplex/export.hpp>

#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace linkplex {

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

struct LINKPLEX_EXPORT Table {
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
    /// Throws std::out_of_range for an unknown name.
    [[nodiscard]] const Column &column(std::string_view name) const;
    void remove_column(std::string_view name);
    [[nodiscard]] Table without_rows() const;

    /// A matrix of the column `values`, from a table with a row for each pair of `rows` and
    /// `across`.
    [[nodiscard]] Table pivot(std::string_view rows, std::string_view across,
                              std::string_view values) const;
};

} // namespace linkplex
