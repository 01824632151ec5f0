// std::from_chars for a double, which libc++ lacks before version 20.
#pragma once

#include <charconv>
#include <string_view>

namespace linkplex::detail {

/// A number out of range leaves the value alone.
std::from_chars_result read_double(std::string_view text, double &value);

} // namespace linkplex::detail
