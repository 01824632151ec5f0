#include "write/report/triangles.hpp"

#include "runtime/message.hpp"
#include "write/report/drawing.hpp"
#include "write/table_text.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace linkplex::detail {
namespace {

constexpr Point triangle_size{260, 225};
constexpr Point panel_size{450, 330};
constexpr int colour_levels = 48;

struct MetricSurface {
    const WeightGrid &grid;
    const char *name;
    double WeightTrial::*metric;
    const WeightTrial &best;

    [[nodiscard]] Range range() const {
        const auto [low, high] = std::ranges::minmax_element(grid.trials, {}, metric);
        return {(*low).*metric, (*high).*metric};
    }
};

/// The first layer is at the left, the second at the right and the third at the top.
Point in_triangle(const std::vector<double> &eta) {
    return {triangle_size.x * (eta[1] + eta[2] / 2), triangle_size.y * (1 - eta[2])};
}

/// Each trial is a brick, in units of half a step across and a step up. Bricks of one colour share
/// a path, and neighbours in a row are merged, which keeps thousands of trials in a few kilobytes.
Markup bricks(const MetricSurface &surface) {
    const double steps = std::round(1 / surface.grid.step);
    const Range range = surface.range();
    std::map<std::pair<long, long>, long> levels;
    for (const WeightTrial &trial : surface.grid.trials) {
        levels[{std::lround(trial.eta[2] * steps),
                std::lround((2 * trial.eta[1] + trial.eta[2]) * steps)}] =
            std::lround(range.share(trial.*surface.metric) * colour_levels);
    }
    std::map<long, std::string> paths;
    for (auto first = levels.begin(); first != levels.end();) {
        const auto [row, column] = first->first;
        const auto end = std::find_if(first, levels.end(), [&](const auto &brick) {
            return brick.first.first != first->first.first || brick.second != first->second;
        });
        const auto width = 2 * std::distance(first, end);
        paths[first->second] += concat("M", column - 1, " ", row, "h", width, "v1h", -width, "z");
        first = end;
    }
    Markup wall;
    for (const auto &[level, path] : paths) {
        wall += element(
            "path",
            {{"d", path}, {"fill", scale_colour(static_cast<double>(level) / colour_levels)}}, {});
    }
    return element("g",
                   {{"shape-rendering", "crispEdges"},
                    {"transform", concat("translate(0 ", triangle_size.y, ") scale(",
                                         triangle_size.x / steps / 2, " ", -triangle_size.y / steps,
                                         ") translate(0 -0.5)")}},
                   wall);
}

Markup triangle(const MetricSurface &surface, const Names &layers) {
    const auto [width, height] = triangle_size;
    const std::string clip = concat("triangle-", surface.grid.target, "-", surface.name);
    const std::string corners = concat("0,", height, " ", width, ",", height, " ", width / 2, ",0");
    const auto corner = [&](std::size_t i) {
        return short_name(layers[surface.grid.layers[i]], 18);
    };
    return element("clipPath", {{"id", clip}}, element("polygon", {{"points", corners}}, {})) +
           element("g", {{"clip-path", "url(#" + clip + ')'}}, bricks(surface)) +
           label({0, height + 16}, corner(0)) + label({width, height + 16}, corner(1)) +
           label({width / 2, -16}, corner(2)) + cross(in_triangle(surface.best.eta)) +
           scale_legend({width + 30, 10}, height - 40, surface.range());
}

Markup weight_curve(const MetricSurface &surface, const Names &layers) {
    const Axes axes{
        {triangle_size.x + 60, triangle_size.y - 12}, {0, 1}, surface.range().rounded()};
    const auto place = [&](const WeightTrial &trial) {
        return axes.place(trial.eta[0], trial.*surface.metric);
    };
    std::vector<Point> points(surface.grid.trials.size());
    std::ranges::transform(surface.grid.trials, points.begin(), place);
    return axes.frame("weight of " + short_name(layers[surface.grid.layers[0]], 24), surface.name) +
           line(points, "#0072b2", 2) + cross(place(surface.best));
}

Markup panel(const MetricSurface &surface, const Names &layers) {
    std::string weights;
    for (const double weight : surface.best.eta) {
        weights += (weights.empty() ? "" : ", ") + fixed_digits(weight, 2);
    }
    const Markup title =
        concat(surface.name, " for ") + short_name(layers[surface.grid.target], 24);
    const std::string best =
        concat("best ", fixed_digits(surface.best.*surface.metric, 3), " at weights ", weights,
               surface.grid.layers.size() == 3 ? " (left, right, top)" : "");
    const double middle = 75 + triangle_size.x / 2;
    return element("g", {{"font-weight", "bold"}}, label({middle, 14}, title)) +
           label({middle, 31}, best) +
           moved({75, 70}, surface.grid.layers.size() == 3 ? triangle(surface, layers)
                                                           : weight_curve(surface, layers));
}

MetricSurface surface_of(const WeightGrid &grid, Objective metric) {
    return metric == Objective::auc
               ? MetricSurface{grid, "AUC", &WeightTrial::auc, grid.for_auc}
               : MetricSurface{grid, "Precision", &WeightTrial::precision, grid.for_precision};
}

} // namespace

Markup draw_weight_grid(const WeightGrid &grid, Objective metric, const Names &layers) {
    const MetricSurface surface = surface_of(grid, metric);
    return picture(panel_size, concat(surface.name, " over the layer weights"),
                   panel(surface, layers));
}

Markup draw_weight_grids(std::span<const WeightGrid> grids, const Names &layers) {
    Markup rows;
    double top = 0;
    for (const WeightGrid &grid : grids) {
        rows += moved({0, top}, panel(surface_of(grid, Objective::auc), layers));
        rows += moved({panel_size.x, top}, panel(surface_of(grid, Objective::precision), layers));
        top += panel_size.y;
    }
    return picture({2 * panel_size.x, top}, "AUC and Precision over the layer weights", rows);
}

} // namespace linkplex::detail
