// What the cells of a column are: numbers, categories, tags or text.
#pragma once

#include "network/attribute.hpp"

#include <span>

namespace linkplex::detail {

/// The cells of one name from all tables, without the missing ones.
struct NodeCells {
    std::string name;
    std::vector<int> nodes{};
    std::vector<std::string_view> cells{};
};

struct TakenColumn {
    NodeAttribute attribute;
    /// Such as "3 categories". An attribute without entries is left out, and this says why.
    std::string how;
};

TakenColumn take_column(const NodeCells &column, const std::string &date_order);

/// The rows of long tables: each cell is one word, and the values are empty or go with them.
TakenColumn take_features(const NodeCells &column, std::vector<double> values);

/// Turns each run of numbers that belong together into one attribute.
std::vector<TakenColumn> with_vectors(std::vector<TakenColumn> columns);

} // namespace linkplex::detail
