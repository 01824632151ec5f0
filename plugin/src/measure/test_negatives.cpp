#include "measure/test_negatives.hpp"

#include "options/spelling.hpp"
#include "options/table.hpp"
#include "runtime/parallel.hpp"
#include "runtime/random_draws.hpp"

#include <set>

namespace linkplex::detail {
namespace {

constexpr std::uint64_t rounds_of_swaps = 60;

class NegativeDrawer {
public:
    NegativeDrawer(const Problem &problem, std::span<const Pair> links, std::span<const Pair> known)
        : space_(problem.measured_pairs()), seed_(problem.options.seed) {
        for (const std::span<const Pair> own : {links, known}) {
            std::ranges::for_each(own, [&](Pair link) { used_.insert(space_.canonical(link)); });
        }
        const RandomDraws random(seed_, RandomDraws::Purpose::far_pairs);
        for (const Pair given : links) {
            const Pair link = space_.as_shown(given);
            const bool is_turned = !space_.ordered() && random.bits(space_.key(link)) % 2 == 1;
            links_.push_back(is_turned ? Pair{link.v, link.u} : link);
        }
    }

    /// Two links swap their targets, so each node is an end of as many non-links as test links.
    LabelledPairs with_same_ends() {
        LabelledPairs drawn;
        std::vector<Pair> waiting = links_;
        for (std::uint64_t round = 0; round < rounds_of_swaps && waiting.size() > 1; ++round) {
            const RandomDraws random(seed_, RandomDraws::Purpose::far_pairs, round + 1);
            std::ranges::sort(waiting, {}, [&](Pair link) {
                return std::pair(space_.group_of(link.u), random.bits(space_.key(link)));
            });
            std::vector<Pair> left;
            for (std::size_t i = 0; i < waiting.size(); ++i) {
                const Pair a = waiting[i];
                const Pair b = waiting[std::min(i + 1, waiting.size() - 1)];
                if (is_free({a.u, b.v}) && is_free({b.u, a.v})) {
                    take(a, {a.u, b.v}, drawn);
                    take(b, {b.u, a.v}, drawn);
                    ++i;
                } else {
                    left.push_back(a);
                }
            }
            waiting = std::move(left);
        }
        return drawn;
    }

    /// A link that is not near itself would be told from its non-link by that alone.
    LabelledPairs near_sources() {
        LabelledPairs drawn;
        const RandomDraws random(seed_, RandomDraws::Purpose::near_pairs);
        for (const Pair link : links_) {
            check_interruption();
            std::vector<Node> near = nodes_near(link.u, space_.has_triads() ? 2 : 3);
            const bool is_near = std::ranges::count(near, link.v) > 0;
            std::erase_if(near, [&](Node v) { return !is_free({link.u, v}); });
            if (is_near && !near.empty()) {
                take(link,
                     {link.u, std::ranges::min(near, {},
                                               [&](Node v) {
                                                   return random.bits(space_.key({link.u, v}));
                                               })},
                     drawn);
            }
        }
        return drawn;
    }

private:
    [[nodiscard]] bool is_free(Pair given) const {
        const Pair pair = space_.canonical(given);
        return space_.contains(pair) && !space_.is_taken(pair) && !used_.contains(pair);
    }

    void take(Pair link, Pair non_link, LabelledPairs &drawn) {
        drawn.links.push_back(space_.canonical(link));
        used_.insert(drawn.non_links.emplace_back(space_.canonical(non_link)));
    }

    std::vector<Node> nodes_near(Node start, std::size_t steps) {
        std::vector<Node> nodes{start};
        is_reached_[start] = true;
        for (std::size_t next = 0; steps > 0; --steps) {
            for (const std::size_t end = nodes.size(); next < end; ++next) {
                space_.network().for_each_neighbour(nodes[next], [&](Node v) {
                    if (!is_reached_[v]) {
                        is_reached_[nodes.emplace_back(v)] = true;
                    }
                });
            }
        }
        std::ranges::for_each(nodes, [&](Node v) { is_reached_[v] = false; });
        return nodes;
    }

    PairSpace space_;
    std::uint64_t seed_;
    std::vector<Pair> links_;
    std::set<Pair> used_;
    std::vector<bool> is_reached_ = std::vector<bool>(space_.network().node_count());
};

} // namespace

LabelledPairs draw_test_negatives(const Problem &problem, std::span<const Pair> links,
                                  std::span<const Pair> known) {
    const TestNegatives kind = problem.options.negatives;
    NegativeDrawer drawer(problem, links, known);
    LabelledPairs drawn =
        kind == TestNegatives::degree ? drawer.with_same_ends() : drawer.near_sources();
    const std::string option = spelled("negatives", choice_name("negatives", kind));
    if (drawn.links.empty()) {
        throw Untestable(
            problem.untestable(concat(option, " finds no non-link for any test link").c_str()));
    }
    if (drawn.links.size() < links.size()) {
        note(option, " leaves out ", links.size() - drawn.links.size(), " of ",
             counted(links.size(), "test link"), " of layer ",
             shown(problem.network.layers[problem.target]),
             kind == TestNegatives::near ? ", whose ends are not near, or have no such non-link"
                                         : ", for which there is no such non-link");
    }
    return drawn;
}

} // namespace linkplex::detail
