#include "read/columns/cell_values.hpp"

#include "options/spelling.hpp"
#include "read/text/numbers.hpp"
#include "read/text/times.hpp"

#include <algorithm>
#include <cmath>

namespace linkplex::detail {

double weight_in(const std::string &path, std::size_t line, std::string_view cell, char mark) {
    if (const auto number = parse_number(cell, mark)) {
        return *number;
    }
    if (!cell.empty() && is_missing(cell)) {
        return NAN;
    }
    if (cell.empty() || label_named(cell)) {
        return label_named(cell).value_or(true) ? 1 : 0;
    }
    if (lowercase(cell) != "inf") {
        fail_in(path, line, "expected a number as the weight, found ", shown(cell),
                "; correct it, or say what the columns hold with ", spelled("columns"));
    }
    return HUGE_VAL;
}

char decimal_mark_in(std::span<const std::string> cells, char separator, const std::string &place) {
    for (const std::string &cell : cells) {
        if (const char mark = decimal_mark_of(cell); mark != 0 && parse_number(cell)) {
            return mark;
        }
    }
    // Where commas part the cells the decimal mark is a point, and where semicolons do it may not
    // be.
    const auto open = std::ranges::find_if(cells, [&](const std::string &cell) {
        return cell.find_first_of(separator == ';' ? ".," : ",") != std::string::npos;
    });
    const char mark = separator == ',' ? '.' : '\0';
    if (const auto number = open == cells.end() ? std::nullopt : parse_number(*open, mark)) {
        note(place, ": read the weight ", shown(*open), " as ", *number,
             "; if that is wrong, write the weights without grouped digits and with a point");
    }
    return mark;
}

std::optional<bool> label_named(std::string_view cell) {
    const std::string word = lowercase(cell);
    if (word == "1" || word == "1.0" || word == "1,0" || word == "true" || word == "yes") {
        return true;
    }
    if (word == "0" || word == "0.0" || word == "0,0" || word == "-1" || word == "false" ||
        word == "no") {
        return false;
    }
    return std::nullopt;
}

TimeColumn::TimeColumn(const std::string &path, std::string_view date_order)
    : path_(&path), order_(lowercase(date_order)) {}

bool TimeColumn::survey(std::string_view cell) {
    if (!order_.empty() || is_missing(cell)) {
        return order_.empty();
    }
    const bool day_first = parse_date(cell, "dmy").has_value();
    const bool may_start_with_short_year =
        parse_date(cell, "ymd") &&
        parse_date(cell, "ymd") != parse_date(cell, day_first ? "dmy" : "mdy");
    // In 20-01-02 the year is as often first as last, so only the user can say.
    if (may_start_with_short_year && cell.find('-') == 2) {
        return false;
    }
    if (day_first != parse_date(cell, "mdy").has_value()) {
        order_ = day_first ? "dmy" : "mdy";
        if (may_start_with_short_year) {
            note(place(*path_), ": read dates such as ", shown(cell), " in the order ", order_,
                 "; ", spelled("date_order", "ymd"), " takes the year first");
        }
        return false;
    }
    const bool year_first = plain_number(cell.substr(0, 4)).has_value();
    return day_first && !year_first;
}

double TimeColumn::read(std::string_view cell, std::size_t line) {
    if (failed() || is_missing(cell)) {
        return NAN;
    }
    if (const auto whole = plain_number(cell)) {
        (could_be_year(static_cast<double>(*whole)) ? has_years_ : has_numbers_) = true;
        return static_cast<double>(*whole);
    }
    if (const auto date = parse_date(cell, order_)) {
        has_dates_ = true;
        return *date;
    }
    if (const auto number = parse_time(cell, order_); number && std::isfinite(*number)) {
        has_numbers_ = true;
        return *number;
    }
    failure_ = place(*path_, line) + ": ";
    if (!is_date(cell)) {
        failure_ += concat("expected a number or a date as the time, found ", shown(cell),
                           "; correct it, or name the time column with ", spelled("columns"));
    } else if (order_.empty()) {
        failure_ +=
            concat("the date ", shown(cell), " could have the day or the month first; give ",
                   spelled("date_order", "dmy"), ", ", spelled("date_order", "mdy"),
                   " or, for a short year, ", spelled("date_order", "ymd"));
    } else {
        failure_ += concat("the date ", shown(cell), " is not in the order ", order_,
                           "; write all dates one way, or correct ", spelled("date_order"));
    }
    return NAN;
}

void TimeColumn::merge(const TimeColumn &copy) {
    has_numbers_ = has_numbers_ || copy.has_numbers_;
    has_years_ = has_years_ || copy.has_years_;
    has_dates_ = has_dates_ || copy.has_dates_;
}

void TimeColumn::report_to(LinkTableBuilder &builder) const {
    if (failed()) {
        builder.set_unreadable_times(failure_);
    }
    if (has_dates_) {
        builder.set_dated();
    }
    if (has_years_) {
        builder.set_has_years();
    }
    if (has_numbers_) {
        builder.set_undated(place(*path_));
    }
}

} // namespace linkplex::detail
