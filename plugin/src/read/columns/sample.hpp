// Some rows of a table, and what the values of each column look like.
#pragma once

#include "read/text/rows.hpp"

#include <cmath>
#include <optional>

namespace linkplex::detail {

inline constexpr std::size_t max_sampled_rows = 1000;
/// Past this many columns a table is wide: no work on it may grow with their square.
inline constexpr std::size_t wide_table = 200;

struct TableSample {
    /// Where the table starts, for messages.
    std::string place;
    /// Empty if the table has none.
    std::vector<std::string> header{};
    std::vector<std::vector<std::string>> columns{};

    /// An estimate for the whole table.
    double all_rows = 0;

    [[nodiscard]] std::size_t row_count() const { return columns.empty() ? 0 : columns[0].size(); }
    /// By which an option finds the column: its header, or else its number.
    [[nodiscard]] std::string name_of(std::size_t column) const;
};

/// The first `width` cells of the rows after `rows`. They come from all over a long file, because
/// it may be sorted. Rows that repeat the `header` are left out.
TableSample sample_table(RowReader rows, std::size_t width, std::vector<std::string> header);

struct ColumnProfile {
    /// A column is of the last kind that any of its values has.
    enum class Kind { empty, whole, real, date, text };

    /// `cells` must outlive the profile.
    explicit ColumnProfile(const std::vector<std::string> &cells);

    [[nodiscard]] bool is_numeric() const { return kind == Kind::whole || kind == Kind::real; }
    [[nodiscard]] bool lies_within(double least, double most) const {
        return is_numeric() && low >= least && high <= most;
    }
    /// Dates, or the seconds or milliseconds since 1970 of the years 1979 to 2096.
    [[nodiscard]] bool holds_moments() const {
        return kind == Kind::date || lies_within(3e8, 4e9) || lies_within(3e11, 4e12);
    }
    /// Whether the values are numbers from 0 or 1 with few gaps.
    [[nodiscard]] bool counts_up() const {
        return kind == Kind::whole && low <= 1 && lies_within(0, 1.25 * variety());
    }
    [[nodiscard]] double variety() const { return static_cast<double>(values.size()); }
    /// The number of values that both have.
    [[nodiscard]] double shared_with(const ColumnProfile &other) const;

    Kind kind = Kind::empty;
    /// Distinct and sorted, without the missing ones.
    std::vector<std::string_view> values;
    double missing_share = 0;
    double low = HUGE_VAL;
    double high = -HUGE_VAL;
    bool ascending = true;
    bool has_zero = false;
};

} // namespace linkplex::detail
