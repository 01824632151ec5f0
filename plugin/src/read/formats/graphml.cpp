// GraphML. igraph reads one graph, skips nested ones and rounds long numbers, so it is given each
// graph by itself, flattened, with those numbers as text.
#include "read/formats/attributed_graph.hpp"
#include "read/text/xml.hpp"
#include <map>

namespace linkplex::detail {
namespace {

void add_graphml(const Source &source, std::string text, std::vector<Direction> directions,
                 LinkTableBuilder &builder) {
    // igraph 0.10 leaves an ampersand in an id as a character reference.
    const auto true_id = [](std::string id) {
        for (std::size_t at = 0; (at = id.find("&#38;", at)) != std::string::npos; ++at) {
            id.replace(at, 5, "&");
        }
        return id;
    };
    const auto reader = [](igraph_t *graph, FILE *file) {
        return igraph_read_graph_graphml(graph, file, 0);
    };
    add_graph_file(source, {std::move(text), reader, true_id, std::move(directions)}, builder);
}

#ifdef LINKPLEX_HAS_PUGIXML

/// Not a stream, which pugixml takes only from the standard library that it was built with.
struct XmlText : pugi::xml_writer {
    void write(const void *data, std::size_t size) override {
        text.append(static_cast<const char *>(data), size);
    }
    std::string text;
};

/// The document with one graph, which holds the nodes and edges of those nested in it too.
std::string flattened(pugi::xml_node root, pugi::xml_node graph) {
    pugi::xml_document document;
    const auto copy_element = [](pugi::xml_node parent, pugi::xml_node element) {
        pugi::xml_node copy = parent.append_child(element.name());
        for (const pugi::xml_attribute attribute : element.attributes()) {
            copy.append_copy(attribute);
        }
        return copy;
    };
    pugi::xml_node own_root = copy_element(document, root);
    // networkx writes a key for each type that an attribute's values have, and igraph takes one.
    std::map<std::pair<std::string, std::string>, pugi::xml_node> keys;
    std::map<std::string, std::string> merged_ids;
    for (const pugi::xml_node key : children_named(root, "key")) {
        const char *id = key.attribute("id").value();
        pugi::xml_node &kept =
            keys[{key.attribute("for").value(), key.attribute("attr.name").as_string(id)}];
        const bool is_repeat = !kept.empty();
        kept = is_repeat ? kept : own_root.append_copy(key);
        merged_ids[id] = kept.attribute("id").value();
        if (is_repeat || std::string_view(key.attribute("attr.type").value()) == "long") {
            kept.attribute("attr.type").set_value("string");
        }
    }
    pugi::xml_node own_graph = copy_element(own_root, graph);
    // In an undirected graph, igraph may swap the ends of an edge.
    own_graph.attribute("edgedefault").set_value("directed");
    graph.find_node([&](pugi::xml_node element) {
        const std::string_view name = local_name(element);
        if ((name == "node" || name == "edge") && local_name(element.parent()) == "graph") {
            const pugi::xml_node copy = copy_element(own_graph, element);
            for (const pugi::xml_node data : children_named(element, "data")) {
                pugi::xml_node own = copy_element(copy, data);
                own.text().set(data.text().get());
                if (const auto id = merged_ids.find(data.attribute("key").value());
                    id != merged_ids.end()) {
                    own.attribute("key").set_value(id->second.c_str());
                }
            }
        }
        return false;
    });
    XmlText written;
    document.save(written, "", pugi::format_raw);
    return std::move(written.text);
}

void read_graphml(const Source &source, LinkTableBuilder &builder) {
    const std::string_view text = source.text.contents();
    const pugi::xml_document document = parse_xml(source.text.path(), text);
    if (!descendants_named(document, "hyperedge").empty()) {
        note(place(source.text.path()),
             ": left out the hyperedges, which join more than two nodes");
    }
    const std::vector<pugi::xml_node> graphs = children_named(document.document_element(), "graph");
    if (graphs.empty()) {
        fail_in(source.text.path(), 0, "expected GraphML or GEXF with a graph, found the element ",
                shown(document.document_element().name()), " without one");
    }
    check_size(0, graphs.size(), 0);
    for (std::size_t i = 0; i < graphs.size(); ++i) {
        Source part = source;
        if (const std::string id = graphs[i].attribute("id").value(); graphs.size() > 1) {
            part.layer_name = id.empty() || builder.layers().contains(id)
                                  ? concat(source.layer_name, ' ', i + 1)
                                  : id;
            part.alone = false;
        }
        const bool are_directed =
            std::string_view(graphs[i].attribute("edgedefault").value()) == "directed";
        std::vector<Direction> directions;
        for (const pugi::xml_node edge : descendants_named(graphs[i], "edge")) {
            directions.push_back(edge.attribute("directed").as_bool(are_directed)
                                     ? Direction::directed
                                     : Direction::undirected);
        }
        add_graphml(part, flattened(document.document_element(), graphs[i]), std::move(directions),
                    builder);
    }
}

#else

void read_graphml(const Source &source, LinkTableBuilder &builder) {
    const std::string_view text = source.text.contents();
    if (text.find("</graph>") != text.rfind("</graph>") ||
        text.find("=\"long\"") != std::string_view::npos) {
        refuse_without(source.text.path(), "pugixml", "libpugixml-dev",
                       "write one graph without long numbers");
    }
    add_graphml(source, std::string(text.substr(text.find_first_not_of(" \t\r\n"))), {}, builder);
}

#endif

bool looks_like_xml(const Source &source) {
    const std::string_view text = source.text.contents();
    const std::string start =
        lowercase(text.substr(std::min(text.find_first_not_of(" \t\r\n"), text.size()), 8));
    return start.starts_with("<?xml") || start == "<graphml";
}

} // namespace

Format graphml_format() {
    return {.read = read_graphml,
            .endings = {".graphml"},
            .detect = looks_like_xml,
            .takes_layer_attribute = true};
}

} // namespace linkplex::detail
