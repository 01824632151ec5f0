#include "network/node_index.hpp"

#include "runtime/message.hpp"

namespace linkplex::detail {

NodeIndex::NodeIndex(const Network &network)
    : shape_(network.snapshot.shape()), all_(network.nodes, "node") {
    for (NodeType type = 0; network.shares_ids && type < shape_.type_names.size(); ++type) {
        by_set_.emplace_back(network.nodes, "node",
                             [&](std::size_t id) { return shape_.type_of_id[id] == type; });
    }
    for (NodeId id(0); id < shape_.group_of_id.size(); ++id) {
        if (shape_.group_of_id[all_.find(network.nodes[id]).value_or(0)] !=
            shape_.group_of_id[id]) {
            in_several_groups_.insert(network.nodes[id]);
        }
    }
}

std::optional<NodeId> NodeIndex::find(std::string_view text,
                                      std::optional<NodeType> expected) const {
    if (is_in_several_groups(text)) {
        return std::nullopt;
    }
    auto found = expected && !by_set_.empty() ? by_set_[*expected].find(text) : std::nullopt;
    found = found ? found : all_.find(text);
    for (NodeType type = 0; !found && type < shape_.type_names.size(); ++type) {
        if (const std::string prefix = shape_.type_names[type] + ':'; text.starts_with(prefix)) {
            found = (by_set_.empty() ? all_ : by_set_[type]).find(text.substr(prefix.size()));
            found = found && shape_.type_of_id[*found] == type ? found : std::nullopt;
        }
    }
    return found ? std::optional(NodeId(*found)) : std::nullopt;
}

std::string NodeIndex::unknown(std::string_view text) const {
    return is_in_several_groups(text) ? concat("the node ", shown(text),
                                               " is in several groups; write it as GROUP:ID, or "
                                               "give the file a column named group")
                                      : all_.unknown(text);
}

NodeId NodeIndex::at(std::string_view text, std::optional<NodeType> expected) const {
    if (const auto id = find(text, expected)) {
        return *id;
    }
    fail(unknown(text));
}

std::array<std::optional<NodeType>, 2> NodeIndex::sets_joined_by(Layer layer) const {
    // A layer without links may join what any other does.
    for (const auto *joined : {&shape_.joined[layer], &shape_.joined.front()}) {
        if (!joined->empty()) {
            return {joined->front().source, joined->front().target};
        }
    }
    return {};
}

} // namespace linkplex::detail
