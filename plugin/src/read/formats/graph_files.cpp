// The formats that igraph reads: prepares the text for its readers, and takes their graph.
#include "read/formats/attributed_graph.hpp"
#include "read/formats/formats.hpp"

#include <algorithm>

namespace linkplex::detail {
namespace {

/// Not every igraph reader takes every line ending.
std::string with_line_feeds(std::string_view text) {
    std::string plain;
    plain.reserve(text.size());
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] != '\r' || text[i + 1] != '\n') {
            plain += text[i] == '\r' ? '\n' : text[i];
        }
    }
    return plain;
}

/// Checks the first number after each use of a word that starts with `start`, in any case.
void check_counts_after(const Source &source, const std::string &text, std::string_view start) {
    for (std::size_t at = text.find(start); at != std::string::npos;
         at = text.find(start, at + 1)) {
        const std::size_t number =
            text.find_first_not_of(" \t\n=+,", text.find_first_of(" \t\n=", at));
        const bool starts_word =
            at == 0 || std::string_view(" \t\n,").find(text[at - 1]) != std::string_view::npos;
        if (starts_word && number != std::string::npos) {
            check_declared_nodes(source.text, std::string_view(text).substr(number, 40));
        }
    }
}

} // namespace

void check_declared_nodes(const Text &text, std::string_view digits) {
    digits = digits.substr(0, digits.find_first_not_of("0123456789"));
    digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size()));
    const std::size_t limit = std::min(max_nodes, 1'000'000 + text.contents().size());
    if (!digits.empty() && plain_number(digits).value_or(limit + 1) > limit) {
        fail_in(text.path(), 0, "the file declares ", digits, " nodes, past the limit of ", limit,
                " for a file of its size; correct the count");
    }
}

void read_pajek(const Source &source, LinkTableBuilder &builder) {
    const std::string plain = with_line_feeds(source.text.contents());
    check_counts_after(source, lowercase(plain), "*vertices");
    add_graph_file(source, plain, builder, igraph_read_graph_pajek);
}

void read_dl(const Source &source, LinkTableBuilder &builder) {
    const std::string plain = with_line_feeds(source.text.contents());
    const std::string lower = lowercase(plain);
    check_counts_after(source, lower.substr(0, std::min(lower.find("labels"), lower.find("data"))),
                       "n");
    add_graph_file(source, plain, builder, [](igraph_t *graph, FILE *file) {
        return igraph_read_graph_dl(graph, file, true);
    });
}

void read_gml(const Source &source, LinkTableBuilder &builder) {
    add_graph_file(source, with_line_feeds(source.text.contents()), builder, igraph_read_graph_gml);
}

void read_graphml(const Source &source, LinkTableBuilder &builder) {
    const std::string_view text = source.text.contents();
    add_graph_file(
        source,
        std::string(text.substr(std::min(text.find_first_not_of(" \t\r\n"), text.size() - 1))),
        builder,
        [](igraph_t *graph, FILE *file) { return igraph_read_graph_graphml(graph, file, 0); });
}

} // namespace linkplex::detail
