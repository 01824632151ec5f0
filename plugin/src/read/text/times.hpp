// Times as numbers or dates. A date counts seconds since 1970, in UTC unless it names its offset.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace linkplex::detail {

/// `date_order` is "dmy", "mdy", "ymd" (for a year of two digits), or empty if it is not known.
/// None for a text that is no date, or that could be two.
std::optional<double> parse_date(std::string_view text, std::string_view date_order);

/// A number as it is, or a date as parse_date() reads it.
std::optional<double> parse_time(std::string_view text, std::string_view date_order);

/// Whether a text is a date in either order.
bool is_date(std::string_view text);

/// As parse_time() reads it back: a number in full, or an ISO date in UTC, to the second.
std::string time_text(double time, bool as_date);

/// The value of an option, which must be of the kind that the links' times are. A bare year stands
/// for its first day where they are dates.
double time_in_option(const char *option, const std::string &text, bool dated,
                      std::string_view date_order);

/// The seconds of a text such as "90s", "15min", "12h", "1d", "2w", "1mo" or "1y".
std::optional<double> parse_duration(std::string_view text);

/// "3 days", or for times that are numbers "3 units of time".
std::string duration_text(double span, bool dated);

/// The shortest round span that is at least this long: a day, say, or 20 units.
double round_span(double span, bool dated);

} // namespace linkplex::detail
