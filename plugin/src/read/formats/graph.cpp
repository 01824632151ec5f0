#include "read/formats/graph.hpp"

#include "options/spelling.hpp"
#include "read/text/numbers.hpp"

namespace linkplex::detail {
namespace {

/// The attributes with one of these names in any case, in the order of `wanted`; or else those that
/// a header would settle as the role.
std::vector<std::size_t> attributes_for(Role role, const std::vector<std::string> &names,
                                        std::initializer_list<std::string_view> wanted) {
    std::vector<std::size_t> found;
    for (const std::string_view name : wanted) {
        for (std::size_t i = 0; i < names.size(); ++i) {
            if (lowercase(names[i]) == lowercase(name)) {
                found.push_back(i);
            }
        }
    }
    const bool has_none = found.empty() && role != Role::ignored;
    for (std::size_t i = 0; has_none && i < names.size(); ++i) {
        if (const Meaning meaning = meaning_of(names[i]);
            meaning.is_certain() && meaning.role == role) {
            found.push_back(i);
        }
    }
    return found;
}

std::vector<std::size_t> layer_attributes(const Source &source,
                                          const std::vector<std::string> &names) {
    if (const std::string &chosen = source.layer_attribute(); !chosen.empty()) {
        const auto exact = std::ranges::find(names, chosen);
        return exact != names.end() ? std::vector{static_cast<std::size_t>(exact - names.begin())}
                                    : attributes_for(Role::ignored, names, {chosen});
    }
    if (!source.alone) {
        return {};
    }
    const auto found = attributes_for(Role::layer, names, {"layer", "type", "relation"});
    // The keys of a networkx multigraph.
    return found.empty() && source.counts_from ? attributes_for(Role::ignored, names, {"key"})
                                               : found;
}

} // namespace

Roles attribute_roles(const Source &source, const std::vector<std::string> &names) {
    Roles roles(names.size(), Role::ignored);
    const auto weights = attributes_for(Role::weight, names, {"weight"});
    const auto times = attributes_for(Role::time, names, {"timestamp", "date", "time", "year"});
    const auto layers = layer_attributes(source, names);
    const std::size_t plain =
        weights.size() + times.size() + attributes_for(Role::ignored, names, {"id"}).size();
    const bool may_hide_layers = layers.empty() && source.alone && names.size() > plain;
    if (layers.size() > 1 || (layers.empty() && !source.layer_attribute().empty()) ||
        (may_hide_layers && source.counts_from)) {
        fail_in(source.text.path(), 0, "expected one edge attribute that names the layer, found ",
                layers.size(), "; give ", spelled("layer_attribute"),
                " with one of: ", listed(names),
                source.counts_from ? "; for a single layer, put the graph in a list" : "");
    }
    if (may_hide_layers) {
        note(place(source.text.path()),
             " has no edge attribute named layer, type or relation, so it is one layer; ",
             spelled("layer_attribute"), " can choose among ", listed(names));
    }
    for (const auto &[role, found] :
         {std::pair(Role::weight, &weights), {Role::time, &times}, {Role::layer, &layers}}) {
        if (!found->empty()) {
            roles[found->front()] = role;
        }
    }
    return roles;
}

void add_graph(const Source &source, const AttributedGraph &graph, LinkTableBuilder &builder) {
    const std::string &path = source.text.path();
    const std::vector<NodeId> nodes = add_listed_nodes(source, graph.nodes, builder);
    const Roles roles = attribute_roles(source, graph.attributes);
    const auto position = [&](Role role) {
        return static_cast<std::size_t>(std::ranges::find(roles, role) - roles.begin());
    };
    const auto value = [&](Role role, std::size_t edge) {
        return position(role) < roles.size() ? graph.value(position(role), edge) : "";
    };
    const bool has_layers = position(Role::layer) < roles.size();
    if (!has_layers) {
        builder.declare_layer(source.layer_name);
    }
    // networkx writes the keys of a multigraph as ids.
    if (const auto id = static_cast<std::size_t>(std::ranges::find(graph.attributes, "id") -
                                                 graph.attributes.begin());
        !has_layers && source.alone && id < roles.size() && !graph.edges.empty() &&
        !graph.value(id, 0).empty() &&
        graph.value(id, 0).find_first_of("0123456789") == std::string::npos) {
        note(place(path), ": its edges have ids such as ", shown(graph.value(id, 0)),
             "; if those are layers, give ", spelled("layer_attribute", "id"));
    }
    TimeColumn times(path, source.options.date_order);
    for (std::size_t edge = 0;
         edge < graph.edges.size() && times.survey(value(Role::time, edge));) {
        ++edge;
    }
    for (std::size_t edge = 0; edge < graph.edges.size(); ++edge) {
        const std::string name = has_layers ? value(Role::layer, edge) : source.layer_name;
        if (name.empty()) {
            fail_in(path, 0, "expected a layer for each edge, found none for edge ", edge + 1,
                    "; give it the attribute ", shown(graph.attributes[position(Role::layer)]));
        }
        // Text in place of a weight is an error only once weights are used.
        const std::string weight = value(Role::weight, edge);
        const Layer layer = builder.layer(name);
        builder.add_link(layer, {nodes[graph.edges[edge][0]], nodes[graph.edges[edge][1]]},
                         {source.options.kind.weighted ? weight_in(path, 0, weight)
                                                       : parse_number(weight).value_or(1),
                          times.read(value(Role::time, edge), 0)});
        builder.state_direction(layer, graph.directions[graph.directions.size() > 1 ? edge : 0]);
        builder.rows()[layer].unordered = builder.rows()[layer].direction == Direction::undirected;
    }
    times.report_to(builder);
}

} // namespace linkplex::detail
