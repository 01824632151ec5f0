// The values that a row gives its link: weight, label and time.
#pragma once

#include "network/link_table_builder.hpp"
#include "read/text/rows.hpp"

namespace linkplex::detail {

/// An empty cell is 1, and NA is NaN. Fails on a cell that is not a number. `mark` is as in
/// parse_number().
double weight_in(const std::string &path, std::size_t line, std::string_view cell, char mark = 0);

inline double weight_in(const RowReader &row, std::string_view cell, char mark = 0) {
    return cell.empty() || cell == "1" ? 1 : weight_in(row.text().path(), row.line(), cell, mark);
}

/// The decimal mark of a column, by the first cell that proves it. Where 1,234 could be two
/// numbers, a note says how it was read.
char decimal_mark_in(std::span<const std::string> cells, char separator, const std::string &place);

/// Whether a label says that a pair is a link; none if the cell is no label.
std::optional<bool> label_named(std::string_view cell);

inline bool is_negative(std::string_view cell) {
    return cell.starts_with('-') && (cell.size() == 1 || !is_zero(cell));
}

/// Reads the times of one file. A time that cannot be read is no error until times are needed.
class TimeColumn {
public:
    /// `date_order` is the option of that name.
    TimeColumn(const std::string &path, std::string_view date_order);

    /// Looks at a cell ahead of time for the order of day and month. False once no later cell
    /// needs to be seen.
    bool survey(std::string_view cell);
    /// NaN if there is none.
    double read(std::string_view cell, std::size_t line);
    [[nodiscard]] bool failed() const { return !failure_.empty(); }
    /// Takes over what a copy has met.
    void merge(const TimeColumn &copy);
    void report_to(LinkTableBuilder &builder) const;

private:
    const std::string *path_;
    std::string order_;
    bool has_numbers_ = false;
    bool has_years_ = false;
    bool has_dates_ = false;
    std::string failure_;
};

} // namespace linkplex::detail
