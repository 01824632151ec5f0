// Each picture with its name and caption, as the report, the SVG files and notebooks all show it.
#pragma once

#include "write/report/charts.hpp"
#include "write/report/reasons.hpp"

#include <linkplex/commands.hpp>

namespace linkplex::detail {

void add_evaluation_figures(std::vector<Picture> &pictures, std::span<const PlottedMethod> methods,
                            const Names &layers, Layer target);
void add_grid_figures(std::vector<Picture> &pictures, const WeightGrid &grid, const Names &layers,
                      bool on_test_links);
/// From the table of tune.
void add_weight_figures(std::vector<Picture> &pictures, const Table &tuning);
Picture refit_figure(const Table &losses);
Picture overlap_figure(const Table &matrix, std::size_t all_layers);
/// Which node sets each layer joins.
Picture sets_figure(const Network &network);
/// `place` counts from 1.
Picture reason_figure(const ExplainedLink &link, const std::string &method, std::size_t place);

} // namespace linkplex::detail
