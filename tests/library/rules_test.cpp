// Rules, their walks and their features, beside naive forms.
#include "api/arguments.hpp"
#include "fixtures.hpp"
#include "methods/learned/features.hpp"
#include "methods/learned/rules/path_search.hpp"
#include "methods/learned/rules/path_walk.hpp"

#include <random>

namespace {

using detail::ArmSequence;
using detail::Node;

/// Odd seeds give directions, and every other one of those and of the rest gives weights.
std::shared_ptr<const detail::Network> random_typed_network(unsigned seed, unsigned nodes,
                                                            unsigned layers, unsigned rows) {
    std::mt19937 random(seed);
    std::vector<NamedLink> links;
    while (links.size() < rows) {
        links.push_back({std::to_string(random() % nodes), std::to_string(random() % nodes),
                         std::to_string(links.size() % layers),
                         1.0 + static_cast<double>(random() % 4)});
    }
    listen_to_igraph();
    Multiplex network;
    succeed(multiplex_from_links(&network, links,
                                 {.kind = {.directed = seed % 2 == 1, .weighted = seed % 4 >= 2}}));
    return detail::Access::network(network);
}

using Chances = std::map<std::pair<ArmSequence, Node>, std::array<double, 2>>;

struct NaiveWalk {
    std::vector<Node> nodes;
    ArmSequence steps{};
    std::array<double, 2> chances{1, 1};
};

/// A walk never turns back or, if `simple`, meets no node twice.
Chances naive_walks(const detail::Snapshot &network, Node start, std::size_t most_steps,
                    bool simple) {
    Chances all;
    for (std::vector<NaiveWalk> open{{{start}}}; !open.empty();) {
        const NaiveWalk walk = open.back();
        open.pop_back();
        const Node here = walk.nodes.back();
        const auto barred =
            std::span(walk.nodes)
                .last(simple ? walk.nodes.size() : std::min<std::size_t>(2, walk.nodes.size()));
        for (auto arc = network.first_arc(here); arc < network.end_arc(here); ++arc) {
            const Node next = network.head(arc);
            if (walk.steps.size() == most_steps || std::ranges::count(barred, next) > 0) {
                continue;
            }
            network.for_each_arm(arc, [&](detail::Arm arm, double strength) {
                NaiveWalk &own = open.emplace_back(
                    NaiveWalk{walk.nodes,
                              walk.steps.then(arm),
                              {walk.chances[0] * strength / network.strength(here, arm),
                               walk.chances[1] * strength /
                                   network.strength(next, network.arms().opposite(arm))}});
                own.nodes.push_back(next);
                std::array<double, 2> &sums = all[{own.steps, next}];
                sums = {sums[0] + own.chances[0], sums[1] + own.chances[1]};
            });
        }
    }
    return all;
}

void expect_chances(const Chances &actual, const Chances &expected) {
    cr_assert_eq(actual.size(), expected.size());
    for (const auto &[key, chances] : expected) {
        cr_assert(actual.contains(key));
        expect_close(actual.at(key)[0], chances[0], 1e-4);
        expect_close(actual.at(key)[1], chances[1], 1e-4);
    }
}

} // namespace

Test(rules, walks_and_their_paths_equal_a_naive_listing) {
    for (unsigned seed = 0; seed < 8; ++seed) {
        const auto network = random_typed_network(seed, 14, 2, 36);
        const detail::Snapshot &snapshot = network->snapshot;
        const Chances expected = naive_walks(snapshot, seed, 5, false);
        detail::TypedRules rules;
        for (const auto &[key, chances] : expected) {
            if (rules.empty() || rules.back().steps != key.first) {
                rules.push_back({key.first});
            }
        }
        Chances walked;
        detail::PathWalker walker(snapshot);
        walker.walk({rules, snapshot.arms(), detail::End::source}, seed,
                    [&](std::size_t rule, auto reached, std::size_t) {
                        for (const auto &own : reached) {
                            walked[{rules[rule].steps, own.node}] = {own.forward, own.backward};
                        }
                    });
        expect_chances(walked, expected);
        Chances traced;
        for (const auto &[key, chances] : expected) {
            for (const auto &walk :
                 walker.walks_between({key.first}, {seed, key.second}, SIZE_MAX)) {
                traced[key] = {traced[key][0] + walk.forward, traced[key][1] + walk.backward};
            }
        }
        expect_chances(traced, expected);
    }
}

Test(rules, are_sought_among_the_simple_paths_of_a_link_without_it) {
    for (unsigned seed = 0; seed < 8; ++seed) {
        const auto network = random_typed_network(seed, 16, 2, 40);
        const detail::PairSpace space(network->snapshot, 0);
        space.for_each_adjacent([&](detail::Pair link, detail::Arc arc) {
            if (!space.is_link(arc)) {
                return;
            }
            // Hiding it moves the median weight, so with weights only the sequences are compared.
            const auto rest = space.network().without(std::array{detail::ArmLink{link, 0}});
            Chances expected = naive_walks(rest, link.u, 3 + seed % 3, true);
            std::erase_if(expected, [&](const auto &own) { return own.first.second != link.v; });
            const auto seen = find_paths(space, {&link, 1}, {3 + seed % 3, 1'000'000'000, 1});
            Chances found;
            for (const auto &[sequence, chances] : seen.by_link[0]) {
                const std::pair key(seen.sequences[sequence], link.v);
                found[key] = rest.shape().weighted ? expected[key]
                                                   : std::array<double, 2>{chances[0], chances[1]};
            }
            expect_chances(found, expected);
        });
    }
}

Test(rules, give_the_same_features_from_both_ends) {
    for (unsigned seed = 0; seed < 4; ++seed) {
        const auto network = random_typed_network(seed, 40, 6, 300);
        const detail::Problem problem(*network, 0, {Method::learned});
        detail::FeatureLayout layout = choose_layout(problem, true);
        layout.paths = mine_paths(problem, layout, problem.asked_targets);
        const detail::Features features(problem, layout);
        const std::vector<detail::Pair> pairs = problem.all_pairs().sample(10'000, 1);
        std::array<Matrix, 2> by_end;
        for (const auto end : {detail::End::source, detail::End::target}) {
            Matrix &own = by_end.at(static_cast<std::size_t>(end)) =
                Matrix(pairs.size(), Reals(features.list().size()));
            features.for_each(
                pairs,
                [&](std::size_t i, const detail::FeatureValues &values) {
                    for (const auto [slot, value] : values.entries()) {
                        own[i][slot] = value;
                    }
                },
                end);
        }
        for (std::size_t slot = 0; slot < features.list().size(); ++slot) {
            const std::string &key = features.list()[slot].key;
            double sum = 0;
            for (std::size_t i = 0; i < pairs.size(); ++i) {
                cr_assert_float_eq(by_end[0][i][slot], by_end[1][i][slot], 1e-3, "%s", key.c_str());
                sum += by_end[0][i][slot];
            }
            cr_assert(sum > 0 || key == "walks/longer", "%s", key.c_str());
        }
    }
}

Test(rules, of_several_targets_are_fitted_saved_and_explained_together) {
    const Multiplex network = indexed(oracle::grouped_layers(60, 6, 1, 1));
    listen_to_igraph();
    std::vector<Model> models;
    std::vector<Model> loaded;
    std::string text;
    succeed(fit_models(network, &models, {1, 4}, {Method::learned}));
    succeed(save_models(models, &text));
    succeed(load_models(network, &loaded, text));
    cr_assert(loaded.size() == 2 && loaded[1].target() == 4);
    cr_assert(scores_of(loaded[1], {{0, 1}, {2, 30}}) == scores_of(models[1], {{0, 1}, {2, 30}}));
    cr_assert_eq(load_model(network, loaded.data(), text), IGRAPH_EINVAL);
    cr_assert_eq(save_models({models[0], models[0]}, &text), IGRAPH_EINVAL);

    std::vector<PathRule> all;
    std::vector<std::vector<TypedPath>> paths;
    PairVector best;
    succeed(linkplex::rules(loaded[1], &all));
    succeed(predict_links(loaded[1], best.get(), nullptr, 1));
    succeed(explain_paths(loaded[1], &paths, best.get()));
    cr_assert(std::ranges::is_sorted(all, std::greater(), &PathRule::weight));
    cr_assert(!all.empty() && !paths.at(0).empty());
    cr_assert(Link(paths[0][0].nodes.front(), paths[0][0].nodes.back()) == best.pairs()[0]);
}
