#include "fixtures.hpp"
#include "methods/learned/logistic.hpp"

#include <cmath>
#include <numeric>
#include <set>

namespace {

std::vector<Explanation> explained(const Model &model, const Links &pairs) {
    std::vector<Explanation> explanations;
    succeed(explain_links(model, &explanations, PairVector(pairs).get()));
    return explanations;
}

double total(const std::vector<NamedValue> &parts) {
    return std::accumulate(parts.begin(), parts.end(), 0.0,
                           [](double sum, const NamedValue &part) { return sum + part.value; });
}

} // namespace

Test(logistic, recovers_the_odds_of_two_groups) {
    const detail::Examples examples{
        1,
        [](std::size_t row, std::span<float> values) { values[0] = row < 2 ? 0 : 1; },
        {100, 900, 600, 400},
        {true, false, true, false}};
    const detail::LinearModel model = fit_logistic(examples, 1e-9);
    expect_close(model.intercept, std::log(1 / 9.0), 1e-4);
    expect_close(model.intercept + model.slopes[0], std::log(6 / 4.0), 1e-4);
}

Test(learned, uses_links_in_other_layers_but_never_under_exclusive) {
    Net net = oracle::independent_layers(120, 2, 0.03, 1);
    net.layers[0].insert(net.layers[0].end(), net.layers[1].begin(), net.layers[1].end() - 30);
    cr_assert(evaluated(net, 0, {Method::learned}).mean.precision > 0.3);
    const Options exclusive{.method = Method::learned, .protocol = Protocol::exclusive};
    const Model model = fitted(net, 0, exclusive);
    for (const NamedValue &coefficient : model.coefficients()) {
        cr_assert(!coefficient.name.starts_with("linked in"));
    }
}

Test(learned, stays_small_with_many_layers) {
    const Model few = fitted(oracle::grouped_layers(40, 70, 3, 1), 0, {Method::learned});
    const Model many = fitted(oracle::grouped_layers(40, 140, 3, 1), 0, {Method::learned});
    cr_assert_eq(many.coefficients().size(), few.coefficients().size());
}

Test(learned, gives_probabilities_that_held_out_links_bear_out) {
    Net net = oracle::grouped_layers(1500, 3, 2, 1);
    std::set<Link> held_out;
    std::erase_if(net.layers[0], [&, row = 0](Link link) mutable {
        return row++ % 5 == 0 && held_out.insert(link).second;
    });
    const Model model = fitted(net, 0, {Method::learned});
    for (const int k : {300, 3000}) {
        PairVector links;
        RealVector scores;
        RealVector chances;
        succeed(predict_links(model, links.get(), scores.get(), k));
        succeed(link_probabilities(model, chances.get(), scores.get(), 0.2));
        const Reals each = chances.values();
        const double expected = std::reduce(each.begin(), each.end());
        const auto hits = std::ranges::count_if(links.pairs(),
                                                [&](Link link) { return held_out.contains(link); });
        cr_assert_float_eq(hits, expected, 3.5 * std::sqrt(expected), "%d of %f",
                           static_cast<int>(hits), expected);
    }
}

Test(learned, has_default_coefficients_for_a_tiny_layer) {
    const Multiplex layers = indexed(worked_example());
    const Heard &heard = listen_to_igraph();
    Model model;
    succeed(fit_model(layers, &model, 0, {Method::learned}));
    cr_assert(heard.warnings.find("default coefficients") != std::string::npos);
    cr_assert(heard.warnings.find("fewer than 10 training links") != std::string::npos);
    const Reals scores = scores_of(model, {{1, 2}, {0, 2}});
    cr_assert_gt(scores[0], scores[1]);
}

Test(saved_models, score_as_before_for_every_method_whatever_the_order_of_the_layers) {
    const Net net = oracle::grouped_layers(40, 3, 2, 1);
    const Links pairs = oracle::all_pairs(net.nodes);
    LinkColumns columns;
    succeed(multiplex_columns(indexed(net), &columns));
    Multiplex reordered;
    succeed(multiplex_from_columns(&reordered, columns, {.layers = {"2", "0", "1"}}));
    for (const Method method : all_methods) {
        const Model model = fitted(net, 1, {.method = method, .step = 0.1});
        std::string text;
        succeed(save_model(model, &text));
        Model loaded;
        succeed(load_model(indexed(net), &loaded, text));
        const Reals scores = scores_of(model, pairs);
        cr_assert(scores_of(loaded, pairs) == scores);
        succeed(load_model(reordered, &loaded, text));
        cr_assert(std::ranges::equal(scores_of(loaded, pairs), scores, [](double a, double b) {
            return std::abs(a - b) <= 1e-5 * (1 + std::abs(b));
        }));
    }
}

Test(saved_models, keep_their_candidates) {
    const Net net{4, {{{0, 1}, {1, 2}, {2, 3}}, {{0, 2}}}};
    std::string text;
    succeed(save_model(fitted(net, 0, {.method = Method::cn, .candidates = Candidates::unlinked}),
                       &text));
    Model loaded;
    succeed(load_model(indexed(net), &loaded, text));
    PairVector links;
    succeed(predict_links(loaded, links.get(), nullptr, 10));
    cr_assert(links.pairs() == Links({{0, 3}, {1, 3}}));
}

Test(models, tell_which_pairs_their_target_links) {
    detail::Owned<igraph_vector_bool_t, igraph_vector_bool_destroy> linked(igraph_vector_bool_init,
                                                                           0);
    succeed(are_linked(fitted(worked_example(), 0, {Method::cn}), linked.get(),
                       PairVector({{3, 1}, {1, 4}, {1, 2}}).get()));
    cr_assert(
        std::ranges::equal(std::span(VECTOR(*linked.get()), 3), std::array{true, false, false}));
}

Test(explanations, split_maa_by_the_kind_of_triad) {
    // 1 and 2 share 3 (layers 1+1, 2+1), 4 (2+3) and 5 (3+2).
    const Explanation parts =
        explained(fitted(worked_example(), 0, {.eta = {5, 3, 2}}), {{1, 2}})[0];
    expect_close(parts.shares[0].value, 0.5 * 0.5 / (1.6 * std::log(3)));
    expect_close(parts.shares[1].value, 0.5 * 0.3 / (1.6 * std::sqrt(std::log(3) * std::log(2))));
    cr_assert_eq(parts.shares[2].value, 0);
    cr_assert(parts.neighbours.size() == 3 && parts.neighbours[0].name == "3");
}

Test(explanations, add_up_to_the_score) {
    const Net net = oracle::grouped_layers(30, 4, 3, 1);
    const Links pairs = oracle::all_pairs(net.nodes);
    for (const Options &options :
         {Options{}, {.degree_rule = DegreeRule::shift}, {Method::learned}}) {
        const Model model = fitted(net, 1, options);
        const Reals scores = scores_of(model, pairs);
        const auto explanations = explained(model, pairs);
        for (std::size_t i = 0; i < pairs.size(); ++i) {
            const Explanation &parts = explanations[i];
            expect_close(total(parts.shares), scores[i], 1e-9);
            expect_close(total(parts.neighbours) + total(parts.features), scores[i], 1e-9);
            expect_close(total(parts.layers) + total(parts.features), scores[i], 1e-9);
        }
    }
}
