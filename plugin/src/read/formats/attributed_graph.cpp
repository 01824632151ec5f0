#include "read/formats/attributed_graph.hpp"

#include "options/spelling.hpp"
#include "read/formats/listed_nodes.hpp"
#include "read/text/numbers.hpp"
#include "runtime/digits.hpp"
#include "runtime/igraph_calls.hpp"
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

    /// As value(), but as a number; NaN if there is none.
    [[nodiscard]] double number(std::span<const std::size_t> attributes,
                                igraph_integer_t edge) const {
        for (const std::size_t attribute : attributes) {
            const char *name = names_[attribute].c_str();
            const double found = is_numeric(attribute)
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
        return std::isnan(number) ? "" : digits_of(number, std::chars_format::fixed);
    }

    const igraph_t *graph_;
    bool of_nodes_;
    std::vector<std::string> names_;
    std::vector<igraph_integer_t> types_;
};

std::vector<ListedNode> graph_nodes(const GraphText &file, const igraph_t *graph) {
    const Attributes attributes(graph, true);
    const auto labels = attributes.find({"name", "label"});
    const auto ids = attributes.find({"id"});
    const auto types = attributes.find({"type", "bipartite"});
    std::vector<ListedNode> nodes;
    for (igraph_integer_t vertex = 0; vertex < igraph_vcount(graph); ++vertex) {
        nodes.push_back({file.true_id(attributes.value(ids, vertex)),
                         attributes.value(labels, vertex), attributes.value(types, vertex)});
    }
    return nodes;
}

/// Text may be a date, so only a numeric attribute is taken as it is.
std::vector<double> graph_times(const Source &source, const Attributes &attributes,
                                igraph_integer_t edges, LinkTableBuilder &builder) {
    const auto found = attributes.find({"timestamp", "date", "time", "year"});
    const auto first = std::span(found).first(std::min<std::size_t>(found.size(), 1));
    TimeColumn column(source.text.path(), source.options.date_order);
    std::vector<double> times(first.empty() ? 0 : static_cast<std::size_t>(edges));
    const bool numeric = !first.empty() && attributes.is_numeric(first[0]);
    for (igraph_integer_t edge = 0; !numeric && !times.empty() && edge < edges &&
                                    column.survey(attributes.value(first, edge));) {
        ++edge;
    }
    for (std::size_t i = 0; i < times.size(); ++i) {
        const auto edge = static_cast<igraph_integer_t>(i);
        times[i] = numeric ? attributes.number(first, edge)
                           : column.read(attributes.value(first, edge), 0);
    }
    column.report_to(builder);
    if (numeric) {
        builder.set_undated(place(source.text.path()));
    }
    return times;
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
        attributes.names().size() >
            attributes.find({"weight", "id", "timestamp", "date", "time", "year"}).size()) {
        note(place(source.text.path()),
             " has no edge attribute named layer, type or relation, so it is one layer; ",
             spelled("layer_attribute"), " can choose among ", listed(attributes.names()));
    }
    return found;
}

void add_graph(const Source &source, const GraphText &file, const igraph_t *graph,
               LinkTableBuilder &builder) {
    const std::vector<NodeId> nodes = add_listed_nodes(source, graph_nodes(file, graph), builder);
    const Attributes attributes(graph, false);
    const bool by_file = !source.alone && source.options.layer_attribute.empty();
    const auto layers = by_file ? std::vector<std::size_t>() : layer_attribute(source, attributes);
    const auto weights = attributes.find({"weight"});
    const std::vector<double> times =
        graph_times(source, attributes, igraph_ecount(graph), builder);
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
                         {attributes.number(weights, edge),
                          times.empty() ? NAN : times[static_cast<std::size_t>(edge)]});
        builder.state_direction(builder.layer(layer), igraph_is_directed(graph)
                                                          ? Direction::directed
                                                          : Direction::undirected);
    }
}

} // namespace

void add_graph_file(const Source &source, GraphText graph_text, LinkTableBuilder &builder) {
    std::string &text = graph_text.text;
    const std::unique_ptr<FILE, int (*)(FILE *)> file(fmemopen(text.data(), text.size(), "r"),
                                                      std::fclose);
    if (!file) {
        throw std::bad_alloc();
    }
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
    add_graph(source, graph_text, graph->get(), builder);
}

} // namespace linkplex::detail
