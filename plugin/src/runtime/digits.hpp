// Numbers as text and back, whatever the locale.
#pragma once

#include <array>
#include <bit>
#include <charconv>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>

namespace linkplex::detail {

/// `format` is that of std::to_chars. Without a precision, the text reads back as the same number.
template <class... Format>
std::string digits_of(double number, Format... format) {
    std::array<char, 400> text{};
    return {text.data(),
            std::to_chars(text.data(), text.data() + text.size(), number, format...).ptr};
}

/// Four to eight digits, all at once: a loop would mispredict its end on most numbers.
inline std::optional<std::uint64_t> short_number(std::string_view text) {
    std::uint32_t front = 0;
    std::uint32_t back = 0;
    std::memcpy(&front, text.data(), 4);
    std::memcpy(&back, text.data() + text.size() - 4, 4);
    // One digit in each byte, with zeros in front.
    std::uint64_t digits = std::uint64_t{front ^ 0x30303030U} << (64 - 8 * text.size()) |
                           std::uint64_t{back ^ 0x30303030U} << 32U;
    if (((digits | (digits + 0x0606060606060606U)) & 0xF0F0F0F0F0F0F0F0U) != 0) {
        return std::nullopt;
    }
    digits = (digits * 10 + (digits >> 8U)) & 0x00FF00FF00FF00FFU;
    digits = (digits * 100 + (digits >> 16U)) & 0x0000FFFF0000FFFFU;
    return (digits * 10000 + (digits >> 32U)) & 0xFFFFFFFFU;
}

/// The value of a text such as "42". "007" and "+7" are names, not numbers.
inline std::optional<std::uint64_t> plain_number(std::string_view text) {
    if (text.empty() || text.size() > 18 || (text[0] == '0' && text.size() > 1)) {
        return std::nullopt;
    }
    if (text.size() >= 4 && text.size() <= 8 && std::endian::native == std::endian::little) {
        return short_number(text);
    }
    std::uint64_t value = 0;
    for (const char digit : text) {
        if (digit < '0' || digit > '9') {
            return std::nullopt;
        }
        value = value * 10 + static_cast<std::uint64_t>(digit - '0');
    }
    return value;
}

} // namespace linkplex::detail
