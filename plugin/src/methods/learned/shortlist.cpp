#include "methods/learned/shortlist.hpp"

#include "runtime/message.hpp"
#include "score/maa.hpp"
#include "score/triads.hpp"

#include <algorithm>

namespace linkplex::detail {
namespace {

constexpr std::size_t least_overall = 200'000;
constexpr std::size_t least_per_node = 20;

} // namespace

std::vector<Pair> shortlist_by_maa(const Snapshot &network, const LinkQuery &query) {
    LinkQuery wider = query;
    wider.missing.candidates = Candidates::unlinked;
    wider.k = std::max(query.per_node ? least_per_node : least_overall,
                       2 * std::min(query.k, max_listed_links));
    const bool other_layers = query.missing.candidates == Candidates::all;
    note("the network is large, so learned ranks a shortlist: the best ", wider.k,
         " unlinked pairs", query.per_node ? " of each node" : "", " by MAA with equal weights",
         other_layers ? ", and all pairs that only other layers link" : "");

    std::vector<Pair> pairs;
    for (const auto &[pair, score] :
         best_links(*maa_product(network, uniform_eta(network.layer_count())), wider)) {
        pairs.push_back({std::max(pair.u, pair.v), std::min(pair.u, pair.v)});
    }
    std::sort(pairs.begin(), pairs.end());
    pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
    network.for_each_link([&](Pair pair, Arc arc) {
        if (!query.missing.excludes(network, arc)) {
            pairs.push_back(pair);
        }
    });
    return pairs;
}

} // namespace linkplex::detail
