#include "api/arguments.hpp"
#include "fixtures.hpp"
#include "measure/estimates.hpp"
#include "measure/sampling.hpp"
#include "methods/learned/features.hpp"
#include "methods/learned/layout.hpp"
#include "methods/learned/logistic.hpp"
#include "methods/learned/shortlist.hpp"
#include "problem/splits.hpp"

#include <cmath>
#include <map>
#include <numeric>
#include <set>

namespace {

using Values = std::map<std::string, double>;

double degree(const Matrix &links, int node) {
    return std::accumulate(links[node].begin(), links[node].end(), 0.0);
}

/// Paths u - w - x - v with a first step in `first`, damped by the degrees of w and x.
double three_step_paths(const Matrix &first, const Matrix &links, int u, int v) {
    double sum = 0;
    for (int w = 0; w < static_cast<int>(links.size()); ++w) {
        for (int x = 0; first[u][w] == 1 && x < static_cast<int>(links.size()); ++x) {
            sum += links[w][x] * links[x][v] == 1
                       ? 1 / std::sqrt(degree(links, w) * degree(links, x))
                       : 0;
        }
    }
    return sum;
}

/// Some features of each family, for the target layer 0, taken with the pair's own links removed.
Values naive_features(Net net, Link pair) {
    const auto [u, v] = pair;
    Values values{{"linked in 1", net.adjacency(1)[u][v]}};
    for (Links &links : net.layers) {
        std::erase(links, pair);
    }
    const Matrix target = net.adjacency(0);
    const Matrix all = net.aggregate();
    const auto starting =
        std::minmax({three_step_paths(target, all, u, v), three_step_paths(target, all, v, u)});
    values["fewer three-step paths that start in 0"] = std::sqrt(starting.first);
    values["more three-step paths that start in 0"] = std::sqrt(starting.second);
    values["three-step paths in 0"] = std::sqrt(three_step_paths(target, target, u, v));
    values["three-step paths in all layers"] = std::sqrt(three_step_paths(all, all, u, v));
    values["Jaccard in 0"] = oracle::baseline(target, Method::jc)[u][v];
    values["Jaccard in all layers"] = oracle::baseline(all, Method::jc)[u][v];
    values["larger degree in 0"] = std::log1p(std::max(degree(target, u), degree(target, v)));
    return values;
}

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

Test(features, equal_their_definitions_without_the_pairs_own_links) {
    const Net net = oracle::independent_layers(18, 2, 0.25, 1);
    const auto network = detail::Access::network(indexed(net));
    const detail::Problem problem(*network, 0, {Method::learned});
    const detail::Features features(problem, choose_layout(problem));
    detail::Features::Observer observer(features);
    for (const Link &pair : oracle::all_pairs(net.nodes)) {
        observer.move_to(network->snapshot.node_of(pair.first), detail::End::source);
        Values values;
        for (const auto [slot, value] :
             observer.values(network->snapshot.node_of(pair.second)).entries()) {
            values[features.list()[slot].name] = value;
        }
        for (const auto &[name, expected] : naive_features(net, pair)) {
            cr_assert(std::ranges::count(features.list(), name, &detail::Feature::name) == 1, "%s",
                      name.c_str());
            // The paths are summed in fixed point.
            expect_close(values[name], expected, 1e-4);
        }
    }
}

Test(logistic, recovers_the_odds_of_two_groups) {
    const detail::Examples examples{
        1, {0, 0, 1, 1}, {100, 900, 600, 400}, {true, false, true, false}};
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

Test(learned, by_its_shortcuts_agrees_with_scoring_all_pairs) {
    const auto network = detail::Access::network(indexed(oracle::grouped_layers(150, 3, 3, 1)));
    const detail::Problem problem(*network, 0, {Method::learned});
    const detail::Predictor predictor(problem);
    const detail::Scorer *scorer = &predictor.scorer();
    const detail::PairSpace space = problem.all_pairs();
    const detail::LinkQuery query{space, detail::Excluded::target_links, 50};
    const auto best = best_links(*scorer, query);
    cr_assert(std::ranges::equal(best_links(*scorer->shortlist(query), query), best, {},
                                 &detail::ScoredPair::pair, &detail::ScoredPair::pair));
}

Test(learned, switches_to_a_shortlist_and_a_sample_on_a_large_network) {
    const Net net = oracle::grouped_layers(11'000, 2, 2, 1);
    const Model model = fitted(net, 0, {Method::learned});
    const Heard &heard = listen_to_igraph();
    PairVector links;
    RealVector scores;
    succeed(predict_links_per_node(model, links.get(), scores.get(), 10));
    cr_assert(heard.warnings.find("shortlist") != std::string::npos);

    // A few rows are scored in full.
    constexpr int sampled = 200;
    PairVector exact;
    succeed(predict_links_per_node(model, exact.get(), nullptr, 10, igraph_vss_range(0, sampled)));
    const Links listed = links.pairs();
    const std::set<Link> found(listed.begin(), listed.end());
    cr_assert_geq(
        std::ranges::count_if(exact.pairs(), [&](Link link) { return found.contains(link); }),
        sampled * 10 * 99 / 100);
}

Test(learned, shortlists_the_best_links_of_a_large_network) {
    const Net net = oracle::grouped_layers(4000, 9, 4, 1);
    const Model model = fitted(net, 0, {Method::learned});
    const Heard &heard = listen_to_igraph();
    PairVector links;
    succeed(predict_links(model, links.get(), nullptr, 1000));
    cr_assert(heard.warnings.find("within two steps") != std::string::npos);
    const Links listed = links.pairs();
    const std::set<Link> found(listed.begin(), listed.end());
    succeed(predict_links(fitted(net, 0, {.method = Method::learned, .exact = true}), links.get(),
                          nullptr, 1000));
    cr_assert_geq(
        std::ranges::count_if(links.pairs(), [&](Link link) { return found.contains(link); }), 990);
}

Test(learned, estimates_from_a_sample_what_ranking_all_pairs_gives) {
    const auto network = detail::Access::network(indexed(oracle::grouped_layers(1800, 2, 2, 1)));
    const detail::Problem whole(*network, 0, {Method::learned});
    const detail::Split split = test_split(whole);
    const detail::Predictor predictor(whole.trained_on(split.training));
    const Metrics all = predictor.rank(split.hidden).metrics();
    const Metrics sample =
        rank_against_sample(predictor.scorer(), predictor.problem().tested_pairs(), split.hidden, 1)
            .metrics();
    cr_assert_neq(sample.auc, all.auc);
    cr_assert_float_eq(sample.auc, all.auc, 0.002);
    cr_assert_float_eq(sample.precision, all.precision, 0.01);
    expect_close(sample.negatives, all.negatives, 1e-9);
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
