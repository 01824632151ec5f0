// A column of categories or numbers in the forms that features need. They depend on no link.
#pragma once

#include "network/attribute.hpp"

namespace linkplex::detail {

struct Levels {
    struct Cell {
        /// Equal for equal values, and 0 for none.
        std::uint32_t code = 0;
        /// The place of a number among all, from -1/2 to 1/2, which no unit or outlier changes.
        float rank = 0;
    };

    Levels(const Attribute &attribute, std::size_t node_count);
    /// The one that the attribute keeps.
    static std::shared_ptr<const Levels> of(const Attribute &attribute, std::size_t node_count);

    /// By NodeId.
    std::vector<Cell> cells;
    /// By NodeId: 0 for no value, else the category or code, or a range of the numbers. The rarest
    /// categories share the last.
    std::vector<std::uint8_t> levels;
    std::size_t level_count = 1;

private:
    void rank_numbers(const Attribute &attribute);
    void level_by_code();
};

/// A node's category or number as text; empty if it has none.
std::string cell_text(const Attribute &attribute, NodeId id);

} // namespace linkplex::detail
