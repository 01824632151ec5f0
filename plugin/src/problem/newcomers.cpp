// The newcomers protocol: hide nodes with all their links, and test on those of the target.
#include "problem/splits.hpp"
#include "runtime/random_draws.hpp"

namespace linkplex::detail {
namespace {

/// The nodes that have links and may be an end of the target's, in random order.
std::vector<Node> draw_nodes(const Problem &problem, RandomDraws::Purpose purpose) {
    const PairSpace space = problem.all_pairs();
    const RandomDraws random(problem.options.seed, purpose);
    std::vector<std::pair<std::uint64_t, Node>> draws;
    for (Node node = 0; node < space.network().node_count(); ++node) {
        if (space.network().degree(node) > 0 &&
            (space.can_be(node, End::source) || space.can_be(node, End::target))) {
            draws.emplace_back(random.bits(space.draw_key(node)), node);
        }
    }
    std::ranges::sort(draws);
    std::vector<Node> nodes(draws.size());
    std::ranges::transform(draws, nodes.begin(), [](auto draw) { return draw.second; });
    return nodes;
}

std::size_t nodes_to_hide(std::size_t nodes, double fraction) {
    if (share_of(nodes, fraction) == 0) {
        throw Untestable(concat("a fraction of ", fraction, " of its ", counted(nodes, "node"),
                                " is less than one node"));
    }
    return share_of(nodes, fraction);
}

Split hide_nodes(const Problem &problem, std::span<const Node> nodes) {
    const PairSpace space = problem.all_pairs();
    Snapshot training = problem.training().without_nodes(nodes);
    std::vector<Pair> links;
    space.for_each_adjacent([&](Pair link, Arc arc) {
        if (training.multiplicity(arc) == 0 && space.is_link(arc)) {
            links.push_back(link);
        }
    });
    const RandomDraws random(problem.options.seed, RandomDraws::Purpose::test);
    std::ranges::sort(links, {}, [&](Pair link) {
        return random.bits(std::uint64_t{space.draw_key(link.u)} << 32U | space.draw_key(link.v));
    });
    return make_split(problem, std::move(training), std::move(links));
}

} // namespace

Split newcomers_test(const Problem &problem) {
    std::vector<Node> nodes = draw_nodes(problem, RandomDraws::Purpose::test);
    nodes.resize(nodes_to_hide(nodes.size(), problem.options.fraction));
    return hide_nodes(problem, nodes);
}

Splits newcomers_splits(const Problem &problem, FoldPlan plan) {
    const std::vector<Node> nodes = draw_nodes(problem, RandomDraws::Purpose::validation);
    const std::size_t size = nodes_to_hide(nodes.size(), plan.fraction);
    const std::size_t links =
        share_of(problem.training().link_count(problem.target), plan.fraction);
    Splits folds;
    for (std::span rest(nodes); rest.size() >= size && folds.size() < plan.max_folds &&
                                folds.size() * links < plan.links_wanted;
         rest = rest.subspan(size)) {
        const auto own = rest.first(size);
        folds.emplace_back([problem, hidden = std::vector(own.begin(), own.end())] {
            return hide_nodes(problem, hidden);
        });
    }
    return folds;
}

} // namespace linkplex::detail
