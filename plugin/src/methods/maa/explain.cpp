#include "methods/maa/maa.hpp"

#include "runtime/parallel.hpp"
#include "score/ties.hpp"
#include "score/triads.hpp"

#include <map>

namespace linkplex::detail {
namespace {

std::vector<NamedValue> with_names(const std::map<std::size_t, double> &shares,
                                   const Names &names) {
    std::vector<NamedValue> named;
    for (const auto &[index, share] : shares) {
        if (share > 0) {
            named.push_back({names[index], share});
        }
    }
    return named;
}

} // namespace

std::vector<Explanation> explain_maa(const ArmWeights &weights, const Problem &problem,
                                     std::span<const Pair> pairs) {
    const Snapshot &network = problem.training();
    std::vector<Explanation> explanations(pairs.size());
    parallel_for(pairs.size(), 64, [&](std::size_t i) {
        Explanation &explanation = explanations[i];
        for (const char *kind : triad_kind_names) {
            explanation.shares.push_back({kind, 0});
        }
        std::map<std::size_t, double> by_neighbour;
        std::map<std::size_t, double> by_layer;
        for_each_triad(network, problem.degree_rule(), pairs[i], [&](const Triad &triad) {
            const double share = weights.source[triad.a] * weights.target[triad.b] * triad.term;
            const Layer a = network.arms().layer(triad.a);
            const Layer b = network.arms().layer(triad.b);
            explanation.shares[triad_kind(a, b, problem.target)].value += share;
            by_neighbour[network.id_of(triad.middle)] += share;
            by_layer[a] += share / 2;
            by_layer[b] += share / 2;
        });
        explanation.neighbours = with_names(by_neighbour, problem.network.nodes);
        std::vector<std::pair<std::size_t, double>> ranked(by_neighbour.begin(),
                                                           by_neighbour.end());
        std::ranges::stable_sort(ranked, std::greater(),
                                 [](auto entry) { return tie_key(entry.second); });
        for (const auto &[id, share] :
             std::span(ranked).first(std::min(explanation.neighbours.size(), most_routes))) {
            explanation.routes.push_back({static_cast<igraph_integer_t>(id)});
        }
        explanation.layers = with_names(by_layer, problem.network.layers);
    });
    return explanations;
}

} // namespace linkplex::detail
