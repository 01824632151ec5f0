// Numbers as text, whatever the locale.
#pragma once

#include <array>
#include <charconv>
#include <string>

namespace linkplex::detail {

/// `format` is that of std::to_chars. Without a precision, the text reads back as the same number.
template <class... Format>
std::string digits_of(double number, Format... format) {
    std::array<char, 400> text{};
    return {text.data(),
            std::to_chars(text.data(), text.data() + text.size(), number, format...).ptr};
}

} // namespace linkplex::detail
