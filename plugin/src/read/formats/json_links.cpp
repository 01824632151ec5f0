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

bool has_both_ends(const Record &record) {
    std::vector<std::string> names(std::min(record.fields.size(), max_record_names));
    for (std::size_t i = 0; i < names.size(); ++i) {
        names[i] = record.fields[i].first;
    }
    return names_ends(meanings_of(names), Meaning::Strength::likely);
}

/// Cytoscape lists its nodes and edges together.
bool is_node(std::string_view list, const Record &record) {
    return list == "nodes" || list == "vertices" || record["group"] == "nodes" ||
           (list == "elements" && record.find("source") == nullptr);
}

/// `lists` says of each whether its first record has both ends.
std::string list_of_links(const Text &text, const std::map<std::string, bool> &lists,
                          bool has_nodes) {
    for (const char *usual : {"links", "edges"}) {
        if (lists.contains(usual)) {
            return usual;
        }
    }
    std::vector<std::string> with_ends;
    for (const auto &[list, has_ends] : lists) {
        if (has_ends) {
            with_ends.push_back(list);
        }
    }
    if (with_ends.size() > 1 && !with_ends[0].empty()) {
        fail_in(text.path(), 0, "expected one list of links, found ", listed(with_ends),
                "; rename one to links");
    }
    if (with_ends.empty() && has_nodes && lists.size() > 1) {
        fail_in(text.path(), 0,
                "expected links with a source and a target, found only other lists, such as ",
                shown(lists.rbegin()->first), "; rename the list of links to links");
    }
    return with_ends.empty() ? (has_nodes ? "links" : "") : with_ends[0];
}

JsonOutline outline_of(const Text &text) {
    JsonOutline outline;
    std::map<std::string, bool> lists;
    std::optional<bool> directed;
    read_json_records(text, [&](std::string_view list, const Record &record) {
        if (is_node(list, record)) {
            outline.nodes.push_back({first_field(record, {"id", "key", "name", "label"}),
                                     first_field(record, {"name", "label"}),
                                     first_field(record, {"type", "bipartite"}),
                                     {record.fields.begin(), record.fields.end()}});
        } else if (list == "adjacency") {
            fail_in(text.path(), record.line,
                    "expected links or edges, found adjacency lists; write the graph with "
                    "node_link_data()");
        } else if (lists.size() < max_record_names && !lists.contains(std::string(list))) {
            lists.emplace(list, has_both_ends(record));
        }
        directed = list.empty() ? label_named(record["directed"]) : directed;
    });
    outline.link_list = list_of_links(text, lists, !outline.nodes.empty());
    if (directed && !outline.link_list.empty()) {
        outline.direction = *directed ? Direction::directed : Direction::undirected;
    }
    return outline;
}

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
            if (list == outline.link_list && !is_node(list, record)) {
                visit(record);
            }
        });
    };
    add_records(source, {each, node, outline.direction, !listed.empty()}, builder);
}

} // namespace

Format json_format() {
    return {.read = read_json,
            .detect = [](const Source &source) { return looks_like_json(source.text); },
            .takes_columns = true,
            .takes_layer_attribute = true};
}

} // namespace linkplex::detail
