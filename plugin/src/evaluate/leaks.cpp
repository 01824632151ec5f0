#include "evaluate/leaks.hpp"

#include "measure/ranking.hpp"
#include "options/spelling.hpp"
#include "problem/splits.hpp"

#include <algorithm>

namespace linkplex::detail {
namespace {

/// Honest layers often share most of their links, but seldom each other's reverses.
constexpr double share_in_copy = 0.95;
constexpr double share_in_inverse = 0.8;

/// How many of some links of the target each layer holds too.
class LayerOverlap {
public:
    explicit LayerOverlap(const Problem &problem)
        : problem_(problem), network_(problem.network.snapshot), by_layer_(network_.layer_count()),
          by_arm_(network_.arms().size()) {}

    void add(Arc link) {
        std::size_t previous = SIZE_MAX;
        network_.for_each_arm(link, [&](Arm arm, double) {
            const Layer layer = network_.arms().layer(arm);
            by_layer_[layer] += std::exchange(previous, layer) != layer ? 1U : 0U;
            ++by_arm_[arm];
        });
    }

    /// Whether some layer could still get a note, with so many links to come.
    [[nodiscard]] bool is_open(double links, double to_come) const {
        return std::ranges::any_of(by_layer_, [&](const double &held) {
            return &held != &by_layer_[problem_.target] &&
                   held + to_come >= share_in_inverse * links;
        });
    }

    void warn(double links, const char *noun, bool sees_copies, bool sees_inverses) const {
        for (Layer layer = 0; links >= fewest_links_judged && layer < by_layer_.size(); ++layer) {
            if (layer == problem_.target) {
                continue;
            }
            const double reversed = reverses_in(layer);
            const bool is_inverse = reversed >= share_in_inverse * links;
            if (sees_inverses && is_inverse &&
                (!sees_copies || reversed > by_arm_[network_.arms().out(layer)])) {
                note(holding(layer, "the reverse of ", reversed, links, noun),
                     "; if it is that layer's inverse, leave it out with ", spelled("layers"),
                     ", or hide both with ", spelled("protocol", "everywhere"), " and ",
                     spelled("both_ways"));
            } else if (sees_copies && by_layer_[layer] >= share_in_copy * links) {
                note(holding(layer, "", by_layer_[layer], links, noun),
                     "; if it is a copy or a union, leave it out with ", spelled("layers"));
            }
        }
    }

private:
    [[nodiscard]] double reverses_in(Layer layer) const {
        const Arms &arms = network_.arms();
        return arms.directed(problem_.target) && arms.directed(layer) ? by_arm_[arms.in(layer)] : 0;
    }

    [[nodiscard]] std::string holding(Layer layer, const char *what, double held, double links,
                                      const char *noun) const {
        const Names &layers = problem_.network.layers;
        const auto whole = [](double count) { return static_cast<std::size_t>(count); };
        return concat("layer ", shown(layers[layer]), " holds ", what,
                      held == links ? "all" : concat(whole(held), " of the"), " ", whole(links),
                      " ", noun, " of layer ", shown(layers[problem_.target]),
                      ", which makes them easy to find");
    }

    const Problem &problem_;
    const Snapshot &network_;
    /// In either direction.
    std::vector<double> by_layer_;
    std::vector<double> by_arm_;
};

/// It stops as soon as each other layer has missed too many of the target's links.
void warn_of_copied_target(const Problem &problem) {
    const Snapshot &network = problem.network.snapshot;
    const bool directed = network.arms().directed(problem.target);
    const bool sees_copies = !hides(problem.options, Hidden::pairs);
    const bool sees_inverses = sees_copies || (directed && !problem.options.both_ways);
    const auto links = static_cast<double>(network.link_count(problem.target));
    double to_come = links;
    LayerOverlap overlap(problem);
    for (Node u = 0; u < network.node_count(); ++u) {
        if (!sees_inverses || (u % 256 == 0 && !overlap.is_open(links, to_come))) {
            return;
        }
        for (Arc arc = network.first_arc(u); arc < network.end_arc(u); ++arc) {
            if ((directed || u < network.head(arc)) &&
                network.has_arm(arc, network.arms().out(problem.target))) {
                overlap.add(arc);
                --to_come;
            }
        }
    }
    overlap.warn(links, "links", sees_copies, sees_inverses);
}

} // namespace

void warn_of_flattering_network(const Problem &problem) {
    if (problem.network.seems_two_mode[problem.target]) {
        note("no name is both a source and a target in layer ",
             shown(problem.network.layers[problem.target]),
             ", but all pairs count as candidates, which flatters every figure; if it joins two "
             "kinds of node, give ",
             spelled("node_types"));
    }
    warn_of_copied_target(problem);
}

void warn_of_copied_test_links(const Problem &problem, std::span<const Pair> links) {
    LayerOverlap overlap(problem);
    for (const Pair link : links) {
        if (const auto arc = problem.network.snapshot.find_arc(link)) {
            overlap.add(*arc);
        }
    }
    overlap.warn(static_cast<double>(links.size()), "test links", true, true);
}

} // namespace linkplex::detail
