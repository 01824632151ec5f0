#include "read/text/numbers.hpp"

#include "network/names.hpp"
#include "read/text/rows.hpp"
#include "runtime/read_double.hpp"

#include <algorithm>
#include <cmath>

namespace linkplex::detail {

char decimal_mark_of(std::string_view number) {
    const std::size_t last = number.find_last_of(".,");
    if (last == std::string_view::npos) {
        return 0;
    }
    const char mark = number[last];
    if (number.find(mark) < last) {
        return mark == '.' ? ',' : '.';
    }
    const std::size_t start = number.find_first_not_of("+-");
    const bool could_group = number.size() == last + 4 && last > start && last <= start + 3 &&
                             number[start] != '0' &&
                             number.find_first_not_of("0123456789", last + 1) > number.size();
    return could_group ? '\0' : mark;
}

std::optional<double> parse_number(std::string_view text, char mark) {
    if (const auto whole = plain_number(text)) {
        return static_cast<double>(*whole);
    }
    double value = 0;
    if (const auto [end, error] = read_double(text, value); mark != ',' && error == std::errc() &&
                                                            end == text.data() + text.size() &&
                                                            std::isfinite(value)) {
        return value;
    }
    std::string digits(text.substr(text.starts_with('+') ? 1 : 0));
    // Apostrophes and the three kinds of space only ever group digits.
    std::erase_if(digits, [](char c) {
        return std::string_view(" '\u00A0\u202F\u2019").find(c) != std::string_view::npos;
    });
    if (!is_number(digits)) {
        return std::nullopt;
    }
    const char proven = decimal_mark_of(digits);
    if (const char decimal = proven != 0 ? proven : mark; decimal != 0) {
        std::erase(digits, decimal == '.' ? ',' : '.');
    }
    std::ranges::replace(digits, ',', '.');
    // A number out of range leaves the value alone.
    value = HUGE_VAL;
    const char *end = digits.data() + digits.size();
    return read_double(digits, value).ptr == end ? std::optional(value) : std::nullopt;
}

bool is_missing(std::string_view cell) {
    if (cell.empty() || (cell[0] | ' ') != 'n') {
        return cell.empty();
    }
    const std::string word = lowercase(cell);
    return word == "na" || word == "nan" || word == "n/a" || word == "null" || word == "none";
}

bool is_missing_text(std::string_view cell) {
    return is_missing(cell) && cell != "Nan" && cell != "Na" && cell != "Null";
}

} // namespace linkplex::detail
