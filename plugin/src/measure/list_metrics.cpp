#include "measure/list_metrics.hpp"

#include <cmath>
#include <map>
#include <set>

namespace linkplex::detail {
namespace {

using PartnersByNode = std::map<Node, std::set<Node>>;

/// The partners that each node's list could hold, of those that the links give it.
PartnersByNode partners_by_node(const PairSpace &space,
                                const std::optional<std::vector<Node>> &asked,
                                std::span<const Pair> links) {
    const std::set<Node> wanted = asked ? std::set(asked->begin(), asked->end()) : std::set<Node>();
    PartnersByNode partners;
    const auto add = [&](Node node, Node partner) {
        if ((!asked || wanted.contains(node)) && space.is_offered(partner)) {
            partners[node].insert(partner);
        }
    };
    for (const auto [u, v] : links) {
        add(u, v);
        if (!space.ordered() || (asked && !space.can_be(v, End::source))) {
            add(v, u);
        }
    }
    return partners;
}

double gain_at(std::size_t place) {
    return 1 / std::log2(static_cast<double>(place) + 1);
}

struct ListTally {
    std::size_t places = 0;
    double hits = 0;
    double gain = 0;
};

} // namespace

ListMetrics measure_lists(const Lister &list, const PairSpace &space, std::size_t k,
                          const std::optional<std::vector<Node>> &asked,
                          std::span<const Pair> links, std::span<const Pair> known) {
    PartnersByNode wanted = partners_by_node(space, asked, links);
    PartnersByNode skipped = partners_by_node(space, asked, known);
    // A list must be longer by what is skipped in it.
    std::map<std::size_t, std::vector<Node>> by_length;
    for (const auto &[node, partners] : wanted) {
        by_length[k + std::bit_ceil(skipped[node].size() + 1) - 1].push_back(node);
    }
    std::map<Node, ListTally> tallies;
    for (const auto &[length, nodes] : by_length) {
        for (const auto &[pair, score] : list(length, nodes)) {
            const bool from_source = std::ranges::binary_search(nodes, pair.u);
            const auto [node, partner] = from_source ? pair : Pair{pair.v, pair.u};
            const bool is_hit = wanted[node].contains(partner);
            ListTally &tally = tallies[node];
            if ((is_hit || !skipped[node].contains(partner)) && ++tally.places <= k && is_hit) {
                ++tally.hits;
                tally.gain += gain_at(tally.places);
            }
        }
    }
    ListMetrics sums{0, 0, 0};
    for (const auto &[node, partners] : wanted) {
        double best_gain = 0;
        for (std::size_t place = 1; place <= std::min(k, partners.size()); ++place) {
            best_gain += gain_at(place);
        }
        sums.precision += tallies[node].hits / static_cast<double>(k);
        sums.recall += tallies[node].hits / static_cast<double>(partners.size());
        sums.ndcg += tallies[node].gain / best_gain;
    }
    const auto count = static_cast<double>(wanted.size());
    return {sums.precision / count, sums.recall / count, sums.ndcg / count};
}

} // namespace linkplex::detail
