#pragma once

#include <string>
#include <string_view>

namespace linkplex::detail {

/// With its quotes. No control character is left unescaped, so it is safe on a terminal too.
std::string json_string(std::string_view text);

} // namespace linkplex::detail
