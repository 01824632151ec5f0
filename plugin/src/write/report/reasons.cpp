#include "write/report/reasons.hpp"

#include "runtime/message.hpp"
#include "runtime/unicode.hpp"
#include "write/report/drawing.hpp"

#include <cmath>

namespace linkplex::detail {
namespace {

constexpr double card_width = 300;
constexpr double route_spacing = 46;
constexpr double node_radius = 6;
constexpr std::size_t most_strands = 4;
constexpr const char *other_layers_colour = "#999";

std::vector<Arm> arms_between(const Snapshot &network, Pair pair) {
    std::vector<Arm> arms;
    if (const auto arc = network.find_arc(pair)) {
        network.for_each_arm(*arc, [&](Arm arm, double) { arms.push_back(arm); });
    }
    return arms;
}

Arm arm_of(const ExplainedLink &link, PathStep step) {
    const Arms &arms = link.network.snapshot.arms();
    return step.in_reverse ? arms.in(static_cast<Layer>(step.layer))
                           : arms.out(static_cast<Layer>(step.layer));
}

/// The pair's own links that count: those that the method sees, or that a rule of one step follows.
std::vector<Arm> own_arms(const ExplainedLink &link) {
    std::vector<Arm> arms = arms_between(link.network.snapshot, link.pair);
    std::erase_if(arms, [&](Arm arm) {
        return std::ranges::count(link.own_arms_seen, arm) == 0 &&
               std::ranges::none_of(link.explanation.typed_paths, [&](const TypedPath &path) {
                   return path.steps.size() == 1 && arm_of(link, path.steps[0]) == arm;
               });
    });
    return arms;
}

/// The best paths with nodes between the ends.
std::vector<TypedPath> longer_paths(const Explanation &why) {
    std::vector<TypedPath> paths = why.typed_paths;
    std::erase_if(paths, [](const TypedPath &path) { return path.steps.size() == 1; });
    return paths;
}

/// "Ann -asks-> Bo <-likes- Cy -calls- Di".
std::string path_text(const ExplainedLink &link, const TypedPath &path) {
    const Network &network = link.network;
    const auto name = [&](std::size_t place) {
        return link.name_of(network.snapshot.node_of(NodeId(path.nodes[place])));
    };
    std::string text = name(0);
    for (std::size_t i = 0; i < path.steps.size(); ++i) {
        const auto layer = static_cast<Layer>(path.steps[i].layer);
        const bool is_forward =
            network.snapshot.arms().directed(layer) && !path.steps[i].in_reverse;
        text += concat(path.steps[i].in_reverse ? " <-" : " -", network.layers[layer],
                       is_forward ? "-> " : "- ", name(i + 1));
    }
    return text;
}

std::string own_links_clause(const ExplainedLink &link) {
    const Arms &arms = link.network.snapshot.arms();
    std::vector<std::string> layers;
    const std::vector<Arm> own = own_arms(link);
    for (const Arm arm : own) {
        if (!arms.incoming(arm) || std::ranges::count(own, arms.opposite(arm)) == 0) {
            layers.push_back(link.network.layers[arms.layer(arm)] +
                             (arms.incoming(arm) ? " (in reverse)" : ""));
        }
    }
    return layers.empty() ? "" : "are linked in " + in_words(layers, 3);
}

std::string routes_clause(const ExplainedLink &link) {
    const Explanation &why = link.explanation;
    if (const std::vector<TypedPath> paths = longer_paths(why); !paths.empty()) {
        return concat(paths.size() == 1 ? "are joined by the path "
                                        : "are joined above all by the path ",
                      path_text(link, paths[0]));
    }
    if (why.routes.empty()) {
        return "";
    }
    std::vector<std::string> names;
    const auto add_name = [&](igraph_integer_t id) {
        names.push_back(link.network.nodes[static_cast<NodeId>(id)]);
    };
    if (why.routes[0].size() > 1) {
        std::ranges::for_each(why.routes[0], add_name);
        return "are joined in three steps, as through " + in_words(names, 2);
    }
    for (const auto &route :
         std::span(why.routes).first(std::min<std::size_t>(why.routes.size(), 2))) {
        add_name(route[0]);
    }
    const std::size_t count = std::max(why.neighbours.size(), why.paths.size());
    return count > names.size()
               ? concat("share ", count, " neighbours, above all ", in_words(names, 2))
               : concat("share the neighbour", count > 1 ? "s " : " ", in_words(names, 2));
}

/// The fewest layers that give more than two thirds of the score.
std::string layers_clause(std::span<const NamedValue> layers) {
    double lacking = 0;
    for (const NamedValue &layer : layers) {
        lacking += layer.value * 2 / 3;
    }
    std::vector<std::string> names;
    for (const NamedValue &layer : layers) {
        if (lacking >= 0) {
            names.push_back(layer.name);
            lacking -= layer.value;
        }
    }
    if (names.empty() || names.size() > 2) {
        return names.empty() ? "" : concat(", across ", layers.size(), " layers");
    }
    return (names.size() == layers.size() ? ", in " : ", mostly in ") + in_words(names, 2);
}

/// The links and nodes of one picture, and the colours that its layers got.
class Card {
public:
    explicit Card(const ExplainedLink &link)
        : link_(link), network_(link.network), layers_{link.target} {}

    void add_node(Node node, Point at, bool is_end, double name_offset, std::size_t letters = 11) {
        nodes_ += element("circle",
                          {{"cx", at.x},
                           {"cy", at.y},
                           {"r", node_radius},
                           {"stroke", "black"},
                           {"fill", is_end ? "black" : "white"}},
                          {});
        const Markup name = short_name(link_.name_of(node), is_end ? 17 : letters);
        const char *outer = at.x < card_width / 2 ? "start" : "end";
        nodes_ +=
            haloed(label({is_end ? at.x + std::copysign(node_radius, at.x - card_width / 2) : at.x,
                          at.y + name_offset},
                         name, is_end ? outer : "middle"));
    }

    /// A strand for each arm, side by side. The last is dashed if it is the `predicted` link.
    void add_links(Point from, Point to, std::vector<Arm> arms, std::optional<Arm> predicted = {}) {
        arms.resize(std::min(arms.size(), most_strands));
        if (predicted) {
            arms.push_back(*predicted);
        }
        const Arms &all = network_.snapshot.arms();
        const double length = std::hypot(to.x - from.x, to.y - from.y);
        const Point along{(to.x - from.x) / length, (to.y - from.y) / length};
        for (std::size_t i = 0; i < arms.size(); ++i) {
            const double side =
                4 * (static_cast<double>(i) - static_cast<double>(arms.size() - 1) / 2);
            const auto place = [&](double distance, double aside) {
                distance = all.incoming(arms[i]) ? length - distance : distance;
                return Point{from.x + distance * along.x - (side + aside) * along.y,
                             from.y + distance * along.y + (side + aside) * along.x};
            };
            const char *colour = colour_of(all.layer(arms[i]));
            links_ += line(std::array{place(8, 0), place(length - 8, 0)}, colour, 2,
                           predicted && i + 1 == arms.size() ? "5 4" : "none");
            const double tip = length - 10 - 7 * static_cast<double>(i % 2);
            links_ +=
                all.directed(all.layer(arms[i]))
                    ? line(std::array{place(tip - 7, -3.5), place(tip, 0), place(tip - 7, 3.5)},
                           colour, 2)
                    : Markup();
        }
    }

    [[nodiscard]] Markup finish(double height, const std::string &description) {
        Markup key;
        const std::size_t entries = std::min(layers_.size(), palette.size() + 1);
        for (std::size_t i = 0; i < entries; ++i) {
            const std::size_t row = i / 2;
            const Point at{8 + card_width / 2 * static_cast<double>(i % 2),
                           height + 16 * static_cast<double>(row)};
            key += segment(at, {at.x + 14, at.y}, colour_of(layers_[i]), 3) +
                   label({at.x + 19, at.y},
                         i < palette.size() ? short_name(network_.layers[layers_[i]], 15)
                                            : "other layers",
                         "start");
        }
        return picture({card_width, height + 16 * std::ceil(static_cast<double>(entries) / 2)},
                       description, links_ + nodes_ + key);
    }

private:
    /// A layer keeps its colour from picture to picture, if there are enough.
    const char *colour_of(Layer layer) {
        const auto rank =
            static_cast<std::size_t>(std::ranges::find(layers_, layer) - layers_.begin());
        layers_.resize(std::max(layers_.size(), rank + 1), layer);
        const std::size_t index = network_.layers.size() <= palette.size() ? layer : rank;
        return index < palette.size() ? palette.at(index) : other_layers_colour;
    }

    const ExplainedLink &link_;
    const Network &network_;
    std::vector<Layer> layers_;
    Markup links_;
    Markup nodes_;
};

/// Each path on a line of its own. Returns the height of the last.
double add_typed_paths(const ExplainedLink &link, std::span<const TypedPath> paths,
                       std::array<Point, 2> ends, Card &card) {
    constexpr std::size_t most_drawn = 3;
    constexpr std::size_t letters_in_line = 36;
    double height = ends[0].y - 0.2 * route_spacing;
    for (const TypedPath &path : paths.first(std::min(paths.size(), most_drawn))) {
        height += route_spacing;
        const bool is_turned =
            std::cmp_not_equal(path.nodes[0], link.network.snapshot.id_of(link.pair.u).number());
        Point last = ends.at(is_turned ? 1 : 0);
        for (std::size_t i = 1; i <= path.steps.size(); ++i) {
            const double part = static_cast<double>(i) / static_cast<double>(path.steps.size());
            const Point at = i == path.steps.size()
                                 ? ends.at(is_turned ? 0 : 1)
                                 : Point{card_width * (is_turned ? 1 - part : part), height};
            if (i < path.steps.size()) {
                card.add_node(link.network.snapshot.node_of(NodeId(path.nodes[i])), at, false, 15,
                              letters_in_line / path.steps.size());
            }
            card.add_links(std::exchange(last, at), at, {arm_of(link, path.steps[i - 1])});
        }
    }
    return height;
}

} // namespace

std::string reason_for(const ExplainedLink &link) {
    std::vector<std::string> clauses = link.explanation.grounds;
    clauses.insert(clauses.end(), {own_links_clause(link), routes_clause(link)});
    std::erase(clauses, "");
    if (clauses.empty()) {
        const Snapshot &network = link.network.snapshot;
        if (link.explanation.features.empty()) {
            return "They share no neighbour in a layer with weight.";
        }
        return network.degree(link.pair.u) == 0 && link.network.has_newcomers()
                   ? "The first has no link yet; the score rests on how popular the other is."
                   : "No short path joins them; the score rests on their degrees and on longer "
                     "paths.";
    }
    std::string text = "They " + clauses[0];
    for (std::size_t i = 1; i < clauses.size(); ++i) {
        text += (i + 1 == clauses.size() ? ", and " : ", ") + clauses[i];
    }
    return text + layers_clause(link.explanation.layers) + '.';
}

Markup draw_reason(const ExplainedLink &link) {
    const Snapshot &network = link.network.snapshot;
    const Point source{12, 30};
    const Point target{card_width - source.x, source.y};
    Card card(link);
    card.add_links(source, target, own_arms(link), network.arms().out(link.target));
    card.add_node(link.pair.u, source, true, -19);
    card.add_node(link.pair.v, target, true, -19);
    if (const std::vector<TypedPath> paths = longer_paths(link.explanation); !paths.empty()) {
        return card.finish(add_typed_paths(link, paths, {source, target}, card) + 36,
                           reason_for(link));
    }
    // A node that lies on several routes is drawn once on each side.
    std::array<std::vector<Node>, 2> columns;
    double lowest = source.y;
    for (const auto &route : link.explanation.routes) {
        std::pair<Node, Point> last{link.pair.u, source};
        for (std::size_t step = 0; step < route.size(); ++step) {
            const Node node = network.node_of(static_cast<NodeId>(route[step]));
            std::vector<Node> &column = columns.at(step);
            const auto row =
                static_cast<std::size_t>(std::ranges::find(column, node) - column.begin());
            const Point at{card_width * static_cast<double>(step + 1) /
                               static_cast<double>(route.size() + 1),
                           source.y + route_spacing * (static_cast<double>(row) + 0.8)};
            if (row == column.size()) {
                column.push_back(node);
                card.add_node(node, at, false, 15);
            }
            card.add_links(last.second, at, arms_between(network, {last.first, node}));
            last = {node, at};
            lowest = std::max(lowest, at.y);
        }
        card.add_links(last.second, target, arms_between(network, {last.first, link.pair.v}));
    }
    return card.finish(lowest + 36, reason_for(link));
}

} // namespace linkplex::detail
