// One attribute of the nodes, checked and indexed.
#pragma once

#include "network/topology.hpp"
#include "runtime/kept.hpp"

#include <linkplex/attributes.hpp>

#include <array>

namespace linkplex::detail {

using AttributeKind = NodeAttribute::Kind;

/// In the order of AttributeKind.
inline constexpr std::array attribute_kind_names{"category", "number", "words", "vector"};

inline const char *name_of(AttributeKind kind) {
    return attribute_kind_names.at(static_cast<std::size_t>(kind));
}

/// Whether a node has many entries, which make up its profile, rather than one cell.
inline bool is_profile(AttributeKind kind) {
    return kind == AttributeKind::words || kind == AttributeKind::vector;
}

/// Its entries are sorted by node and term. None is NaN, and none repeats.
class Attribute : public NodeAttribute {
public:
    /// `nodes` is for messages. Adds up the repeats of a word.
    Attribute(NodeAttribute given, const std::vector<std::string> &nodes);

    /// Calls `visit(term, value)`.
    template <class Visit>
    void for_each_entry(NodeId id, Visit visit) const {
        for (std::size_t i = first_[std::min<std::size_t>(id, first_.size() - 1)];
             id + 1 < first_.size() && i < first_[id + 1]; ++i) {
            visit(term_at(i), value_at(i));
        }
    }
    [[nodiscard]] bool has_value(NodeId id) const {
        return id + 1 < first_.size() && first_[id] < first_[id + 1];
    }

    /// What is worked out from it alone.
    Kept kept;

private:
    [[nodiscard]] std::uint32_t term_at(std::size_t entry) const {
        return term.empty() ? 0 : static_cast<std::uint32_t>(term[entry]);
    }
    [[nodiscard]] double value_at(std::size_t entry) const {
        return value.empty() ? 1 : value[entry];
    }
    void check_entries(std::size_t node_count) const;
    [[nodiscard]] std::vector<std::uint32_t> sorted_entries(std::size_t node_count) const;

    std::vector<std::uint32_t> first_; ///< by NodeId, and one past the last
};

using Attributes = std::vector<std::shared_ptr<const Attribute>>;

inline std::vector<NodeAttribute> plain_attributes(const Attributes &attributes) {
    std::vector<NodeAttribute> plain;
    for (const auto &own : attributes) {
        plain.push_back(static_cast<const NodeAttribute &>(*own));
    }
    return plain;
}

/// Null if there is none.
std::shared_ptr<const Attribute> attribute_named(const Attributes &attributes,
                                                 std::string_view name);

/// Each replaces one of the same name.
void add_attributes(std::vector<NodeAttribute> given, const std::vector<std::string> &nodes,
                    Attributes &attributes);

} // namespace linkplex::detail
