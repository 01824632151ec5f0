// The weights of the layers, and of their arms, as columns.
#pragma once

#include "methods/registry.hpp"

#include <linkplex/table.hpp>
#include <linkplex/tune.hpp>

namespace linkplex::detail {

/// Appends the four columns of arm weights, if some layer is directed.
Table with_arm_columns(Table table, const Arms &arms);

/// Appends the cells of those columns. An undirected layer has its weight under `out`.
std::vector<Cell> with_arm_cells(std::vector<Cell> cells, const Arms &arms, Layer layer,
                                 const WeightTrial &weights);

Table weights_table(const Network &network);
void add_weights(Table &table, const Problem &problem, const WeightTrial &weights);

/// One note for each method and target.
void note_weights(const Table &weights, bool averaged);

} // namespace linkplex::detail
