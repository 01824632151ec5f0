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

} // namespace linkplex::detail
