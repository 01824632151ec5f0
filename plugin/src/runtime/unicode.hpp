// UTF-8: validation, and text that is safe to show.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace linkplex::detail {

struct Character {
    char32_t code;
    std::size_t bytes; ///< 0 where the text is not valid UTF-8
};

/// Requires a text that is not empty.
Character first_character(std::string_view text);

void append_character(std::string &text, char32_t code);

/// The length of the longest prefix that is valid UTF-8.
std::size_t valid_utf8_prefix(std::string_view text);

/// Whether a character moves the cursor, starts an escape sequence or reorders a line.
bool is_control(char32_t code);

std::string hexadecimal(std::uint32_t value, unsigned digits);

/// Writes control characters and invalid bytes as backslash escapes.
std::string printable(std::string_view text);

/// At most `characters` characters, the last being an ellipsis if any were cut.
std::string shortened(std::string_view text, std::size_t characters);

/// The terminal columns that a printable text takes.
std::size_t display_width(std::string_view text);

/// ASCII letters only.
std::string lowercase(std::string_view text);

} // namespace linkplex::detail
