// GraphML. igraph reads one graph, skips nested ones and rounds long numbers, so it is given each
// graph by itself, flattened, with those numbers as text.
#include "read/formats/attributed_graph.hpp"

#include <algorithm>

namespace linkplex::detail {
namespace {

/// The length of the tag, comment or run of text at the start.
std::size_t xml_piece_size(std::string_view text) {
    if (text[0] != '<') {
        return std::min(text.find('<'), text.size());
    }
    for (const auto &[open, close] : {std::pair("<!--", "-->"), {"<![CDATA[", "]]>"}}) {
        if (text.starts_with(open)) {
            return std::min(text.find(close), text.size() - 3) + 3;
        }
    }
    std::size_t at = text.find_first_of("\"'>");
    while (at != std::string_view::npos && text[at] != '>') {
        at = text.find_first_of("\"'>", std::min(text.find(text[at], at + 1), text.size()) + 1);
    }
    return std::min(at, text.size() - 1) + 1;
}

bool is_tag(std::string_view piece, std::string_view start) {
    return piece.starts_with(start) &&
           piece.find_first_of(" \t\r\n/>", start.size()) == start.size();
}

/// The value within the tag's text, as it is written.
std::string_view xml_attribute(std::string_view tag, std::string_view name) {
    for (std::size_t open = tag.find_first_of("\"'"); open != std::string_view::npos;) {
        const std::size_t close = std::min(tag.find(tag[open], open + 1), tag.size() - 1);
        const std::string_view before =
            tag.substr(0, tag.find_last_not_of(" \t\r\n=", open - 1) + 1);
        if (close > open && before.substr(before.find_last_of(" \t\r\n") + 1) == name) {
            return tag.substr(open + 1, close - open - 1);
        }
        open = tag.find_first_of("\"'", close + 1);
    }
    return {};
}

std::string with_ampersands(std::string text, std::string_view entity) {
    for (std::size_t at = 0; (at = text.find(entity, at)) != std::string::npos; ++at) {
        text.replace(at, entity.size(), "&");
    }
    return text;
}

struct GraphmlParts {
    struct Graph {
        std::string id;
        std::string text;
    };

    /// What stands before the first graph, and after the last.
    std::string head;
    std::string tail;
    std::vector<Graph> graphs;

    void add(std::string_view piece) {
        const bool empty_element = piece.ends_with("/>");
        if (is_tag(piece, "<graph") && depth_ == 0) {
            check_size(0, graphs.size() + 1, 0);
            graphs.push_back({with_ampersands(std::string(xml_attribute(piece, "id")), "&amp;"),
                              std::string(piece)});
            tail.clear();
            depth_ += empty_element ? 0 : 1;
        } else if (depth_ == 0) {
            add_outside(piece);
        } else {
            add_within(piece, empty_element);
        }
    }

private:
    void add_outside(std::string_view piece) {
        std::string text(piece);
        if (const auto type = xml_attribute(piece, "attr.type");
            is_tag(piece, "<key") && type == "long") {
            text.replace(static_cast<std::size_t>(type.data() - piece.data()), type.size(),
                         "string");
        }
        (graphs.empty() ? head : tail) += text;
    }

    /// The node that holds a nested graph is closed before it, and opened again after it.
    void add_within(std::string_view piece, bool empty_element) {
        std::string &text = graphs.back().text;
        if (is_tag(piece, "<graph") && !empty_element) {
            text += open_nodes_.empty() ? "" : "</node>";
            ++depth_;
        } else if (is_tag(piece, "</graph") && --depth_ > 0) {
            text += open_nodes_.empty() ? "" : "<node id=" + open_nodes_.back() + '>';
        } else if (!is_tag(piece, "<graph")) {
            text += piece;
        }
        if (is_tag(piece, "<node") && !empty_element) {
            const std::string_view id = xml_attribute(piece, "id");
            const char quote = id.find('"') == std::string_view::npos ? '"' : '\'';
            open_nodes_.push_back(quote + std::string(id) + quote);
        } else if (is_tag(piece, "</node") && !open_nodes_.empty()) {
            open_nodes_.pop_back();
        }
    }

    std::size_t depth_ = 0;
    std::vector<std::string> open_nodes_;
};

} // namespace

void read_graphml(const Source &source, LinkTableBuilder &builder) {
    GraphmlParts parts;
    std::string_view rest = source.text.contents();
    for (rest.remove_prefix(rest.find_first_not_of(" \t\r\n")); !rest.empty();) {
        const std::string_view piece = rest.substr(0, xml_piece_size(rest));
        rest.remove_prefix(piece.size());
        if (is_tag(piece, "<gexf")) {
            fail_in(
                source.text.path(), 0,
                "the file is GEXF, which is not read; export it as GraphML, or its edges as CSV");
        }
        if (is_tag(piece, "<hyperedge")) {
            note(place(source.text.path()),
                 ": left out the hyperedges, which join more than two nodes");
        }
        parts.add(piece);
    }
    const bool several = parts.graphs.size() > 1;
    parts.graphs.resize(std::max<std::size_t>(parts.graphs.size(), 1));
    for (std::size_t i = 0; i < parts.graphs.size(); ++i) {
        const auto &[id, text] = parts.graphs[i];
        const std::string name = id.empty() || builder.layers().contains(id)
                                     ? concat(source.layer_name, ' ', i + 1)
                                     : id;
        // igraph 0.10 leaves an ampersand in an id as a character reference.
        add_graph_file(
            {source.text, source.options, several ? name : source.layer_name,
             source.alone && !several},
            {parts.head + text + parts.tail,
             [](igraph_t *graph, FILE *file) { return igraph_read_graph_graphml(graph, file, 0); },
             [](const std::string &node) { return with_ampersands(node, "&#38;"); }},
            builder);
    }
}

} // namespace linkplex::detail
