// Links in JSON: an array of records, JSON Lines, or the node-link form of networkx and D3.
#include "read/formats/listed_nodes.hpp"
#include "read/formats/records.hpp"

#include <algorithm>
#include <map>

namespace linkplex::detail {
namespace {

std::string first_field(const Record &record, std::initializer_list<std::string_view> names) {
    const auto *found =
        std::ranges::find_if(names, [&](auto name) { return !record[name].empty(); });
    return found == names.end() ? "" : std::string(record[*found]);
}

/// What a file holds besides its links.
struct JsonOutline {
    std::vector<ListedNode> nodes;
    /// The key of the list of links; empty if the records at the top are the links.
    std::string link_list;
    Direction direction = Direction::unstated;
};

JsonOutline outline_of(const Text &text) {
    JsonOutline outline;
    read_json_records(text, [&](std::string_view list, const Record &record) {
        if (list == "nodes" || list == "vertices") {
            outline.nodes.push_back({first_field(record, {"id", "key", "name", "label"}),
                                     first_field(record, {"name", "label"}),
                                     first_field(record, {"type", "bipartite"})});
            outline.link_list = outline.link_list.empty() ? "links" : outline.link_list;
        } else if (list == "links" || list == "edges") {
            outline.link_list = list;
        } else if (list == "adjacency") {
            fail_in(text.path(), record.line,
                    "expected links or edges, found adjacency lists; write the graph with "
                    "node_link_data()");
        } else if (const auto directed = label_named(record["directed"]);
                   directed && list.empty() && !outline.link_list.empty()) {
            outline.direction = *directed ? Direction::directed : Direction::undirected;
        }
    });
    return outline;
}

} // namespace

void read_json(const Source &source, LinkTableBuilder &builder) {
    const JsonOutline outline = outline_of(source.text);
    const std::vector<ListedNode> &listed = outline.nodes;
    const std::vector<NodeId> nodes = add_listed_nodes(source, listed, builder);
    std::map<std::string_view, NodeId> by_id;
    for (std::size_t i = 0; i < listed.size(); ++i) {
        by_id.try_emplace(listed[i].id, nodes[i]);
    }
    const bool has_number_ids =
        std::ranges::any_of(listed, [](auto &node) { return plain_number(node.id).has_value(); });
    const auto node = [&](std::string_view name, std::size_t line) {
        if (const auto found = by_id.find(name); found != by_id.end() || listed.empty()) {
            return listed.empty() ? builder.node(name) : found->second;
        }
        // D3 gives a node by its position in the list.
        const std::size_t position = plain_number(name).value_or(nodes.size());
        if (has_number_ids || position >= nodes.size()) {
            fail_in(source.text.path(), line, "the link names the node ", shown(name),
                    ", which the list of nodes lacks; add it");
        }
        return nodes[position];
    };
    const auto each = [&](const std::function<void(const Record &)> &visit) {
        read_json_records(source.text, [&](std::string_view list, const Record &record) {
            if (list == outline.link_list) {
                visit(record);
            }
        });
    };
    add_records(source, {each, node, outline.direction}, builder);
}

} // namespace linkplex::detail
