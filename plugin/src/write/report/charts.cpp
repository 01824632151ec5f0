#include "write/report/charts.hpp"

#include "runtime/message.hpp"
#include "runtime/unicode.hpp"
#include "write/report/drawing.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace linkplex::detail {
namespace {

constexpr std::size_t longest_name = 22;
constexpr double row_height = 24;

/// The colours of Okabe and Ito, with dashes so that no two curves differ by colour alone.
std::pair<const char *, const char *> method_style(std::size_t method) {
    constexpr std::array colours{"#000000", "#e69f00", "#56b4e9", "#009e73",
                                 "#cc79a7", "#0072b2", "#d55e00"};
    constexpr std::array dashes{"none", "7 3", "2 2", "7 2 2 2", "4 4", "12 3"};
    return {colours[method % colours.size()], dashes[method % dashes.size()]};
}

double name_room(std::span<const std::string> names) {
    std::size_t widest = 0;
    for (const std::string &name : names) {
        widest = std::max(widest, std::min(longest_name, display_width(printable(name))));
    }
    return 14 + 8 * static_cast<double>(widest);
}

Markup dot_with_spread(const Axes &axes, double y, double mean, double spread) {
    const auto at = [&](double value) {
        return Point{axes.place(std::clamp(value, axes.x.low, axes.x.high), 0).x, y};
    };
    const double reach = std::isnan(spread) ? 0 : spread;
    return segment(at(mean - reach), at(mean + reach), "black", 1.5) +
           element("circle", {{"cx", at(mean).x}, {"cy", y}, {"r", 3.5}, {"fill", "#0072b2"}}, {}) +
           label({axes.size.x + 8, y},
                 fixed_digits(mean, 3) +
                     (std::isnan(spread) ? "" : " \u00B1" + fixed_digits(spread, 3)),
                 "start");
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

Markup draw_methods(const Table &evaluation) {
    const std::vector<std::string> &methods = evaluation.column("method").texts;
    const double height = row_height * static_cast<double>(methods.size());
    const double best_precision = std::ranges::max(evaluation.column("precision").numbers);
    const Axes auc{{280, height}, {0, 1}, {0, 1}};
    const Axes precision{
        {220, height}, {0, std::min(1.0, std::ceil(best_precision * 5 + 0.3) / 5)}, {0, 1}};
    Markup left = auc.frame("AUC; the grey band is its bounds", "");
    Markup right = precision.frame("Precision", "");
    for (std::size_t row = 0; row < methods.size(); ++row) {
        const auto value = [&](const char *name) { return evaluation.column(name).numbers[row]; };
        const double y = row_height * (static_cast<double>(row) + 0.5);
        left += label({-8, y}, short_name(methods[row], longest_name), "end");
        left += box({auc.size.x * value("auc_min"), y - 6},
                    {auc.size.x * (value("auc_max") - value("auc_min")), 12}, "#ccc",
                    fixed_digits(value("auc_min"), 3) + " to " + fixed_digits(value("auc_max"), 3));
        left += dot_with_spread(auc, y, value("auc"), value("auc_sd"));
        right += dot_with_spread(precision, y, value("precision"), value("precision_sd"));
    }
    const double margin = name_room(methods);
    return picture({margin + 730, height + 50}, "The methods side by side",
                   moved({margin, 6}, left + moved({405, 0}, right)));
}

Markup draw_curves(const Table &curves) {
    const Axes axes{{250, 250}, {0, 1}, {0, 1}};
    Markup roc = axes.frame("false positive rate", "true positive rate") +
                 segment(axes.place(0, 0), axes.place(1, 1), "#bbb");
    Markup recall = axes.frame("recall", "precision");
    Markup legend;
    const std::vector<std::string> &methods = curves.column("method").texts;
    const auto &misses = curves.column("false_positive_rate").numbers;
    const auto &hits = curves.column("recall").numbers;
    const auto &precisions = curves.column("precision").numbers;
    double y = 10;
    for (std::size_t row = 0, method = 0; row < methods.size(); ++method, y += 20) {
        const std::string &name = methods[row];
        std::vector<Point> roc_points;
        std::vector<Point> recall_points;
        for (double before = 0; row < methods.size() && methods[row] == name;
             before = hits[row++]) {
            roc_points.push_back(axes.place(misses[row], hits[row]));
            // In steps, which enclose the average precision.
            if (hits[row] > before) {
                recall_points.push_back(axes.place(before, precisions[row]));
                recall_points.push_back(axes.place(hits[row], precisions[row]));
            }
        }
        const auto [colour, dashes] = method_style(method);
        roc += line(roc_points, colour, 1.8, dashes);
        recall += line(recall_points, colour, 1.8, dashes);
        legend += line(std::array{Point{0, y}, Point{34, y}}, colour, 1.8, dashes) +
                  label({40, y}, short_name(name, longest_name), "start");
    }
    return picture(
        {735 + name_room(methods), std::max(305.0, y + 20)}, "ROC and precision-recall curves",
        moved({70, 12}, roc + moved({345, 0}, recall) +
                            element("g", {{"class", "legend"}}, moved({620, 0}, legend))));
}

} // namespace linkplex::detail
