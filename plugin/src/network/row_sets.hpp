// The sets of the rows of a table that lists nodes of several, such as drugs and genes.
#pragma once

#include "network/shape.hpp"

#include <map>
#include <span>

namespace linkplex::detail {

using RowSets = std::vector<std::optional<NodeType>>;

/// If each value of this column goes with one set, as those of a column of types do, gives the rows
/// without a set that of their value. Returns whether any got one.
template <class Cell>
bool extend_sets_by(const std::vector<Cell> &column, RowSets &sets) {
    std::map<std::string_view, NodeType> set_of_value;
    for (std::size_t row = 0; row < sets.size(); ++row) {
        const std::optional<NodeType> set = sets[row];
        if (set && (set_of_value.try_emplace(column[row], *set).first->second != *set ||
                    set_of_value.size() > max_node_types)) {
            return false;
        }
    }
    bool is_extended = false;
    for (std::size_t row = 0; row < sets.size(); ++row) {
        if (const auto found = set_of_value.find(column[row]);
            !sets[row] && found != set_of_value.end()) {
            sets[row] = found->second;
            is_extended = true;
        }
    }
    return is_extended;
}

} // namespace linkplex::detail
