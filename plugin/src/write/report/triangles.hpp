// The paper's plots of AUC and Precision over the weights of three layers.
#pragma once

#include "network/names.hpp"
#include "write/report/markup.hpp"

#include <linkplex/tune.hpp>

#include <span>

namespace linkplex::detail {

/// The optimum is crossed. Two layers give a curve instead of a triangle.
Markup draw_weight_grid(const WeightGrid &grid, Objective metric, const Names &layers);

/// Both metrics side by side, in a row for each grid.
Markup draw_weight_grids(std::span<const WeightGrid> grids, const Names &layers);

} // namespace linkplex::detail
