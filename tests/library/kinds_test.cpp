#include "fixtures.hpp"
#include "kinds_oracle.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

namespace {

using oracle::Kind;
using oracle::RichNet;

Multiplex indexed(const RichNet &net, std::vector<Reals> times = {}) {
    const Graphs plain(net.rows);
    const Graphs arrows(net.rows, true);
    std::vector<igraph_t> layers = plain.layers;
    for (std::size_t layer = 0; layer < layers.size(); ++layer) {
        layers[layer] = net.directed[layer] ? arrows.layers[layer] : layers[layer];
    }
    Multiplex multiplex;
    succeed(multiplex_create(layers, &multiplex, {.directed = true, .weighted = net.weighted},
                             {net.weights, std::move(times), net.types}));
    return multiplex;
}

bool has_triads(Kind kind) {
    return kind.types != oracle::Types::two_sides;
}

std::vector<Method> methods_for(Kind kind) {
    using enum Method;
    return has_triads(kind) ? std::vector{maa, aa, cn, jc, ra, pa, katz, learned}
                            : std::vector{pa, katz, learned};
}

Reals entries(const Matrix &scores, const Links &pairs) {
    Reals values;
    for (const auto &[u, v] : pairs) {
        values.push_back(scores[u][v]);
    }
    return values;
}

Links unlinked_candidates(const RichNet &net) {
    const Matrix links = net.strengths(0);
    Links pairs = net.candidates();
    std::erase_if(pairs, [&](Link pair) { return links[pair.first][pair.second] > 0; });
    return pairs;
}

struct Trial {
    Options options;
    Model model;
    Matrix expected; ///< for Method::learned, its own scores of single pairs
};

Trial trial_of(const RichNet &net, Method method, std::uint64_t seed) {
    Trial trial{{.method = method, .beta = 0.004, .cold = Cold::keep}, {}, {}};
    const int arms = 3 + static_cast<int>(std::ranges::count(net.directed, true));
    const Reals p = oracle::random_eta(arms, seed);
    const Reals q = net.directed[0] ? oracle::random_eta(arms, seed + 100) : p;
    if (method == Method::maa) {
        trial.options.eta_source = p;
        trial.options.eta_target = q;
    }
    succeed(fit_model(indexed(net), &trial.model, 0, trial.options));
    trial.expected =
        method == Method::maa ? oracle::maa(net, p, q) : oracle::baseline(net, method, 0.004);
    const Links pairs = method == Method::learned ? net.candidates() : Links();
    const Reals scores = scores_of(trial.model, pairs);
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        trial.expected[pairs[i].first][pairs[i].second] = scores[i];
    }
    return trial;
}

void for_each_trial(const std::function<void(const RichNet &, const Trial &)> &check) {
    std::uint64_t seed = 0;
    for (const Kind kind : oracle::all_kinds()) {
        const RichNet net = oracle::random_rows(kind, 24, 45, ++seed);
        for (const Method method : methods_for(kind)) {
            check(net, trial_of(net, method, seed));
        }
    }
}

/// `listed` must be the best `k` of `pairs`, in any order among ties.
void expect_best(const Links &listed, const Reals &scores, const Links &pairs,
                 const Matrix &expected, std::size_t k) {
    Reals best = entries(expected, pairs);
    std::erase(best, 0);
    std::ranges::sort(best, std::greater());
    cr_assert_eq(listed.size(), std::min(k, best.size()));
    cr_assert_eq(std::set(listed.begin(), listed.end()).size(), listed.size());
    expect_scores(scores, listed, expected, 1e-9);
    for (std::size_t i = 0; i < listed.size(); ++i) {
        expect_close(scores[i], best[i], 1e-9);
    }
    cr_assert(std::ranges::all_of(listed,
                                  [&](Link link) { return std::ranges::count(pairs, link) == 1; }));
}

/// Times that say nothing about the links.
std::vector<Reals> row_numbers(const RichNet &net) {
    Reals times(net.rows.layers[0].size());
    std::iota(times.begin(), times.end(), 0);
    return {3, times};
}

} // namespace

Test(kinds, scores_and_best_links_follow_the_formulas) {
    for_each_trial([](const RichNet &net, const Trial &trial) {
        expect_scores(scores_of(trial.model, net.candidates()), net.candidates(), trial.expected,
                      1e-9);
        PairVector links;
        RealVector scores;
        for (const int k : {7, 1000}) {
            succeed(predict_links(trial.model, links.get(), scores.get(), k));
            expect_best(links.pairs(), scores.values(), unlinked_candidates(net), trial.expected,
                        k);
        }
    });
}

Test(kinds, best_links_of_a_node_are_those_from_it) {
    for_each_trial([](const RichNet &net, const Trial &trial) {
        if (!net.directed[0] && !net.two_mode()) {
            return;
        }
        const int node = net.rows.layers[0][0].first;
        Links own = unlinked_candidates(net);
        std::erase_if(own, [&](Link pair) { return pair.first != node; });
        PairVector links;
        RealVector scores;
        succeed(
            predict_links_per_node(trial.model, links.get(), scores.get(), 3, igraph_vss_1(node)));
        expect_best(links.pairs(), scores.values(), own, trial.expected, 3);
    });
}

Test(kinds, metrics_and_ranks_count_only_candidates) {
    for_each_trial([](const RichNet &net, const Trial &trial) {
        std::array<Links, 3> parts; // negatives, positives, and known links
        const Links unlinked = unlinked_candidates(net);
        for (std::size_t i = 0; i < unlinked.size(); ++i) {
            parts.at(i % 9 < 2 ? 1 + i % 9 : 0).push_back(unlinked[i]);
        }
        const auto &[rivals, positives, known] = parts;
        Links negatives = rivals;
        negatives.insert(negatives.end(), known.begin(), known.end());
        Evaluation result;
        succeed(evaluate_pairs(indexed(net), &result, 0, PairVector(positives).get(), nullptr,
                               trial.options, PairVector(known).get()));
        expect_metrics(result.mean, oracle::metrics(entries(trial.expected, positives),
                                                    entries(trial.expected, negatives)));
        const Ranks expected = oracle::ranks(net, trial.expected, positives, rivals);
        for (const auto field : {&Ranks::mrr, &Ranks::hits_at_1, &Ranks::hits_at_10}) {
            expect_close(1 + result.ranks.*field, 1 + expected.*field);
        }
    });
}

Test(kinds, hidden_links_leave_the_other_candidates_as_negatives) {
    for (const Kind kind : oracle::all_kinds()) {
        const RichNet net = oracle::random_rows(kind, 30, 90, 1);
        for (const Protocol protocol :
             {Protocol::uniform, Protocol::exclusive, Protocol::everywhere, Protocol::temporal}) {
            Evaluation result;
            succeed(
                evaluate_links(indexed(net, row_numbers(net)), &result, 0,
                               {.method = Method::pa, .protocol = protocol, .cold = Cold::keep}));
            cr_assert_eq(result.mean.negatives, unlinked_candidates(net).size());
        }
    }
}

Test(kinds, equal_weights_give_the_unweighted_scores) {
    const Net plain = oracle::grouped_layers(30, 3, 3, 1);
    RichNet net{plain, {}, {false, false, false}, {}, true};
    for (const Links &links : plain.layers) {
        net.weights.emplace_back(links.size(), 0.01 * static_cast<double>(links.size()));
    }
    Model model;
    succeed(fit_model(indexed(net), &model, 0, {.eta = {1, 2, 3}}));
    const Links pairs = oracle::all_pairs(plain.nodes);
    expect_scores(scores_of(model, pairs), pairs, oracle::maa(plain, {1, 2, 3}, DegreeRule::floor));
}

Test(kinds, an_edge_of_weight_zero_is_no_link) {
    const Net net = worked_example();
    RichNet padded{net, {{1, 1, 1, 1, 0}, {}, {}}, {false, false, false}, {}, false};
    padded.rows.layers[0].emplace_back(2, 4);
    Model model;
    succeed(fit_model(indexed(padded), &model, 0, {.eta = {1, 1, 1}}));
    const Links pairs = oracle::all_pairs(net.nodes);
    expect_scores(scores_of(model, pairs), pairs, oracle::maa(net, {1, 1, 1}, DegreeRule::floor));
}
