// The paper's plots of AUC and Precision over the weights of three layers.
#pragma once

#include "methods/maa/tuner.hpp"
#include "network/names.hpp"
#include "write/report/markup.hpp"

namespace linkplex::detail {

/// One row for each face, with the optima crossed. Two layers give a curve instead of a triangle.
Markup draw_faces(std::span<const WeightGrid> faces, const Names &layers);

} // namespace linkplex::detail
