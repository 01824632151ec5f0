#include "read/formats/attributed_graph.hpp"

#include "platform/input.hpp"
#include "runtime/digits.hpp"
#include "runtime/igraph_calls.hpp"
#include "runtime/listener.hpp"
#include "runtime/unicode.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace linkplex::detail {
namespace {

using OwnedStrings = Owned<igraph_strvector_t, igraph_strvector_destroy>;

/// Readers keep names only under the C attribute table, and the graph must die under it too.
class AttributeTable {
public:
    AttributeTable() : previous_(igraph_set_attribute_table(&igraph_cattribute_table)) {}
    ~AttributeTable() { igraph_set_attribute_table(previous_); }
    AttributeTable(const AttributeTable &) = delete;
    AttributeTable &operator=(const AttributeTable &) = delete;

private:
    IgraphLock lock_;
    const igraph_attribute_table_t *previous_;
};

/// igraph's readers expect a decimal point, whatever the host's locale says.
class PlainLocale {
public:
    PlainLocale() {
        call_igraph([this] { return igraph_enter_safelocale(&saved_); });
    }
    ~PlainLocale() { igraph_exit_safelocale(&saved_); }
    PlainLocale(const PlainLocale &) = delete;
    PlainLocale &operator=(const PlainLocale &) = delete;

private:
    igraph_safelocale_t saved_{};
};

/// The attributes of a graph's nodes, or of its links, as text.
class GraphAttributes {
public:
    GraphAttributes(const igraph_t *graph, bool of_nodes) : graph_(graph), of_nodes_(of_nodes) {
        OwnedStrings names(igraph_strvector_init, 0);
        OwnedIntegers types(igraph_vector_int_init, 0);
        call_igraph([&] {
            return of_nodes ? igraph_cattribute_list(graph, nullptr, nullptr, names.get(),
                                                     types.get(), nullptr, nullptr)
                            : igraph_cattribute_list(graph, nullptr, nullptr, nullptr, nullptr,
                                                     names.get(), types.get());
        });
        for (igraph_integer_t i = 0; i < igraph_strvector_size(names.get()); ++i) {
            const igraph_integer_t type = VECTOR(*types.get())[i];
            if (type == IGRAPH_ATTRIBUTE_STRING || type == IGRAPH_ATTRIBUTE_NUMERIC ||
                (of_nodes && type == IGRAPH_ATTRIBUTE_BOOLEAN)) {
                names_.emplace_back(igraph_strvector_get(names.get(), i));
                types_.push_back(type);
            }
        }
    }

    [[nodiscard]] const std::vector<std::string> &names() const { return names_; }
    [[nodiscard]] bool is_numeric(std::size_t attribute) const {
        return types_[attribute] == IGRAPH_ATTRIBUTE_NUMERIC;
    }

    /// Those that have one of these names in any case, in the order of `wanted`.
    [[nodiscard]] std::vector<std::size_t>
    find(std::initializer_list<std::string_view> wanted) const {
        std::vector<std::size_t> found;
        for (const std::string_view name : wanted) {
            for (std::size_t i = 0; i < names_.size(); ++i) {
                if (lowercase(names_[i]) == lowercase(name)) {
                    found.push_back(i);
                }
            }
        }
        return found;
    }

    /// The first of these attributes that the node or link has a value for; else empty.
    [[nodiscard]] std::string value(std::span<const std::size_t> attributes,
                                    igraph_integer_t item) const {
        for (const std::size_t attribute : attributes) {
            const char *name = names_[attribute].c_str();
            if (types_[attribute] == IGRAPH_ATTRIBUTE_BOOLEAN) {
                return VAB(graph_, name, item) ? "true" : "false";
            }
            std::string text =
                is_numeric(attribute)
                    ? digits(of_nodes_ ? VAN(graph_, name, item) : EAN(graph_, name, item))
                    : (of_nodes_ ? VAS(graph_, name, item) : EAS(graph_, name, item));
            if (!text.empty()) {
                return valid_utf8_prefix(text) == text.size() ? text : printable(text);
            }
        }
        return "";
    }

private:
    static std::string digits(double number) {
        return std::isnan(number) ? "" : digits_of(number, std::chars_format::fixed);
    }

    const igraph_t *graph_;
    bool of_nodes_;
    std::vector<std::string> names_;
    std::vector<igraph_integer_t> types_;
};

std::vector<ListedNode> graph_nodes(const GraphText &file, const igraph_t *graph) {
    const GraphAttributes attributes(graph, true);
    const auto labels = attributes.find({"name", "label"});
    const auto ids = attributes.find({"id"});
    const auto types = attributes.find({"type", "bipartite"});
    std::vector<ListedNode> nodes;
    for (igraph_integer_t vertex = 0; vertex < igraph_vcount(graph); ++vertex) {
        nodes.push_back({file.true_id(attributes.value(ids, vertex)),
                         attributes.value(labels, vertex), attributes.value(types, vertex)});
        for (std::size_t i = 0; i < attributes.names().size(); ++i) {
            nodes.back().attributes.emplace_back(attributes.names()[i],
                                                 attributes.value({&i, 1}, vertex));
        }
    }
    return nodes;
}

void add_igraph(const Source &source, const GraphText &file, const igraph_t *graph,
                LinkTableBuilder &builder) {
    const GraphAttributes attributes(graph, false);
    AttributedGraph own{
        graph_nodes(file, graph),
        {},
        {igraph_is_directed(graph) ? Direction::directed : Direction::undirected},
        attributes.names(),
        [&](std::size_t attribute, std::size_t edge) {
            return attributes.value({&attribute, 1}, static_cast<igraph_integer_t>(edge));
        }};
    for (igraph_integer_t edge = 0; edge < igraph_ecount(graph); ++edge) {
        own.edges.push_back({static_cast<std::size_t>(IGRAPH_FROM(graph, edge)),
                             static_cast<std::size_t>(IGRAPH_TO(graph, edge))});
    }
    own.directions = file.directions.size() == own.edges.size() ? file.directions : own.directions;
    add_graph(source, own, builder);
}

} // namespace

void add_graph_file(const Source &source, GraphText graph_text, LinkTableBuilder &builder) {
    const CFile file = c_file_of(graph_text.text);
    const AttributeTable table;
    std::optional<OwnedGraph> graph;
    try {
        const PlainLocale locale;
        graph.emplace(graph_text.reader, file.get());
    } catch (const Error &error) {
        if (error.code() == IGRAPH_INTERRUPTED || error.code() == IGRAPH_ENOMEM) {
            throw;
        }
        fail_in(source.text.path(), 0, error.what());
    }
    add_igraph(source, graph_text, graph->get(), builder);
}

} // namespace linkplex::detail
