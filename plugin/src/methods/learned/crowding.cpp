#include "methods/learned/crowding.hpp"

#include "methods/learned/trial.hpp"
#include "problem/splits.hpp"

#include <numeric>

namespace linkplex::detail {
namespace {

constexpr std::size_t most_layers_tried = 4;
/// A suspect's nodes have so many times the target's links, and so many at least.
constexpr double times_as_dense = 2;
constexpr double least_crowding_degree = 8;
constexpr double least_share_of_paths = 0.2;

double links_of_a_node(const Snapshot &network, Layer layer) {
    return 2 * static_cast<double>(network.link_count(layer)) /
           std::max(1.0, static_cast<double>(network.active_nodes(layer)));
}

/// By layer, the paths of two steps within it, roughly.
std::vector<double> paths_by_layer(const Snapshot &network) {
    std::vector<double> paths(network.layer_count());
    for (Node node = 0; node < network.node_count(); ++node) {
        for (const auto [arm, degree] : network.node_arms(node)) {
            paths[network.arms().layer(arm)] += std::pow(degree, 2);
        }
    }
    return paths;
}

/// Whether the target's links are in the layer far more often than chance would put them there.
bool overlaps_target(const Problem &problem, Layer layer) {
    const PairSpace space = problem.all_pairs();
    const Snapshot &network = problem.training();
    double in_layer = 0;
    double in_both = 0;
    space.for_each_adjacent([&](Pair, Arc arc) {
        if (network.has_arm(arc, network.arms().out(layer)) ||
            network.has_arm(arc, network.arms().in(layer))) {
            ++in_layer;
            in_both += space.is_link(arc) ? 1 : 0;
        }
    });
    const double expected =
        in_layer / space.count() * static_cast<double>(network.link_count(problem.target));
    return in_both > 2 * expected + 3 * std::sqrt(expected) + 3;
}

} // namespace

std::vector<Arm> find_crowding_layers(const Problem &problem) {
    if (hides(problem.options, Hidden::future)) {
        return {};
    }
    Problem tried = problem;
    std::vector<double> paths = paths_by_layer(problem.training());
    double all_paths = std::accumulate(paths.begin(), paths.end(), 0.0);
    paths[problem.target] = 0;
    const double least_degree =
        std::max(least_crowding_degree,
                 times_as_dense * links_of_a_node(problem.training(), problem.target));

    std::vector<Arm> left_out;
    std::unique_ptr<const Snapshot> rest;
    std::optional<LinkRanks> ranks;
    for (std::size_t turn = 0; turn < most_layers_tried; ++turn) {
        const Snapshot &network = tried.training();
        const auto layer = static_cast<Layer>(std::ranges::max_element(paths) - paths.begin());
        const double own_paths = std::exchange(paths[layer], 0);
        if (own_paths <= least_share_of_paths * all_paths ||
            links_of_a_node(network, layer) < least_degree || overlaps_target(tried, layer)) {
            continue;
        }
        auto without = std::make_unique<const Snapshot>(network.all_but(layer).compacted());
        LinkRanks ranks_without = Trial(tried.trained_on(*without)).ranks_without();
        if (!ranks_better(ranks ? *ranks : ranks.emplace(Trial(tried).ranks_without()),
                          ranks_without)) {
            left_out.push_back(network.arms().out(layer));
            all_paths -= own_paths;
            ranks = std::move(ranks_without);
            rest = std::move(without);
            tried.train_on(*rest);
        }
    }
    return left_out;
}

std::optional<Snapshot> without_crowding_layers(const Snapshot &network,
                                                const FeatureLayout &layout) {
    std::optional<Snapshot> rest;
    if (layout.arm_lists.contains(crowding_list)) {
        for (const Arm arm : layout.arm_lists.at(crowding_list)) {
            rest = (rest ? *rest : network).all_but(network.arms().layer(arm)).compacted();
        }
    }
    return rest;
}

void note_crowding_layers(const Problem &problem, const FeatureLayout &layout) {
    if (layout.arm_lists.contains(crowding_list)) {
        for (const Arm arm : layout.arm_lists.at(crowding_list)) {
            note("learned predicts layer ", shown(problem.network.layers[problem.target]),
                 " without layer ",
                 shown(problem.network.layers[problem.training().arms().layer(arm)]),
                 ", which is dense and did not help on hidden links");
        }
    }
}

} // namespace linkplex::detail
