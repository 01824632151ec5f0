#include "fixtures.hpp"

#include <algorithm>
#include <numeric>
#include <random>

namespace {

Reals maa_of(const Net &net, const Links &pairs, const Reals &eta, MaaOptions options = {}) {
    RealVector scores;
    succeed(maa_pairs(Graphs(net).layers, scores.get(), PairVector(pairs).get(),
                      RealVector(eta).get(), options));
    return scores.values();
}

template <class Check>
void for_untidy_networks(int count, Check check) {
    for (int seed = 0; seed < count; ++seed) {
        const Net net = oracle::untidy_network(seed);
        for (const DegreeRule rule : {DegreeRule::floor, DegreeRule::shift}) {
            check(net, oracle::random_eta(net.layer_count(), seed), rule);
        }
    }
}

} // namespace

Test(maa, gives_the_worked_example_under_both_rules) {
    const Links pairs{{1, 2}, {2, 6}, {3, 5}, {1, 6}};
    const Reals floor{0.374598592, 0.062470528, 0.527261834, 0.048089835};
    const Reals shift{0.320076282, 0.039414515, 0.514412326, 0.048089835};
    const Reals eta{0.5, 0.3, 0.2};
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        expect_close(maa_of(worked_example(), pairs, eta)[i], floor[i], 2e-8);
        expect_close(maa_of(worked_example(), pairs, eta, {DegreeRule::shift})[i], shift[i], 2e-8);
    }
}

Test(maa, scores_pairs_as_the_formula_does) {
    for_untidy_networks(100, [](const Net &net, const Reals &eta, DegreeRule rule) {
        const Links pairs = oracle::all_pairs(net.nodes);
        expect_scores(maa_of(net, pairs, eta, {rule}), pairs, oracle::maa(net, eta, rule));
    });
}

Test(maa, fills_a_matrix_as_the_formula_does) {
    for_untidy_networks(60, [](const Net &net, const Reals &eta, DegreeRule rule) {
        const Matrix expected = oracle::maa(net, eta, rule);
        detail::OwnedMatrix matrix(igraph_matrix_init, 0, 0);
        succeed(maa_matrix(Graphs(net).layers, matrix.get(), igraph_vss_range(1, net.nodes),
                           RealVector(eta).get(), {rule}));
        cr_assert_eq(igraph_matrix_nrow(matrix.get()), net.nodes - 1);
        for (int u = 1; u < net.nodes; ++u) {
            for (int v = 0; v < net.nodes; ++v) {
                expect_close(MATRIX(*matrix.get(), u - 1, v), expected[u][v]);
            }
        }
    });
}

Test(maa, reuses_triad_terms_for_any_weights) {
    for_untidy_networks(40, [](const Net &net, const Reals &, DegreeRule rule) {
        const Links pairs = oracle::all_pairs(net.nodes);
        TriadTerms terms;
        succeed(triad_terms(Graphs(net).layers, &terms, PairVector(pairs).get(), {rule}));
        for (int seed = 0; seed < 2; ++seed) {
            const Reals eta = oracle::random_eta(net.layer_count(), seed);
            RealVector scores;
            succeed(maa_from_terms(terms, scores.get(), RealVector(eta).get()));
            expect_scores(scores.values(), pairs, oracle::maa(net, eta, rule));
        }
    });
}

Test(maa, on_one_layer_is_igraphs_adamic_adar_over_the_mean_degree) {
    for (int seed = 0; seed < 10; ++seed) {
        const Net net = oracle::independent_layers(40, 3, 0.1, seed);
        detail::OwnedMatrix igraphs(igraph_matrix_init, 0, 0);
        succeed(igraph_similarity_inverse_log_weighted(&Graphs(net).layers[1], igraphs.get(),
                                                       igraph_vss_all(), IGRAPH_ALL));
        const Links pairs = oracle::all_pairs(net.nodes);
        const double density = oracle::mean_degree(net.adjacency(1));
        for (const DegreeRule rule : {DegreeRule::floor, DegreeRule::shift}) {
            const Reals scores = maa_of(net, pairs, {0, 1, 0}, {rule});
            for (std::size_t i = 0; i < pairs.size(); ++i) {
                expect_close(scores[i],
                             MATRIX(*igraphs.get(), pairs[i].first, pairs[i].second) / density);
            }
        }
    }
}

Test(maa, is_symmetric) {
    for_untidy_networks(30, [](const Net &net, const Reals &eta, DegreeRule rule) {
        const Links pairs = oracle::all_pairs(net.nodes);
        Links reversed = pairs;
        for (auto &[u, v] : reversed) {
            std::swap(u, v);
        }
        cr_assert(maa_of(net, pairs, eta, {rule}) == maa_of(net, reversed, eta, {rule}));
    });
}

Test(maa, is_unchanged_by_renumbering_nodes_and_reordering_layers) {
    for_untidy_networks(40, [](const Net &net, const Reals &eta, DegreeRule rule) {
        std::vector<int> new_id(net.nodes);
        std::iota(new_id.begin(), new_id.end(), 0);
        std::ranges::shuffle(new_id, std::mt19937(net.nodes));
        const auto renumbered = [&](Links links) {
            for (Link &link : links) {
                link = {new_id[link.first], new_id[link.second]};
            }
            return links;
        };
        Net other{net.nodes, {net.layers.rbegin(), net.layers.rend()}};
        std::ranges::transform(other.layers, other.layers.begin(), renumbered);

        const Links pairs = oracle::all_pairs(net.nodes);
        const Reals before = maa_of(net, pairs, eta, {rule});
        const Reals after = maa_of(other, renumbered(pairs), {eta.rbegin(), eta.rend()}, {rule});
        for (std::size_t i = 0; i < pairs.size(); ++i) {
            expect_close(after[i], before[i]);
        }
    });
}

Test(maa, gives_a_self_loop_no_score) {
    const Net net{3, {{{0, 1}, {1, 1}}}};
    for (const DegreeRule rule : {DegreeRule::floor, DegreeRule::shift}) {
        cr_assert(maa_of(net, oracle::all_pairs(3), {1}, {rule}) == Reals(3, 0));
    }
}

Test(maa, takes_four_hundred_layers) {
    const Net net = oracle::independent_layers(6, 400, 0.1, 1);
    const Links pairs = oracle::all_pairs(net.nodes);
    const Reals eta = oracle::random_eta(400, 1);
    expect_scores(maa_of(net, pairs, eta), pairs, oracle::maa(net, eta, DegreeRule::floor), 1e-11);
}

Test(maa, takes_layers_in_any_container_and_direction) {
    const Net net = oracle::independent_layers(12, 2, 0.3, 1);
    const Graphs graphs(net, true);
    const std::vector<const igraph_t *> pointers{&graphs.layers.front(), &graphs.layers.back()};
    detail::Owned<igraph_graph_list_t, igraph_graph_list_destroy> list(igraph_graph_list_init, 0);
    const Multiplex multiplex = indexed(net);
    succeed(multiplex_layers(multiplex, list.get()));

    const Links pairs = oracle::all_pairs(net.nodes);
    for (const Layers layers : {Layers(graphs.layers), Layers(pointers), Layers(list.get()),
                                Layers(*list.get()), Layers(multiplex)}) {
        RealVector scores;
        succeed(maa_pairs(layers, scores.get(), PairVector(pairs).get(), nullptr));
        expect_scores(scores.values(), pairs, oracle::maa(net, {1, 1}, DegreeRule::floor));
    }
}
