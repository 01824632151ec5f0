// GML, which igraph reads once its long numbers are out of the way.
#include "read/formats/attributed_graph.hpp"

#include <algorithm>

namespace linkplex::detail {
namespace {

/// The length of the string, comment, word or single blank at the start.
std::size_t gml_token_size(std::string_view text) {
    if (text[0] == '"') {
        return std::min(text.find('"', 1), text.size() - 1) + 1;
    }
    return std::max<std::size_t>(text.find_first_of(text[0] == '#' ? "\r\n" : " \t\r\n[]\""), 1);
}

/// networkx writes each letter beyond ASCII as &#233; or the like, which igraph leaves alone.
std::string with_plain_characters(std::string_view text) {
    std::string plain;
    for (std::size_t at = 0; (at = text.find("&#")) != std::string_view::npos;) {
        const std::string_view digits = text.substr(at + 2, text.substr(at + 2, 9).find(';'));
        const std::uint64_t code = plain_number(digits).value_or(0);
        const bool valid = code > 0 && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF) &&
                           text.size() > at + 2 + digits.size();
        plain += text.substr(0, valid ? at : at + 2);
        text.remove_prefix(at + 2 + (valid ? digits.size() + 1 : 0));
        if (valid && (code == '"' || code == '&')) {
            plain += code == '"' ? "&quot;" : "&amp;";
        } else if (valid) {
            append_character(plain, static_cast<char32_t>(code));
        }
    }
    return plain.append(text);
}

} // namespace

// igraph takes no id past 32 bits, and holds other numbers as doubles. So a long id gets a
// stand-in, and another long number is quoted.
void read_gml(const Source &source, LinkTableBuilder &builder) {
    constexpr std::size_t first_stand_in = 1'000'000'000;
    NameTable long_ids(0);
    std::string plain;
    std::string_view key;
    for (std::string_view rest = source.text.contents(); !rest.empty();) {
        const std::string_view token = rest.substr(0, gml_token_size(rest));
        rest.remove_prefix(token.size());
        const bool whole = token.find_first_not_of("0123456789", token[0] == '-' ? 1 : 0) ==
                           std::string_view::npos;
        if (whole && token.size() >= 10 && (key == "id" || key == "source" || key == "target")) {
            plain += std::to_string(first_stand_in + long_ids.add(token));
        } else if (whole && token.size() >= 16) {
            plain.append(1, '"').append(token).push_back('"');
        } else if (token == "\r") {
            // Not every version takes every line ending.
            plain += rest.starts_with('\n') ? "" : "\n";
        } else {
            plain += token[0] == '"' ? with_plain_characters(token) : std::string(token);
        }
        key = token.find_first_not_of(" \t\r\n") == std::string_view::npos ? key : token;
    }
    add_graph_file(source,
                   {std::move(plain), igraph_read_graph_gml,
                    [&](const std::string &id) {
                        const std::size_t position = plain_number(id).value_or(0) - first_stand_in;
                        return position < long_ids.size() ? long_ids.ids()[position] : id;
                    }},
                   builder);
}

} // namespace linkplex::detail
