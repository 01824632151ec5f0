// The pieces that all pictures share: shapes, labels, axes and colour-blind-safe colours.
#pragma once

#include "write/report/markup.hpp"

#include <array>
#include <span>
#include <vector>

namespace linkplex::detail {

struct Point {
    double x;
    double y;
};

struct Range {
    double low;
    double high;

    /// From 0 at `low` to 1 at `high`.
    [[nodiscard]] double share(double value) const {
        return high > low ? (value - low) / (high - low) : 0;
    }
    /// The round numbers within it, at even steps, each with its text.
    [[nodiscard]] std::vector<std::pair<double, std::string>> ticks() const;
    /// Widened to the next round numbers.
    [[nodiscard]] Range rounded() const;
};

/// The colours of Okabe and Ito, which colour-blind readers can tell apart.
inline constexpr std::array palette{"#0072b2", "#e69f00", "#009e73", "#cc79a7",
                                    "#56b4e9", "#d55e00", "#000000"};

/// A whole picture, valid in a page and as a file of its own.
Markup picture(Point size, const std::string &description, const Markup &contents);
Markup moved(Point offset, const Markup &contents);

/// `anchor` is start, middle or end. The text is turned about that point, anticlockwise.
Markup label(Point at, const Markup &text, const char *anchor = "middle", double degrees = 0);
/// Keeps text readable on top of lines.
Markup haloed(const Markup &labels);
/// Cut to fit, with the whole name as a tooltip.
Markup short_name(const std::string &name, std::size_t characters);
Markup box(Point corner, Point size, const std::string &fill, const Markup &tooltip = {});
/// Leaves out points that would fall on the same pixel as the one before.
Markup line(std::span<const Point> points, const char *colour, double width = 1,
            const char *dashes = "none");
Markup segment(Point from, Point to, const char *colour, double width = 1);
/// Marks an optimum, visibly on any colour.
Markup cross(Point at);

/// Viridis, for a share from 0 to 1.
std::string scale_colour(double share);
/// An upright legend of the scale.
Markup scale_legend(Point corner, double height, Range range);

/// A plotting area whose corner is at the origin.
struct Axes {
    Point size;
    Range x;
    Range y;

    [[nodiscard]] Point place(double across, double up) const {
        return {size.x * x.share(across), size.y * (1 - y.share(up))};
    }
    /// Grid, ticks and titles. An axis with an empty title is left out.
    [[nodiscard]] Markup frame(const Markup &x_title, const Markup &y_title) const;
};

} // namespace linkplex::detail
