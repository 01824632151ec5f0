#include "write/report/charts.hpp"

#include "runtime/message.hpp"
#include "runtime/unicode.hpp"
#include "write/report/drawing.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <utility>

namespace linkplex::detail {
namespace {

constexpr std::size_t longest_name = 22;
constexpr double row_height = 36;
/// Narrow enough for a phone; a wider page sets two side by side.
constexpr double chart_width = 400;

double name_room(std::span<const std::string> names) {
    std::size_t widest = 0;
    for (const std::string &name : names) {
        widest = std::max(widest, std::min(longest_name, display_width(printable(name))));
    }
    return 14 + 8 * static_cast<double>(widest);
}

double precision_by_chance(const Metrics &metrics) {
    return metrics.positives / (metrics.positives + metrics.negatives);
}

Markup chance_line(Point from, Point to) {
    return element("g", {{"class", "chance"}}, line(std::array{from, to}, "#555", 1, "3 3"));
}

double spread_of(const PlottedMethod &method, double Metrics::*metric) {
    return std::fmax(method.result.deviation.*metric, 0);
}

/// Nothing where the bounds would fill the row.
Markup bounds_band(const Axes &axes, double y, const Metrics &mean) {
    const double left = std::max(0.0, axes.place(mean.auc_min, 0).x);
    const double width = axes.place(mean.auc_max, 0).x - left;
    return width > 0.97 * axes.size.x ? Markup()
                                      : element("g", {{"class", "bounds"}},
                                                box({left, y - 4}, {width, 8}, "#d4d4d4",
                                                    fixed_digits(mean.auc_min, 3) + " to " +
                                                        fixed_digits(mean.auc_max, 3)));
}

Markup draw_means(std::span<const PlottedMethod> methods, double Metrics::*metric, const char *name,
                  Range range, double chance) {
    const Axes axes{
        {chart_width - 44, row_height * static_cast<double>(methods.size())}, range, {0, 1}};
    const auto across = [&](double value) {
        return axes.place(std::clamp(value, range.low, range.high), 0).x;
    };
    Markup marks =
        axes.frame(name, "") + chance_line({across(chance), -4}, {across(chance), axes.size.y}) +
        label({across(chance), -12}, "chance", range.share(chance) < 0.1 ? "start" : "middle");
    double y = row_height - 11;
    for (const PlottedMethod &method : methods) {
        const double mean = method.result.mean.*metric;
        const double spread = spread_of(method, metric);
        const std::string value =
            fixed_digits(mean, 3) +
            (method.result.by_repeat.size() > 1 ? " \u00B1" + fixed_digits(spread, 3) : "");
        marks += segment({0, y}, {axes.size.x, y}, "#e4e4e4");
        marks += metric == &Metrics::auc ? bounds_band(axes, y, method.result.mean) : Markup();
        marks += segment({across(mean - spread), y}, {across(mean + spread), y}, "black", 1.5) +
                 element("circle",
                         {{"cx", across(mean)}, {"cy", y}, {"r", 4}, {"fill", palette[0]}}, {}) +
                 haloed(label({4, y - 14}, short_name(method.title, 34), "start") +
                        label({axes.size.x - 4, y - 14}, value, "end"));
        y += row_height;
    }
    return picture({chart_width, axes.size.y + 66}, concat(name, " of each method"),
                   moved({22, 24}, marks));
}

using Trace = std::function<std::vector<Point>(const Evaluation &)>;

/// `marks` holds the frame. Dashes keep any two curves from differing by colour alone.
Markup draw_curves(std::span<const PlottedMethod> methods, const Axes &axes, Markup marks,
                   const Trace &trace, const char *description) {
    constexpr std::array dashes{"none", "7 3", "2 2", "7 2 2 2", "4 4", "12 3"};
    Markup legend;
    double y = axes.size.y + 54;
    for (std::size_t i = 0; i < methods.size(); ++i, y += 17) {
        const auto styled = [&](std::span<const Point> points) {
            return line(points, palette.at(i % palette.size()), 1.8, dashes.at(i % dashes.size()));
        };
        marks += styled(trace(methods[i].result));
        legend += styled(std::array{Point{0, y}, Point{34, y}}) +
                  label({40, y}, short_name(methods[i].title, 34), "start");
    }
    return picture({chart_width, y + 10}, description,
                   moved({60, 12}, marks + element("g", {{"class", "legend"}}, legend)));
}

Markup figure_in_cell(Point centre, double value, const Range &range) {
    return element("g", {{"fill", range.share(value) > 0.55 ? "black" : "white"}},
                   label(centre, fixed_digits(value, range.high < 0.5 ? 3 : 2)));
}

} // namespace

Markup draw_matrix(const Table &matrix, const std::string &description) {
    const std::vector<std::string> &rows = matrix.columns[0].texts;
    const auto columns = std::span(matrix.columns).subspan(1);
    std::vector<std::string> headings;
    Range range{0, 0};
    for (const Column &column : columns) {
        headings.push_back(column.name);
        for (const double value : column.numbers) {
            range.high = std::fmax(range.high, value);
        }
    }
    const bool roomy = columns.size() <= 10;
    const Point cell = roomy ? Point{48, 32} : Point{16, 16};
    const auto corner = [&](std::size_t column, std::size_t row) {
        return Point{cell.x * static_cast<double>(column), cell.y * static_cast<double>(row)};
    };

    Markup cells;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        cells +=
            label({-6, corner(0, row).y + cell.y / 2}, short_name(rows[row], longest_name), "end");
    }
    for (std::size_t column = 0; column < columns.size(); ++column) {
        cells += label({corner(column, 0).x + cell.x / 2, -6},
                       short_name(headings[column], longest_name), "start", roomy ? 45 : 90);
        for (std::size_t row = 0; row < rows.size(); ++row) {
            const double value = columns[column].numbers[row];
            const Point at = corner(column, row);
            if (std::isnan(value)) {
                cells += box(at, {cell.x - 1, cell.y - 1}, "#eee");
                continue;
            }
            cells += box(at, {cell.x - 1, cell.y - 1}, scale_colour(range.share(value)),
                         concat(rows[row], " / ", headings[column], ": ", fixed_digits(value, 4)));
            cells += roomy ? figure_in_cell({at.x + cell.x / 2, at.y + cell.y / 2}, value, range)
                           : Markup();
        }
    }
    const Point margin{name_room(rows), name_room(headings) * (roomy ? 0.75 : 1) + 6};
    const Point end = corner(columns.size(), rows.size());
    const double legend_height = std::clamp(end.y, 80.0, 200.0);
    return picture({margin.x + end.x + std::max(90.0, roomy ? margin.y : 0),
                    margin.y + std::max(end.y, legend_height) + 12},
                   description,
                   moved(margin, cells + scale_legend({end.x + 16, 0}, legend_height, range)));
}

Markup draw_auc(std::span<const PlottedMethod> methods) {
    Range range{0.5, 1};
    for (const PlottedMethod &method : methods) {
        range.low =
            std::clamp(method.result.mean.auc - spread_of(method, &Metrics::auc), 0.0, range.low);
    }
    return draw_means(methods, &Metrics::auc, "AUC", range.rounded(), 0.5);
}

Markup draw_precision(std::span<const PlottedMethod> methods) {
    const double chance = precision_by_chance(methods[0].result.mean);
    Range range{0, chance};
    for (const PlottedMethod &method : methods) {
        range.high = std::clamp(
            method.result.mean.precision + spread_of(method, &Metrics::precision), range.high, 1.0);
    }
    return draw_means(methods, &Metrics::precision, "Precision", range.rounded(), chance);
}

Markup draw_roc(std::span<const PlottedMethod> methods) {
    const Axes axes{{320, 260}, {0, 1}, {0, 1}};
    const auto trace = [&](const Evaluation &result) {
        std::vector<Point> points;
        for (const CurvePoint &point : result.curve) {
            points.push_back(axes.place(point.false_positive_rate, point.recall));
        }
        return points;
    };
    return draw_curves(methods, axes,
                       axes.frame("false positive rate", "true positive rate") +
                           chance_line(axes.place(0, 0), axes.place(1, 1)),
                       trace, "ROC curves");
}

Markup draw_precision_recall(std::span<const PlottedMethod> methods) {
    const Axes axes{{320, 260}, {0, 1}, {0, 1}};
    const double chance = precision_by_chance(methods[0].result.by_repeat.at(0));
    // In steps, which enclose the average precision.
    const auto trace = [&](const Evaluation &result) {
        std::vector<Point> points;
        double before = 0;
        for (const CurvePoint &point : result.curve) {
            if (point.recall > before) {
                points.push_back(axes.place(std::exchange(before, point.recall), point.precision));
                points.push_back(axes.place(point.recall, point.precision));
            }
        }
        return points;
    };
    return draw_curves(methods, axes,
                       axes.frame("recall", "precision") +
                           chance_line(axes.place(0, chance), axes.place(1, chance)),
                       trace, "Precision-recall curves");
}

Markup draw_steps(std::span<const PlottedMethod> methods) {
    const std::vector<TestStep> &steps = methods[0].result.steps;
    const double first = steps.front().start;
    double length = HUGE_VAL;
    for (std::size_t i = 1; i < steps.size(); ++i) {
        length = std::min(length, steps[i].start - steps[i - 1].start);
    }
    Range figures{0, 0.01};
    for (const PlottedMethod &method : methods) {
        for (const TestStep &step : method.result.steps) {
            figures.high = std::fmax(figures.high, step.figures.mrr);
        }
    }
    const Axes axes{
        {320, 260}, {0, std::max(1.0, (steps.back().start - first) / length)}, figures.rounded()};
    const auto trace = [&](const Evaluation &result) {
        std::vector<Point> points;
        for (const TestStep &step : result.steps) {
            if (!std::isnan(step.figures.mrr)) {
                points.push_back(axes.place((step.start - first) / length, step.figures.mrr));
            }
        }
        return points;
    };
    return draw_curves(methods, axes, axes.frame("steps after the first", "MRR"), trace,
                       "MRR over time");
}

} // namespace linkplex::detail
