#include "write/report/drawing.hpp"

#include "runtime/message.hpp"
#include "runtime/unicode.hpp"
#include "write/table_text.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace linkplex::detail {
namespace {

/// 1, 2 or 5 times a power of ten, for at most six steps.
double tick_step(Range range) {
    const double least = std::max(range.high - range.low, 1e-9) / 6.001;
    const double unit = std::pow(10, std::floor(std::log10(least)));
    for (const double factor : {1, 2, 5}) {
        if (factor * unit >= least) {
            return factor * unit;
        }
    }
    return 10 * unit;
}

} // namespace

std::vector<std::pair<double, std::string>> Range::ticks() const {
    if (!(high - low > 1e-9)) {
        return {{low, fixed_digits(low, 2)}};
    }
    const double step = tick_step(*this);
    const int decimals = std::max(0, static_cast<int>(std::ceil(-std::log10(step) - 1e-6)));
    std::vector<std::pair<double, std::string>> marks;
    for (auto i = std::llround(std::ceil(low / step - 1e-6));
         static_cast<double>(i) <= high / step + 1e-6; ++i) {
        marks.emplace_back(static_cast<double>(i) * step,
                           fixed_digits(static_cast<double>(i) * step, decimals));
    }
    return marks;
}

Range Range::rounded() const {
    const double step = tick_step(*this);
    return {step * std::floor(low / step + 1e-6), step * std::ceil(high / step - 1e-6)};
}

Markup picture(Point size, const std::string &description, const Markup &contents) {
    return element("svg",
                   {{"xmlns", "http://www.w3.org/2000/svg"},
                    {"viewBox", "0 0 " + coordinate(size.x) + ' ' + coordinate(size.y)},
                    {"width", size.x},
                    {"height", size.y},
                    {"role", "img"},
                    {"aria-label", description},
                    {"font-family", "sans-serif"},
                    {"font-size", 12}},
                   box({0, 0}, size, "white") + contents);
}

Markup moved(Point offset, const Markup &contents) {
    return element(
        "g",
        {{"transform", "translate(" + coordinate(offset.x) + ' ' + coordinate(offset.y) + ')'}},
        contents);
}

Markup label(Point at, const Markup &text, const char *anchor, double degrees) {
    if (degrees != 0) {
        return moved(at, element("g", {{"transform", "rotate(" + coordinate(-degrees) + ')'}},
                                 element("text", {{"y", 4}, {"text-anchor", anchor}}, text)));
    }
    return element("text", {{"x", at.x}, {"y", at.y + 4}, {"text-anchor", anchor}}, text);
}

Markup haloed(const Markup &labels) {
    return element("g",
                   {{"stroke", "white"},
                    {"stroke-width", 3},
                    {"stroke-linejoin", "round"},
                    {"paint-order", "stroke"}},
                   labels);
}

Markup short_name(const std::string &name, std::size_t characters) {
    std::string shown_name = printable(name);
    for (std::size_t kept = characters; display_width(shown_name) > characters; --kept) {
        shown_name = shortened(shown_name, kept);
    }
    return shown_name + (shown_name == name ? Markup() : element("title", name));
}

Markup box(Point corner, Point size, const std::string &fill, const Markup &tooltip) {
    return element(
        "rect",
        {{"x", corner.x}, {"y", corner.y}, {"width", size.x}, {"height", size.y}, {"fill", fill}},
        tooltip.source().empty() ? tooltip : element("title", tooltip));
}

Markup line(std::span<const Point> points, const char *colour, double width, const char *dashes) {
    std::string path;
    const Point *drawn = nullptr;
    for (const Point &point : points) {
        if (drawn == nullptr || &point == &points.back() ||
            std::hypot(point.x - drawn->x, point.y - drawn->y) >= 1) {
            path += (drawn == nullptr ? "" : " ") + coordinate(point.x) + ',' + coordinate(point.y);
            drawn = &point;
        }
    }
    return element("polyline",
                   {{"points", path},
                    {"fill", "none"},
                    {"stroke", colour},
                    {"stroke-width", width},
                    {"stroke-dasharray", dashes},
                    {"stroke-linejoin", "round"}},
                   {});
}

Markup segment(Point from, Point to, const char *colour, double width) {
    return line(std::array{from, to}, colour, width);
}

Markup cross(Point at) {
    const auto strokes = [](const char *colour, double width) {
        return segment({-5, -5}, {5, 5}, colour, width) + segment({-5, 5}, {5, -5}, colour, width);
    };
    return element("g", {{"class", "optimum"}},
                   moved(at, strokes("white", 4.5) + strokes("black", 2)));
}

std::string scale_colour(double share) {
    // Nine samples of viridis (Smith and van der Walt, CC0).
    constexpr std::array<std::uint32_t, 9> samples{0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21908C,
                                                   0x27AD81, 0x5DC863, 0xAADC32, 0xFDE725};
    const double position = std::clamp(share, 0.0, 1.0) * (samples.size() - 1);
    const std::size_t below = std::min(static_cast<std::size_t>(position), samples.size() - 2);
    std::string colour = "#";
    for (const unsigned shift : {16U, 8U, 0U}) {
        const double level =
            std::lerp(samples[below] >> shift & 0xFFU, samples[below + 1] >> shift & 0xFFU,
                      position - static_cast<double>(below));
        colour += hexadecimal(static_cast<std::uint32_t>(std::lround(level)), 2);
    }
    return colour;
}

Markup scale_legend(Point corner, double height, Range range) {
    constexpr int bands = 24;
    Markup legend;
    for (int band = 0; band < bands; ++band) {
        legend += box({0, height * band / bands}, {12, height / bands + 0.6},
                      scale_colour(1 - (band + 0.5) / bands));
    }
    for (const auto &[value, text] : range.ticks()) {
        legend += label({16, height * (1 - range.share(value))}, text, "start");
    }
    return element("g", {{"class", "legend"}}, moved(corner, legend));
}

Markup Axes::frame(const Markup &x_title, const Markup &y_title) const {
    Markup marks = label({size.x / 2, size.y + 30}, x_title);
    for (const auto &[value, text] : x.ticks()) {
        const double across = place(value, 0).x;
        marks +=
            segment({across, 0}, {across, size.y}, "#e4e4e4") + label({across, size.y + 12}, text);
    }
    if (y_title.source().empty()) {
        return marks;
    }
    double widest = 0;
    for (const auto &[value, text] : y.ticks()) {
        const double down = place(0, value).y;
        marks += segment({0, down}, {size.x, down}, "#e4e4e4") + label({-5, down}, text, "end");
        widest = std::max(widest, 7 * static_cast<double>(text.size()));
    }
    return marks + label({-18 - widest, size.y / 2}, y_title, "middle", 90);
}

} // namespace linkplex::detail
