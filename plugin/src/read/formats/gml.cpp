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

bool looks_like_gml(const Source &source) {
    const std::vector<std::string> words = first_words(source.text);
    const std::string_view start = source.text.contents().substr(0, 200);
    return words[0] == "graph[" || (words[0] == "graph" && (words[1].empty() || words[1] == "[")) ||
           (words[0] == "creator" && start.find('"') != std::string_view::npos);
}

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
            // networkx writes each letter beyond ASCII as a reference, which igraph leaves alone.
            plain += token[0] == '"' ? with_plain_characters(token, "\"&") : std::string(token);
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

} // namespace

Format gml_format() {
    return {.read = read_gml,
            .endings = {".gml"},
            .detect = looks_like_gml,
            .takes_layer_attribute = true};
}

} // namespace linkplex::detail
