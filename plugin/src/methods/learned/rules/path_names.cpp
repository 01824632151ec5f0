#include "methods/learned/rules/path_names.hpp"

#include "methods/learned/rules/path_walk.hpp"
#include "score/scorer.hpp"

namespace linkplex::detail {
namespace {

constexpr std::size_t most_named_paths = 5;
/// The best paths are sought among so many of each of so many rules.
constexpr std::size_t walks_tried = 64;
constexpr std::size_t rules_tried = 8;

/// What a rule gives a pair, by end.
struct Claim {
    std::size_t rule;
    std::array<double, 2> chances;
};

std::vector<TypedPath> paths_of_pair(const Problem &problem, const TypedRules &rules, Pair pair,
                                     std::vector<Claim> claims, PathWalker &walker) {
    std::array<double, 2> totals{1e-300, 1e-300};
    for (const Claim &claim : claims) {
        totals = {totals[0] + claim.chances[0], totals[1] + claim.chances[1]};
    }
    const auto share_of_all = [&](std::array<double, 2> chances) {
        return (chances[0] / totals[0] + chances[1] / totals[1]) / 2;
    };
    std::ranges::stable_sort(claims, std::greater(),
                             [&](const Claim &own) { return share_of_all(own.chances); });
    std::vector<TypedPath> paths;
    for (const Claim &claim : std::span(claims).first(std::min(claims.size(), rules_tried))) {
        const TypedRule &rule = rules[claim.rule];
        const PathRule named = named_rule(problem, rule);
        for (const auto &[nodes, forward, backward] :
             walker.walks_between(rule, pair, walks_tried)) {
            paths.push_back({named.text,
                             named.steps,
                             {},
                             share_of_all({rule.rates[0] * forward, rule.rates[1] * backward})});
            for (const Node node : nodes) {
                paths.back().nodes.push_back(problem.training().id_of(node).number());
            }
        }
    }
    std::ranges::stable_sort(paths, std::greater(), &TypedPath::share);
    paths.resize(std::min(paths.size(), most_named_paths));
    return paths;
}

} // namespace

PathRule named_rule(const Problem &problem, const TypedRule &rule) {
    const Arms &arms = problem.training().arms();
    PathRule named{.weight = rule.weight, .confidence = rule.confidence, .support = rule.support};
    for (const Arm arm : rule.steps.arms()) {
        named.text +=
            concat(named.steps.empty() ? "" : " > ", problem.network.layers[arms.layer(arm)],
                   arms.incoming(arm) ? " (in reverse)" : "");
        named.steps.push_back({arms.layer(arm), arms.incoming(arm)});
    }
    return named;
}

std::vector<std::vector<TypedPath>> best_paths(const Problem &problem, TypedRules rules,
                                               std::span<const Pair> pairs) {
    std::vector<std::vector<TypedPath>> paths(pairs.size());
    if (rules.empty()) {
        return paths;
    }
    const Snapshot &network = problem.training();
    if (!problem.all_pairs().ordered()) {
        rules = with_reverses(std::move(rules), network.arms());
    }
    const RuleTree tree(rules, network.arms(), End::source);
    const PairGroups groups(pairs, End::source);
    PerWorker<PathWalker> walkers([&] { return PathWalker(network); });
    parallel_chunks(groups.nodes.size(), 1, "Finding paths", [&](Chunk chunk) {
        std::map<Node, std::vector<Claim>> claims;
        for (const std::size_t i : groups[chunk.begin]) {
            claims[pairs[i].v];
        }
        walkers[chunk].walk(
            tree, groups.nodes[chunk.begin], [&](std::size_t rule, auto reached, std::size_t) {
                for (const PathWalker::Reached &own : reached) {
                    if (const auto found = claims.find(own.node); found != claims.end()) {
                        found->second.push_back({rule,
                                                 {rules[rule].rates[0] * own.forward,
                                                  rules[rule].rates[1] * own.backward}});
                    }
                }
            });
        for (const std::size_t i : groups[chunk.begin]) {
            paths[i] = paths_of_pair(problem, rules, pairs[i], claims[pairs[i].v], walkers[chunk]);
        }
    });
    return paths;
}

} // namespace linkplex::detail
