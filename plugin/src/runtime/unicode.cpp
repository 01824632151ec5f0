#include "runtime/unicode.hpp"

#include <linkplex/handlers.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>

namespace linkplex::detail {
namespace {

bool within(char32_t code, char32_t first, char32_t last) {
    return code >= first && code <= last;
}

} // namespace

Character first_character(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text[0]);
    if (lead < 0x80) {
        return {lead, 1};
    }
    const Character invalid{lead, 0};
    const std::size_t bytes = 2U + (lead >= 0xE0 ? 1U : 0U) + (lead >= 0xF0 ? 1U : 0U);
    if (!within(lead, 0xC2, 0xF4) || text.size() < bytes) {
        return invalid;
    }
    char32_t code = lead & (0x7FU >> bytes);
    for (const char byte : text.substr(1, bytes - 1)) {
        if ((byte & 0xC0) != 0x80) {
            return invalid;
        }
        code = code << 6U | static_cast<char32_t>(byte & 0x3F);
    }
    constexpr std::array<char32_t, 5> smallest{0, 0, 0x80, 0x800, 0x10000};
    const bool valid = within(code, smallest[bytes], 0x10FFFF) && !within(code, 0xD800, 0xDFFF);
    return valid ? Character{code, bytes} : invalid;
}

void append_character(std::string &text, char32_t code) {
    const unsigned tail =
        (code >= 0x80 ? 1U : 0U) + (code >= 0x800 ? 1U : 0U) + (code >= 0x10000 ? 1U : 0U);
    constexpr std::array<char32_t, 4> lead{0, 0xC0, 0xE0, 0xF0};
    text += static_cast<char>(lead[tail] | code >> (6 * tail));
    for (unsigned i = tail; i-- > 0;) {
        text += static_cast<char>(0x80U | (code >> (6 * i) & 0x3FU));
    }
}

std::size_t valid_utf8_prefix(std::string_view text) {
    std::size_t at = 0;
    while (at < text.size()) {
        std::array<std::uint64_t, 2> words{};
        if (at + sizeof words <= text.size()) {
            std::memcpy(words.data(), text.data() + at, sizeof words);
            if (((words[0] | words[1]) & 0x8080808080808080U) == 0) {
                at += sizeof words;
                continue;
            }
        }
        const std::size_t bytes = first_character(text.substr(at)).bytes;
        if (bytes == 0) {
            break;
        }
        at += bytes;
    }
    return at;
}

bool is_control(char32_t code) {
    return code < 0x20 || within(code, 0x7F, 0x9F) || within(code, 0x2028, 0x202E) ||
           within(code, 0x2066, 0x2069) || within(code, 0xFFFE, 0xFFFF);
}

std::string hexadecimal(std::uint32_t value, unsigned digits) {
    std::string text;
    while (digits-- > 0) {
        text += std::string_view("0123456789abcdef")[value >> (4 * digits) & 0xFU];
    }
    return text;
}

std::string printable(std::string_view text) {
    std::string safe;
    while (!text.empty()) {
        const auto [code, bytes] = first_character(text);
        if (bytes == 0 || is_control(code)) {
            safe += code < 0x100 ? "\\x" + hexadecimal(code, 2) : "\\u" + hexadecimal(code, 4);
        } else {
            safe += text.substr(0, bytes);
        }
        text.remove_prefix(std::max<std::size_t>(bytes, 1));
    }
    return safe;
}

std::string shortened(std::string_view text, std::size_t characters) {
    std::size_t at = 0;
    std::size_t last = 0;
    for (std::size_t i = 0; i < characters && at < text.size(); ++i) {
        last = at;
        at += std::max<std::size_t>(first_character(text.substr(at)).bytes, 1);
    }
    return at == text.size() ? std::string(text) : std::string(text.substr(0, last)) + "\u2026";
}

std::size_t display_width(std::string_view text) {
    std::size_t width = 0;
    while (!text.empty()) {
        const auto [code, bytes] = first_character(text);
        // wcwidth() would depend on the process's locale, which a library must not set.
        const bool wide = within(code, 0x2E80, 0xA4CF) || within(code, 0xAC00, 0xD7A3) ||
                          within(code, 0xFF00, 0xFF60) || within(code, 0x1F300, 0x3FFFD);
        width += (within(code, 0x300, 0x36F) ? 0U : 1U) + (wide ? 1U : 0U);
        text.remove_prefix(std::max<std::size_t>(bytes, 1));
    }
    return width;
}

std::string lowercase(std::string_view text) {
    std::string lower(text);
    for (char &letter : lower) {
        letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    }
    return lower;
}

} // namespace linkplex::detail

std::string linkplex::terminal_safe(std::string_view text) {
    return detail::printable(text);
}
