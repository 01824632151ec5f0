#include "methods/learned/shortlist.hpp"

#include "measure/all_pairs.hpp"
#include "measure/sampling.hpp"
#include "runtime/message.hpp"
#include "score/maa.hpp"
#include "score/triads.hpp"

#include <numeric>

namespace linkplex::detail {
namespace {

constexpr std::size_t least_overall = 200'000;
constexpr std::size_t least_per_node = 20;
constexpr std::size_t sampled_near_pairs = 1'000'000;
constexpr std::size_t sampled_far_pairs = 200'000;

} // namespace

std::vector<Pair> shortlist(const Snapshot &network, const LinkQuery &query) {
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

Ranking rank_against_sample(const Scorer &scorer, const PairSpace &space, Layer target,
                            std::span<const Pair> positives, std::uint64_t seed) {
    const Snapshot &network = scorer.network();
    const auto missing =
        std::ranges::count_if(positives, [&](Pair pair) { return !network.linked(pair, target); });
    const double negative_count = count_negatives(space, target, static_cast<std::size_t>(missing));
    note("the network is large, so the figures of learned are estimated from a weighted sample of ",
         "about ", sampled_near_pairs + sampled_far_pairs, " non-links");
    // Another seed than the fit's, so that the model is not measured on its own examples.
    const Negatives pool(space, target, positives, ~seed);
    PairSample sample = pool.near(sampled_near_pairs);
    sample.append(pool.far(sampled_far_pairs));
    const double total = std::accumulate(sample.weights.begin(), sample.weights.end(), 0.0);
    for (double &weight : sample.weights) {
        weight *= negative_count / total;
    }
    Ranking ranking;
    ranking.reset(scorer.score_pairs(positives));
    ranking.add(scorer.score_pairs(sample.pairs), sample.weights);
    return ranking;
}

} // namespace linkplex::detail
