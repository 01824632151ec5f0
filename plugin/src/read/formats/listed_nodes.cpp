#include "read/formats/listed_nodes.hpp"

#include <unordered_set>

namespace linkplex::detail {

std::vector<NodeId> add_listed_nodes(const Source &source, const std::vector<ListedNode> &listed,
                                     LinkTableBuilder &builder) {
    std::vector<NodeId> nodes;
    std::unordered_set<std::string> seen;
    bool unnamed = !listed.empty();
    for (const auto &[own_id, label, type] : listed) {
        const std::string number = std::to_string(nodes.size() + 1);
        const std::string from_zero = std::to_string(nodes.size());
        std::string id = label.empty() || (source.alone && !own_id.empty()) ? own_id : label;
        id = id.empty() ? number : id;
        unnamed =
            unnamed && label.empty() && (id == number || id == from_zero || id == 'n' + from_zero);
        if (seen.insert(id).second) {
            nodes.push_back(builder.node(id));
            builder.nodes().set_label(nodes.back(), label == id ? "" : label);
        } else if (source.alone) {
            nodes.push_back(builder.node('#' + number));
            builder.nodes().set_label(nodes.back(), label.empty() ? id : label);
        } else {
            fail_in(source.text.path(), 0, "two nodes are named ", shown(id),
                    ", so they cannot be matched with other layers; rename one");
        }
        if (!type.empty()) {
            builder.set_node_type(nodes.back(), type);
        }
    }
    if (unnamed && !source.alone) {
        note(place(source.text.path()), " gives its nodes no names, so they were matched with "
                                        "those of other layers by position");
    }
    return nodes;
}

std::size_t declared_nodes(const Text &text, std::size_t line, std::string_view digits,
                           std::size_t earlier) {
    if (digits.empty() || digits.find_first_not_of("0123456789") != std::string_view::npos) {
        fail_in(text.path(), line, "expected the number of nodes, found ", shown(digits));
    }
    digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size() - 1));
    const std::size_t limit = std::min(max_nodes, 1'000'000 + text.contents().size());
    const std::size_t count = plain_number(digits).value_or(limit + 1);
    if (count + earlier > limit) {
        fail_in(text.path(), line, "the file declares ", shortened(digits, 30),
                earlier > 0 ? " more" : "", " nodes, past the limit of ", limit,
                " for a file of its size; correct the count");
    }
    return count;
}

} // namespace linkplex::detail
