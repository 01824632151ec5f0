// Gephi's GEXF.
#include "read/formats/graph.hpp"
#include "read/text/rows.hpp"
#include "read/text/xml.hpp"

#include <map>

namespace linkplex::detail {
namespace {

#ifdef LINKPLEX_HAS_PUGIXML

/// The attributes that a graph declares for its nodes, or for its edges.
class DeclaredAttributes {
public:
    DeclaredAttributes(pugi::xml_node graph, std::string_view owner) {
        for (const pugi::xml_node list : children_named(graph, "attributes")) {
            if (list.attribute("class").value() == owner) {
                std::ranges::copy(children_named(list, "attribute"), std::back_inserter(declared_));
            }
        }
    }

    [[nodiscard]] std::vector<std::string> titles() const {
        std::vector<std::string> found;
        for (const pugi::xml_node attribute : declared_) {
            found.emplace_back(
                attribute.attribute("title").as_string(attribute.attribute("id").value()));
        }
        return found;
    }

    [[nodiscard]] std::string value(std::size_t attribute, pugi::xml_node of) const {
        const char *id = declared_[attribute].attribute("id").value();
        const pugi::xml_node values = child_named(of, "attvalues");
        // Of values that change with time, the last that is not 0. Version 1.0 says "id" for "for".
        std::optional<std::string> found;
        for (const pugi::xml_node own : values) {
            const std::string_view value = own.attribute("value").value();
            if (std::string_view(own.attribute("for").as_string(own.attribute("id").value())) ==
                    id &&
                (!found || !is_number(value) || !is_zero(value))) {
                found = value;
            }
        }
        return found.value_or(child_named(declared_[attribute], "default").child_value());
    }

private:
    std::vector<pugi::xml_node> declared_;
};

std::vector<ListedNode> gexf_nodes(pugi::xml_node graph) {
    const DeclaredAttributes attributes(graph, "node");
    const std::vector<std::string> titles = attributes.titles();
    const auto type = std::ranges::find_if(
        titles, [](auto &title) { return has_word(" type bipartite ", lowercase(title)); });
    std::vector<ListedNode> nodes;
    for (const pugi::xml_node node : descendants_named(graph, "node")) {
        nodes.push_back(
            {node.attribute("id").value(), node.attribute("label").value(),
             type == titles.end()
                 ? ""
                 : attributes.value(static_cast<std::size_t>(type - titles.begin()), node)});
        for (std::size_t i = 0; i < titles.size(); ++i) {
            nodes.back().attributes.emplace_back(titles[i], attributes.value(i, node));
        }
    }
    return nodes;
}

/// When each of an edge's spells begins; one empty time if it has none.
std::vector<std::string> starts_of(pugi::xml_node edge) {
    std::vector<std::string> starts;
    std::vector<pugi::xml_node> spells = children_named(child_named(edge, "spells"), "spell");
    for (const pugi::xml_node own : spells.empty() ? std::vector{edge} : spells) {
        starts.emplace_back(own.attribute("start").as_string(own.attribute("timestamp").value()));
    }
    // As in <[1.0, 2.0]> and <[1.0, 2.0]; [4.0, 5.0]>.
    for (const auto &[name, separator] : {std::pair("timestamps", ','), {"intervals", ';'}}) {
        std::string list = edge.attribute(name).value();
        std::erase_if(list, [](char c) {
            return std::string_view("<>[]() ").find(c) != std::string_view::npos;
        });
        starts.resize(list.empty() ? starts.size() : 0);
        for (std::size_t at = 0; at < list.size();
             at = std::min(list.find(separator, at), list.size()) + 1) {
            starts.push_back(list.substr(at, list.find_first_of(",;", at) - at));
        }
    }
    return starts;
}

bool is_direction(std::string_view type) {
    return type == "directed" || type == "undirected" || type == "mutual";
}

void read_gexf(const Source &source, LinkTableBuilder &builder) {
    const pugi::xml_document document = parse_xml(source.text.path(), source.text.contents());
    const pugi::xml_node root = child_named(document.document_element(), "graph");
    // An edge counts once for each of its spells.
    std::vector<pugi::xml_node> edges;
    std::vector<std::string> starts;
    for (const pugi::xml_node edge : descendants_named(root, "edge")) {
        std::ranges::move(starts_of(edge), std::back_inserter(starts));
        edges.resize(starts.size(), edge);
    }
    const DeclaredAttributes declared(root, "edge");
    AttributedGraph graph{gexf_nodes(root), {}, {}, declared.titles(), {}};

    // Weights, times, kinds and labels are no declared attributes. A kind tells parallel edges
    // apart.
    const std::size_t first_own = graph.attributes.size();
    using Field = std::function<std::string(std::size_t)>;
    std::vector<Field> own_values;
    const auto add_own = [&](const char *title, const Field &value) {
        for (std::size_t edge = 0; edge < edges.size(); ++edge) {
            if (!value(edge).empty()) {
                graph.attributes.emplace_back(title);
                own_values.push_back(value);
                return;
            }
        }
    };
    const auto field = [&](const char *name) {
        return [&edges, name](std::size_t edge) { return edges[edge].attribute(name).value(); };
    };
    const bool names_layers =
        std::ranges::count(graph.attributes, Role::layer, [](auto &title) {
            return meaning_of(title).is_certain() ? meaning_of(title).role : Role::ignored;
        }) > 0;
    add_own("weight", field("weight"));
    add_own("time", [&](std::size_t edge) { return starts[edge]; });
    // networkx writes an attribute named type where the direction belongs.
    add_own("type", [&](std::size_t edge) {
        return is_direction(field("type")(edge)) ? "" : field("type")(edge);
    });
    add_own(names_layers || !source.layer_attribute().empty() ? "kind" : "layer", field("kind"));
    add_own("label", field("label"));
    graph.value = [&](std::size_t attribute, std::size_t edge) {
        if (attribute >= first_own) {
            return own_values[attribute - first_own](edge);
        }
        const std::string value = declared.value(attribute, edges[edge]);
        return value.empty() && lowercase(graph.attributes[attribute]) == "weight"
                   ? field("weight")(edge)
                   : value;
    };

    std::map<std::string_view, std::size_t> positions;
    for (std::size_t i = 0; i < graph.nodes.size(); ++i) {
        positions.try_emplace(graph.nodes[i].id, i);
    }
    const auto position = [&](pugi::xml_attribute end) {
        const auto found = positions.find(end.value());
        if (found == positions.end()) {
            fail_in(source.text.path(), 0, "an edge names the node ", shown(end.value()),
                    ", which the list of nodes lacks; add it");
        }
        return found->second;
    };
    for (const pugi::xml_node edge : edges) {
        graph.edges.push_back(
            {position(edge.attribute("source")), position(edge.attribute("target"))});
        std::string_view type = edge.attribute("type").value();
        type = is_direction(type) ? type : root.attribute("defaultedgetype").value();
        graph.directions.push_back(type == "directed" ? Direction::directed
                                                      : Direction::undirected);
    }
    add_graph(source, graph, builder);
}

#else

void read_gexf(const Source &source, LinkTableBuilder & /*builder*/) {
    refuse_without(source.text.path(), "pugixml", "libpugixml-dev", "export the GEXF as GraphML");
}

#endif

bool looks_like_gexf(const Source &source) {
    const std::string_view start = source.text.contents().substr(0, 1000);
    return start.find_first_not_of(" \t\r\n") == start.find('<') &&
           start.find("<gexf") != std::string_view::npos;
}

} // namespace

Format gexf_format() {
    return {.read = read_gexf,
            .endings = {".gexf"},
            .detect = looks_like_gexf,
            .detected_by = Format::Sign::unmistakable,
            .takes_layer_attribute = true};
}

} // namespace linkplex::detail
