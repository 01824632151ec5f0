#include "read/formats/attributed_graph.hpp"

#include "options/spelling.hpp"
#include "read/text/numbers.hpp"
#include "runtime/igraph_calls.hpp"
#include "runtime/unicode.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <unordered_set>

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
class Attributes {
public:
    Attributes(const igraph_t *graph, bool of_nodes) : graph_(graph), of_nodes_(of_nodes) {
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
            if (type == IGRAPH_ATTRIBUTE_STRING || type == IGRAPH_ATTRIBUTE_NUMERIC) {
                names_.emplace_back(igraph_strvector_get(names.get(), i));
                numeric_.push_back(type == IGRAPH_ATTRIBUTE_NUMERIC);
            }
        }
    }

    [[nodiscard]] const std::vector<std::string> &names() const { return names_; }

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
            std::string text =
                numeric_[attribute]
                    ? digits(of_nodes_ ? VAN(graph_, name, item) : EAN(graph_, name, item))
                    : (of_nodes_ ? VAS(graph_, name, item) : EAS(graph_, name, item));
            if (!text.empty()) {
                return valid_utf8_prefix(text) == text.size() ? text : printable(text);
            }
        }
        return "";
    }

    /// As value(), but as a number; NaN if there is none.
    [[nodiscard]] double number(std::span<const std::size_t> attributes,
                                igraph_integer_t edge) const {
        for (const std::size_t attribute : attributes) {
            const char *name = names_[attribute].c_str();
            const double found = numeric_[attribute]
                                     ? EAN(graph_, name, edge)
                                     : parse_number(EAS(graph_, name, edge)).value_or(NAN);
            if (!std::isnan(found)) {
                return found;
            }
        }
        return NAN;
    }

private:
    static std::string digits(double number) {
        std::array<char, 400> text{};
        char *end =
            std::to_chars(text.data(), text.data() + text.size(), number, std::chars_format::fixed)
                .ptr;
        return std::isnan(number) ? "" : std::string(text.data(), end);
    }

    const igraph_t *graph_;
    bool of_nodes_;
    std::vector<std::string> names_;
    std::vector<bool> numeric_;
};

/// A file on its own tells nodes apart by id. Among several files, only names can match nodes.
std::vector<NodeId> add_nodes(const Source &source, const igraph_t *graph,
                              LinkTableBuilder &builder) {
    const Attributes attributes(graph, true);
    const auto labels = attributes.find({"name", "label"});
    const auto ids = attributes.find({"id"});
    std::vector<NodeId> nodes;
    std::unordered_set<std::string> seen;
    for (igraph_integer_t vertex = 0; vertex < igraph_vcount(graph); ++vertex) {
        const std::string label = attributes.value(labels, vertex);
        std::string id = source.alone || label.empty() ? attributes.value(ids, vertex) : label;
        id = id.empty() ? label : id;
        id = id.empty() ? std::to_string(vertex + 1) : id;
        if (source.alone && seen.contains(id)) {
            nodes.push_back(builder.node(concat("#", vertex + 1)));
            builder.nodes().set_label(nodes.back(), label.empty() ? id : label);
        } else if (seen.insert(id).second) {
            nodes.push_back(builder.node(id));
            builder.nodes().set_label(nodes.back(), label == id ? "" : label);
        } else {
            fail_in(source.text.path(), 0, "two nodes are named ", shown(id),
                    ", so they cannot be matched with other files; rename one");
        }
    }
    return nodes;
}

std::vector<std::size_t> layer_attribute(const Source &source, const Attributes &attributes) {
    const std::string &chosen = source.options.layer_attribute;
    auto found =
        chosen.empty() ? attributes.find({"layer", "type", "relation"}) : attributes.find({chosen});
    if (found.size() > 1 || (found.empty() && !chosen.empty())) {
        fail_in(source.text.path(), 0, "expected one edge attribute that names the layer, found ",
                found.size(), "; give ", spelled("layer_attribute"),
                " with one of: ", listed(attributes.names()));
    }
    if (found.empty() && source.alone &&
        attributes.names().size() > attributes.find({"weight", "id"}).size()) {
        note(place(source.text.path()),
             " has no edge attribute named layer, type or relation, so it is one layer; ",
             spelled("layer_attribute"), " can choose among ", listed(attributes.names()));
    }
    return found;
}

void add_graph(const Source &source, const igraph_t *graph, LinkTableBuilder &builder) {
    const std::vector<NodeId> nodes = add_nodes(source, graph, builder);
    const Attributes attributes(graph, false);
    const bool by_file = !source.alone && source.options.layer_attribute.empty();
    const auto layers = by_file ? std::vector<std::size_t>() : layer_attribute(source, attributes);
    const auto weights = attributes.find({"weight"});
    if (layers.empty()) {
        builder.declare_layer(source.layer_name);
    }
    for (igraph_integer_t edge = 0; edge < igraph_ecount(graph); ++edge) {
        const std::string layer =
            layers.empty() ? source.layer_name : attributes.value(layers, edge);
        if (layer.empty()) {
            fail_in(source.text.path(), 0, "expected a layer for each edge, found none for edge ",
                    edge + 1, "; give it the attribute ",
                    shown(attributes.names()[layers.front()]));
        }
        builder.add_link(builder.layer(layer),
                         {nodes[static_cast<std::size_t>(IGRAPH_FROM(graph, edge))],
                          nodes[static_cast<std::size_t>(IGRAPH_TO(graph, edge))]},
                         {attributes.number(weights, edge)});
        builder.set_direction(builder.layer(layer), igraph_is_directed(graph)
                                                        ? Direction::directed
                                                        : Direction::undirected);
    }
}

} // namespace

void add_graph_file(const Source &source, std::string text, LinkTableBuilder &builder,
                    igraph_error_t (*reader)(igraph_t *, FILE *)) {
    const std::unique_ptr<FILE, int (*)(FILE *)> file(fmemopen(text.data(), text.size(), "r"),
                                                      std::fclose);
    if (!file) {
        throw std::bad_alloc();
    }
    const AttributeTable table;
    std::optional<OwnedGraph> graph;
    try {
        const PlainLocale locale;
        graph.emplace(reader, file.get());
    } catch (const Error &error) {
        if (error.code() == IGRAPH_INTERRUPTED || error.code() == IGRAPH_ENOMEM) {
            throw;
        }
        fail_in(source.text.path(), 0, error.what());
    }
    add_graph(source, graph->get(), builder);
}

} // namespace linkplex::detail
