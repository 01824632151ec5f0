// Which node sets each layer joins: a column for each set, and a line for each layer.
#include "runtime/message.hpp"
#include "write/report/drawing.hpp"
#include "write/report/figures.hpp"

namespace linkplex::detail {
namespace {

constexpr std::size_t most_joins_drawn = 80;
constexpr double set_spacing = 120;
constexpr double join_spacing = 24;
constexpr double names_width = 170;
constexpr double sets_height = 44;

double place_of_set(std::size_t set) {
    return names_width + set_spacing * (static_cast<double>(set) + 0.5);
}

/// A layer within one set is a ring.
Markup draw_join(TypePair types, bool directed, double height) {
    const Point from{place_of_set(types.source), height};
    const Point to{place_of_set(types.target), height};
    const auto circle = [&](Point at, double radius, const char *fill) {
        return element("circle",
                       {{"cx", at.x},
                        {"cy", at.y},
                        {"r", radius},
                        {"stroke", palette[0]},
                        {"stroke-width", 2},
                        {"fill", fill}},
                       {});
    };
    if (types.source == types.target) {
        return circle(from, 7, "white");
    }
    const double back = to.x > from.x ? -9 : 9;
    return segment(from, to, palette[0], 2) + circle(from, 3, palette[0]) +
           (directed ? line(std::array{Point{to.x + back, height - 5}, to,
                                       Point{to.x + back, height + 5}},
                            palette[0], 2)
                     : circle(to, 3, palette[0]));
}

} // namespace

Picture sets_figure(const Network &network) {
    const Shape &shape = network.snapshot.shape();
    Markup joins;
    std::size_t count = 0;
    double height = sets_height;
    for (Layer layer = 0; layer < shape.arms.layer_count(); ++layer) {
        for (const TypePair types : shape.joined[layer]) {
            if (++count <= most_joins_drawn) {
                height += join_spacing;
                joins += label({names_width, height - join_spacing / 2},
                               short_name(network.layers[layer], 22), "end") +
                         draw_join(types, shape.arms.directed(layer), height - join_spacing / 2);
            }
        }
    }
    Markup sets;
    for (std::size_t set = 0; set < shape.type_names.size(); ++set) {
        const double x = place_of_set(set);
        sets += label({x, 12}, short_name(shape.type_names[set], 15)) +
                label({x, 28},
                      counted(static_cast<std::size_t>(std::ranges::count(shape.type_of_id, set)),
                              "node")) +
                segment({x, sets_height}, {x, height}, "#bbb");
    }
    const std::string caption =
        concat("The node sets that each layer joins. A ring is a layer within one set",
               count > most_joins_drawn
                   ? concat("; only the first ", most_joins_drawn, " lines are drawn.")
                   : ".");
    return {"sets", caption,
            picture({place_of_set(shape.type_names.size()) - set_spacing / 2, height}, caption,
                    sets + joins)
                .source()};
}

} // namespace linkplex::detail
