#include "api/arguments.hpp"
#include "fixtures.hpp"

#include <cmath>

namespace {

constexpr std::array neighbour_methods{Method::aa, Method::cn, Method::jc, Method::pa};

} // namespace

Test(baselines, follow_their_definitions_on_the_aggregate_and_on_one_layer) {
    for (int seed = 0; seed < 30; ++seed) {
        const Net net = oracle::untidy_network(seed);
        const Links pairs = oracle::all_pairs(net.nodes);
        const int last = net.layer_count() - 1;
        for (const Method method : neighbour_methods) {
            expect_scores(scores_of(fitted(net, 0, {method}), pairs), pairs,
                          oracle::baseline(net.aggregate(), method));
            expect_scores(scores_of(fitted(net, 0, {method, last}), pairs), pairs,
                          oracle::baseline(net.adjacency(last), method));
        }
    }
}

Test(baselines, from_the_sparse_kernel_equal_igraphs) {
    for (int seed = 0; seed < 40; ++seed) {
        const Net net = oracle::untidy_network(seed);
        const Links pairs = oracle::all_pairs(net.nodes);
        // Isolated nodes change no score, but make the network too large for igraph's matrices.
        const auto large = detail::Access::network(indexed({1001, net.layers}));
        for (const Method method : neighbour_methods) {
            const Reals igraphs = scores_of(fitted(net, 0, {method}), pairs);
            const detail::Predictor sparse({*large, 0, {method}});
            const auto wanted = pairs_from(large->snapshot, PairVector(pairs).get());
            const Reals by_pair = sparse.score(wanted);
            const Reals by_row = sparse.scorer().Scorer::score_pairs(wanted);
            for (std::size_t i = 0; i < pairs.size(); ++i) {
                expect_close(by_pair[i], igraphs[i]);
                expect_close(by_row[i], igraphs[i]);
            }
        }
    }
}

Test(katz, sums_the_series) {
    for (int seed = 0; seed < 20; ++seed) {
        const Net net = oracle::untidy_network(seed);
        const Links pairs = oracle::all_pairs(net.nodes);
        expect_scores(scores_of(fitted(net, 0, {.method = Method::katz, .beta = 0.02}), pairs),
                      pairs, oracle::katz(net.aggregate(), 0.02));
    }
}

Test(katz, refuses_a_diverging_beta_and_lowers_its_own) {
    // The largest eigenvalue of a complete graph is its degree.
    const Multiplex complete = indexed({251, {oracle::all_pairs(251)}});
    const Heard &heard = listen_to_igraph();
    Model model;
    cr_assert_eq(fit_model(complete, &model, 0, {.method = Method::katz, .beta = 1 / 250.0}),
                 IGRAPH_EINVAL);
    cr_assert(heard.errors.at(0).find("below 0.004") != std::string::npos);

    succeed(fit_model(complete, &model, 0, {.method = Method::katz}));
    cr_assert(heard.warnings.find("lowered beta") != std::string::npos);
    cr_assert(std::isfinite(scores_of(model, {{0, 1}})[0]));
}

Test(katz, refuses_all_pairs_of_a_large_network_but_scores_a_few) {
    Net ring{200'000, {{}}};
    for (int node = 0; node < ring.nodes; ++node) {
        ring.layers[0].emplace_back(node, (node + 1) % ring.nodes);
    }
    const Model model = fitted(ring, 0, {.method = Method::katz});
    const Heard &heard = listen_to_igraph();
    cr_assert_eq(predict_links(model, PairVector().get(), nullptr, 10), IGRAPH_EINVAL);
    cr_assert(heard.errors.at(0).find("select fewer nodes") != std::string::npos);
    expect_close(scores_of(model, {{5, 7}})[0], 0.005 * 0.005, 1e-3);
}

Test(mkatz, sums_walks_that_change_layer) {
    const Net net = oracle::independent_layers(25, 3, 0.12, 1);
    const Reals eta{5, 0, 2};
    const auto weight = [&](int a) {
        return eta[a] / std::sqrt(oracle::mean_degree(net.adjacency(a)));
    };
    Matrix steps(net.nodes, Reals(net.nodes));
    for (int layer = 0; layer < 3; ++layer) {
        for (const auto &[u, v] : net.layers[layer]) {
            steps[v][u] = steps[u][v] += weight(layer) / (weight(0) + weight(1) + weight(2));
        }
    }
    const Links pairs = oracle::all_pairs(net.nodes);
    const Model model = fitted(net, 0, {.method = Method::mkatz, .eta = eta, .beta = 0.05});
    expect_scores(scores_of(model, pairs), pairs, oracle::katz(steps, 0.05));
}

Test(mkatz, on_one_layer_is_katz) {
    const Net net = oracle::independent_layers(40, 1, 0.1, 1);
    const Links pairs = oracle::all_pairs(net.nodes);
    cr_assert(scores_of(fitted(net, 0, {Method::mkatz}), pairs) ==
              scores_of(fitted(net, 0, {Method::katz}), pairs));
}
