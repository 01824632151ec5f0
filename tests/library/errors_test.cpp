#include "fixtures.hpp"

#include <criterion/redirect.h>

#include <cmath>
#include <functional>

namespace {

/// The call must return the code and give the handler one line that holds `words`.
void expect_error(igraph_error_t code, const char *words,
                  const std::function<igraph_error_t(const Multiplex &)> &call) {
    const Multiplex example = indexed(worked_example());
    const Heard &heard = listen_to_igraph();
    cr_assert_eq(call(example), code, "expected: %s", words);
    cr_assert_eq(heard.errors.size(), 1);
    cr_assert(heard.errors[0].find(words) != std::string::npos, "%s", heard.errors[0].c_str());
    cr_assert(heard.errors[0].find('\n') == std::string::npos);
    cr_assert_eq(IGRAPH_FINALLY_STACK_SIZE(), 0);
}

igraph_error_t score_some(Layers layers, const Links &pairs, const Reals &eta) {
    return maa_pairs(layers, RealVector().get(), PairVector(pairs).get(), RealVector(eta).get());
}

} // namespace

Test(errors, name_bad_weights) {
    const std::vector<std::pair<Reals, const char *>> cases{
        {{1, -1, 1}, "zero or more"},       {{1, std::nan(""), 1}, "finite"},
        {{1, HUGE_VAL, 1}, "finite"},       {{0, 0, 0}, "all zeros"},
        {{1, 1}, "2 weights for 3 layers"}, {{}, "0 weights for 3 layers"}};
    for (const auto &[eta, words] : cases) {
        expect_error(IGRAPH_EINVAL, words, [&eta = eta](auto &layers) {
            return score_some(layers, {{1, 2}}, eta);
        });
    }
}

Test(errors, name_bad_nodes) {
    for (const int node : {-1, 7}) {
        expect_error(IGRAPH_EINVVID, "choose from 0 to 6", [&](auto &layers) {
            return score_some(layers, {{1, node}}, {1, 1, 1});
        });
        expect_error(IGRAPH_EINVVID, "choose from 0 to 6", [&](auto &layers) {
            return maa_top_per_node(layers, PairVector().get(), nullptr, 0, igraph_vss_1(node), 1,
                                    nullptr);
        });
    }
    expect_error(IGRAPH_EINVAL, "to itself", [](auto &layers) {
        return score_some(layers, {{2, 2}}, {1, 1, 1});
    });
    expect_error(IGRAPH_EINVAL, "unknown node 'x'", [](auto &layers) {
        return find_nodes(layers, PairVector().get(), {"1", "x"});
    });
}

Test(errors, name_bad_layers) {
    const Graphs small({3, {{}}});
    const Graphs large({4, {{}}});
    const std::vector<std::pair<std::vector<const igraph_t *>, const char *>> cases{
        {{small.layers.data(), large.layers.data()}, "has 4 nodes but layer 0 has 3"},
        {{small.layers.data(), nullptr}, "null pointer"},
        {{}, "no layers"}};
    for (const auto &[graphs, words] : cases) {
        expect_error(IGRAPH_EINVAL, words, [&graphs = graphs](auto &) {
            return score_some(graphs, {}, {1, 1});
        });
    }
    expect_error(IGRAPH_EINVAL, "choose from 0 to 2", [](auto &layers) {
        return maa_top(layers, PairVector().get(), nullptr, 3, 1, nullptr);
    });
}

Test(errors, name_bad_options) {
    const std::vector<std::pair<Options, const char *>> cases{
        {{.fraction = 1}, "between 0 and 1"},
        {{.fraction = 0.1}, "not testable"},
        {{.repeats = 0}, "repeats"},
        {{.threads = -1}, "threads"},
        {{.layer = 1}, "can score on one layer"},
        {{.method = Method::katz, .beta = -1}, "positive number"},
        {{.fraction = 0.5, .step = 0.3}, "must divide 1"},
        {{.fraction = 0.5, .step = 1e-4}, "too many to try"}};
    for (const auto &[options, words] : cases) {
        expect_error(IGRAPH_EINVAL, words, [&options = options](auto &layers) {
            Evaluation evaluation;
            return evaluate_links(layers, &evaluation, 0, options);
        });
    }
}

Test(errors, name_missing_objects_and_scores) {
    Metrics metrics;
    expect_error(IGRAPH_EINVAL, "'res' is a null pointer",
                 [](auto &layers) { return fit_model(layers, nullptr, 0); });
    expect_error(IGRAPH_EINVAL, "Multiplex is empty",
                 [](auto &) { return score_some(Multiplex(), {}, {1}); });
    expect_error(IGRAPH_EINVAL, "Model is empty",
                 [](auto &) { return predict_links({}, PairVector().get(), nullptr, 1); });
    expect_error(IGRAPH_EINVAL, "TriadTerms are empty",
                 [](auto &) { return maa_from_terms({}, RealVector().get(), nullptr); });
    expect_error(IGRAPH_EINVAL, "NaN", [&](auto &) {
        return ranking_metrics(RealVector({std::nan("")}).get(), RealVector({1}).get(), &metrics);
    });
    expect_error(IGRAPH_EINVAL, "no positive", [&](auto &) {
        return ranking_metrics(RealVector().get(), RealVector({1}).get(), &metrics);
    });
    expect_error(IGRAPH_EFILE, "cannot read",
                 [](Multiplex network) { return read_multiplex(&network, {"no/such/file.csv"}); });
}

Test(errors, return_a_code_when_no_handler_is_installed) {
    cr_redirect_stderr();
    cr_assert_eq(score_some(indexed(worked_example()), {{1, 1}}, {1, 1, 1}), IGRAPH_EINVAL);
}

Test(errors, spare_networks_without_nodes_or_links) {
    for (const int nodes : {0, 1, 5}) {
        for (const Method method : {Method::maa, Method::jc, Method::pa, Method::mkatz}) {
            PairVector links({{1, 2}});
            succeed(predict_links(fitted({nodes, {{}, {}}}, 0, {method}), links.get(), nullptr, 3));
            cr_assert(links.pairs().empty());
        }
    }
}
