#include "write/json_string.hpp"

#include "runtime/unicode.hpp"

#include <algorithm>

namespace linkplex::detail {

std::string json_string(std::string_view text) {
    std::string json = "\"";
    while (!text.empty()) {
        const auto [code, bytes] = first_character(text);
        if (bytes == 0 || is_control(code)) {
            json += "\\u" + hexadecimal(code, 4);
        } else {
            json.append(code == '"' || code == '\\' ? "\\" : "").append(text.substr(0, bytes));
        }
        text.remove_prefix(std::max<std::size_t>(bytes, 1));
    }
    return json + '"';
}

} // namespace linkplex::detail
