#include "read/formats/listed_nodes.hpp"

namespace linkplex::detail {
namespace {

/// How many more nodes a file may declare than it has bytes.
constexpr std::size_t spare_declared_nodes = 1'000'000;

void give_type(NodeId node, const std::string &type, bool must_agree, LinkTableBuilder &builder) {
    if (type.empty()) {
        return;
    }
    if (const std::string_view before = builder.node_type(node);
        must_agree && !before.empty() && before != type) {
        fail("the layers give the node ", shown(builder.nodes().ids()[node]),
             " different types; give it one");
    }
    builder.set_node_type(node, type);
}

/// The table starts with the columns `id` and `name`.
void list_attributes(const std::string &id, const ListedNode &node, Table &table) {
    const std::size_t row = table.row_count();
    const auto put = [&](const std::string &name, const std::string &value) {
        auto column = std::ranges::find(table.columns, name, &Column::name);
        if (column == table.columns.end()) {
            column = table.columns.insert(column, {name, Column::Kind::text});
        }
        column->texts.resize(row);
        column->texts.push_back(value);
    };
    put("id", id);
    put("name", node.label);
    for (const auto &[name, value] : node.attributes) {
        if (!has_word(" id key name label ", lowercase(name))) {
            put(name, value);
        }
    }
}

} // namespace

std::vector<NodeId> add_listed_nodes(const Source &source, const std::vector<ListedNode> &listed,
                                     LinkTableBuilder &builder) {
    std::vector<NodeId> nodes;
    std::vector<bool> seen;
    const auto is_new = [&](NodeId node) {
        seen.resize(builder.nodes().size());
        const bool was_seen = seen[node];
        seen[node] = true;
        return !was_seen;
    };
    const bool in_memory = source.counts_from.has_value();
    bool unnamed = !listed.empty();
    for (const ListedNode &own : listed) {
        const auto &[own_id, label, type, attributes] = own;
        const std::string number =
            std::to_string(nodes.size() + static_cast<std::size_t>(source.counts_from.value_or(1)));
        const std::string from_zero = std::to_string(nodes.size());
        std::string id = label.empty() || (source.alone && !own_id.empty()) ? own_id : label;
        id = id.empty() ? number : id;
        unnamed =
            unnamed && label.empty() && (id == number || id == from_zero || id == 'n' + from_zero);
        if (const NodeId node = builder.node(id); is_new(node)) {
            nodes.push_back(node);
            builder.nodes().set_label(node, label == id ? "" : label);
        } else if (source.alone && !in_memory) {
            nodes.push_back(builder.node('#' + number));
            builder.nodes().set_label(nodes.back(), label.empty() ? id : label);
        } else {
            fail_in(source.text.path(), 0, "two nodes are named ", shown(id),
                    ", so they cannot be told apart or matched with other layers; rename one");
        }
        give_type(nodes.back(), type, in_memory, builder);
        if (!attributes.empty()) {
            list_attributes(id, own, builder.graph_nodes());
        }
    }
    if (unnamed && !source.alone && !in_memory) {
        note(place(source.text.path()), " gives its nodes no names, so they were matched with "
                                        "those of other layers by position");
    }
    return nodes;
}

std::string with_plain_characters(std::string_view text, std::string_view escaped) {
    std::string plain;
    for (std::size_t at = 0; (at = text.find("&#")) != std::string_view::npos;) {
        const std::string_view digits = text.substr(at + 2, text.substr(at + 2, 9).find(';'));
        const std::uint64_t code = plain_number(digits).value_or(0);
        const bool valid = code > 0 && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF) &&
                           text.size() > at + 2 + digits.size();
        plain += text.substr(0, valid ? at : at + 2);
        text.remove_prefix(at + 2 + (valid ? digits.size() + 1 : 0));
        if (valid && code < 0x80 &&
            escaped.find(static_cast<char>(code)) != std::string_view::npos) {
            plain += code == '"' ? "&quot;" : "&amp;";
        } else if (valid) {
            append_character(plain, static_cast<char32_t>(code));
        }
    }
    return plain.append(text);
}

std::size_t declared_nodes(const Text &text, std::size_t line, std::string_view digits,
                           std::size_t earlier) {
    if (digits.empty() || digits.find_first_not_of("0123456789") != std::string_view::npos) {
        fail_in(text.path(), line, "expected the number of nodes, found ", shown(digits));
    }
    digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size() - 1));
    const std::size_t limit = std::min(max_nodes, spare_declared_nodes + text.contents().size());
    const std::size_t count = plain_number(digits).value_or(limit + 1);
    if (count + earlier > limit) {
        fail_in(text.path(), line, "the file declares ", shortened(digits, 30),
                earlier > 0 ? " more" : "", " nodes, past the limit of ", limit,
                " for a file of its size; correct the count");
    }
    return count;
}

} // namespace linkplex::detail
