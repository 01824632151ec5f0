// Spans of time, and times in options.
#include "network/link_table_builder.hpp"
#include "network/names.hpp"
#include "options/spelling.hpp"
#include "read/text/numbers.hpp"
#include "read/text/times.hpp"
#include "runtime/message.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace linkplex::detail {
namespace {

struct TimeUnit {
    std::string_view name;
    std::string_view letters;
    double seconds;
};

constexpr std::array<TimeUnit, 7> time_units{{{"second", "s", 1},
                                              {"minute", "min", 60},
                                              {"hour", "h", 3600},
                                              {"day", "d", 86'400},
                                              {"week", "w", 7 * 86'400},
                                              {"month", "mo", 30 * 86'400},
                                              {"year", "y", 365 * 86'400}}};

} // namespace

double time_in_option(const char *option, const std::string &text, bool dated,
                      std::string_view date_order) {
    if (const auto day = dated ? day_in_digits(parse_number(text).value_or(0)) : std::nullopt) {
        return *day;
    }
    const bool year = dated && text.size() == 4 && plain_number(text);
    const auto time = parse_time(year ? text + "-01-01" : text, date_order);
    if (!time || (!year && is_date(text) != dated)) {
        fail(spelled(option), " needs ", dated ? "a date such as 2020-12-31" : "a number",
             ", as the links' times are; got ", shown(text));
    }
    return *time;
}

std::optional<double> parse_duration(std::string_view text) {
    const std::size_t digits = std::min(text.find_first_not_of("0123456789."), text.size());
    const auto count = digits == 0 ? 1 : parse_number(text.substr(0, digits), '.');
    const std::string_view word =
        text.substr(std::min(text.find_first_not_of(' ', digits), text.size()));
    for (const auto &[name, letters, seconds] : time_units) {
        if (count && (word == letters || word == name || word == concat(name, 's'))) {
            return *count * seconds;
        }
    }
    return std::nullopt;
}

std::string duration_text(double span, bool dated) {
    if (!dated) {
        return span == 1 ? "unit of time" : concat(span, " units of time");
    }
    TimeUnit unit = time_units[0];
    for (const TimeUnit &larger : time_units) {
        unit = std::fmod(span, larger.seconds) == 0 || span >= 3 * larger.seconds ? larger : unit;
    }
    return span == unit.seconds
               ? std::string(unit.name)
               : concat(std::round(10 * span / unit.seconds) / 10, ' ', unit.name, 's');
}

double round_span(double span, bool dated) {
    if (dated) {
        // The largest unit that it takes a quarter of.
        const auto *above = std::ranges::upper_bound(time_units, 4 * span, {}, &TimeUnit::seconds);
        const double unit = above == time_units.begin() ? 1 : std::prev(above)->seconds;
        return unit * std::ceil(span / unit);
    }
    const double power = std::pow(10, std::floor(std::log10(span)));
    return power * std::ceil(span / power);
}

} // namespace linkplex::detail
