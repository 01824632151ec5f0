// With a tiny budget a small network takes each path of a large one, and is held to the full
// result.
#include "api/arguments.hpp"
#include "fixtures.hpp"
#include "measure/within_budget.hpp"
#include "methods/learned/first_pass.hpp"
#include "methods/learned/model.hpp"
#include "methods/predictor.hpp"
#include "network/locality.hpp"
#include "problem/splits.hpp"
#include "write/model_file.hpp"

#include <set>

namespace {

using detail::Predictor;
using detail::Problem;
using detail::WorkBudget;

/// A method fitted with the whole budget on one split of a small network.
struct SmallCase {
    explicit SmallCase(const Options &options, int nodes = 400)
        : network(detail::Access::network(indexed(oracle::grouped_layers(nodes, 3, 3, 1)))),
          whole(*network, 0, options), split(test_split(whole)),
          problem(with_budget(WorkBudget::unlimited())),
          parameters(Predictor::fit_method(problem, detail::FitFor::test).parameters) {}

    [[nodiscard]] Problem with_budget(const WorkBudget &budget) const {
        Problem own = whole.trained_on(split.training);
        own.budget = budget;
        return own;
    }

    [[nodiscard]] Metrics metrics(const WorkBudget &budget) const {
        const Predictor predictor(with_budget(budget), parameters);
        return rank_within_budget(predictor.scorer(), predictor.problem(), split.hidden).metrics();
    }

    /// The share of the best links that a shortlist finds. It must say that it is one.
    [[nodiscard]] double share_found(const WorkBudget &budget, std::size_t k, bool per_node,
                                     const char *words) const {
        std::set<detail::Pair> found;
        const Heard &heard = listen_to_igraph();
        succeed(detail::guarded(0, [&] {
            for (const auto &link :
                 Predictor(with_budget(budget), parameters).best(k, per_node, {})) {
                found.insert(link.pair);
            }
        }));
        cr_assert(heard.warnings.find(words) != std::string::npos, "%s", heard.warnings.c_str());
        const auto best = Predictor(problem, parameters).best(k, per_node, {});
        return static_cast<double>(std::ranges::count_if(
                   best, [&](const auto &link) { return found.contains(link.pair); })) /
               static_cast<double>(best.size());
    }

    std::shared_ptr<const detail::Network> network;
    Problem whole;
    detail::Split split;
    Problem problem;
    detail::SharedParameters parameters;
};

WorkBudget impatient() {
    return {.short_wait = 0, .wait_for_best = 0, .long_wait = 0};
}

} // namespace

Test(budget, sieves_hold_the_best_links) {
    SmallCase small({Method::learned});
    WorkBudget budget = impatient();
    budget.pairs_shortlisted = 0;
    budget.probed_partners = 150;
    small.parameters =
        Predictor::fit_method(small.with_budget(budget), detail::FitFor::use).parameters;
    cr_assert_geq(small.share_found(budget, 200, false, "near or popular"), 0.99);
    cr_assert_geq(small.share_found(budget, 5, true, "near or popular"), 0.97);
}

Test(budget, the_first_pass_narrows_before_its_pairs_fill_the_memory) {
    const WorkBudget budget;
    const detail::Sieves wide{.kept = {600, 600, 600}};
    const auto kept = [&](std::size_t nodes) { return first_sieve(wide, budget, nodes).kept; };
    cr_assert_eq(kept(50'000), 150);
    cr_assert_leq(kept(1'000'000) * 1'000'000, budget.most_pairs_shortlisted);
    cr_assert_eq(kept(100'000'000), budget.narrowest_first_pass);
}

Test(budget, exact_brings_back_the_rules_of_a_large_layer) {
    const auto network = detail::Access::network(indexed(oracle::grouped_layers(400, 1, 1, 1)));
    for (const bool exact : {false, true}) {
        Problem problem(*network, 0, {.method = Method::learned, .exact = exact});
        // As if the network had a million times its links.
        problem.budget.arcs_for_rules_of_one_layer /= 1e6;
        cr_assert_eq(choose_layout(problem).has("typed_path"), exact);
    }
}

Test(budget, leaving_a_layer_out_makes_no_room_for_another_block) {
    const auto network = detail::Access::network(indexed(oracle::grouped_layers(400, 3, 3, 1)));
    Problem problem(*network, 0, {Method::learned});
    problem.budget.links_for_choice_of_blocks = 0;
    problem.budget.nodes_for_choice_of_blocks = 0;
    problem.budget.links_for_latent_groups =
        static_cast<double>(network->snapshot.link_count() - 1);
    const detail::Snapshot rest = network->snapshot.all_but(2).compacted();
    cr_assert(choose_layout(problem.trained_on(rest)).has("latent_group"));
    for (const Problem &own : {problem, problem.trained_on(rest)}) {
        with_own_layout(own, [](const Problem &, const detail::FeatureLayout &layout) {
            cr_assert_not(layout.has("latent_group"));
        });
    }
}

Test(budget, the_order_of_work_has_each_node_once_and_linked_ones_together) {
    const auto network = detail::Access::network(indexed(oracle::grouped_layers(400, 3, 3, 1)));
    const detail::Snapshot &links = network->snapshot;
    std::vector<detail::Node> nodes(links.node_count());
    for (detail::Node i = 0; i < nodes.size(); ++i) {
        nodes[i] = i * 37 % links.node_count();
    }
    const auto linked_to_next = [&](const std::vector<detail::Node> &order) {
        int count = 0;
        for (std::size_t i = 1; i < order.size(); ++i) {
            count += links.find_arc({order[i - 1], order[i]}) ? 1 : 0;
        }
        return count;
    };
    const std::vector<detail::Node> order = by_community(links, nodes);
    cr_assert(std::ranges::is_permutation(order, nodes));
    cr_assert_lt(linked_to_next(nodes), 40);
    cr_assert_gt(linked_to_next(order), 200);
}

Test(budget, a_shortlist_that_misses_the_best_is_widened) {
    SmallCase small({Method::learned}, 1200);
    auto model = std::make_shared<detail::LearnedModel>(
        dynamic_cast<const detail::LearnedModel &>(*small.parameters));
    model->sieves = {.peers = 0, .kept = {2, 2, 2}};
    small.parameters = model;
    WorkBudget budget = impatient();
    cr_assert_geq(small.share_found(budget, 10, true, "on 64 probes it held"), 0.95);
    cr_assert_geq(small.share_found(budget, 80, true, ""), 0.95);
    budget.share_checked = 0;
    cr_assert_lt(small.share_found(budget, 80, true, "on 64 probes it held"), 0.9);
}

Test(budget, a_shortlisted_list_depends_on_no_other_node_or_thread) {
    const SmallCase small({Method::learned});
    const auto lists = [&](int threads, const std::optional<std::vector<detail::Node>> &nodes) {
        const detail::ThreadLimit limit(threads);
        std::map<detail::Pair, double> scores;
        for (const auto &link :
             Predictor(small.with_budget(impatient()), small.parameters).best(5, true, nodes)) {
            if (link.pair.u == 7 || link.pair.u == 300) {
                scores[link.pair] = link.score;
            }
        }
        return scores;
    };
    cr_assert_eq(lists(1, {}).size(), 10);
    cr_assert(lists(1, {}) == lists(3, {{300, 7}}));
}

Test(budget, a_model_that_is_fitted_on_lists_is_explained_and_saved_whole) {
    SmallCase small({Method::learned});
    const double plain = small.metrics({}).auc;
    small.parameters =
        Predictor::fit_method(small.with_budget({.partners_for_lists = 0}), detail::FitFor::use)
            .parameters;
    cr_assert(model_text(Predictor(small.problem, small.parameters)).find("ramp") !=
              std::string::npos);
    cr_assert_gt(small.metrics({}).auc, plain - 0.005);

    const Predictor predictor(small.problem, small.parameters);
    const Predictor loaded(small.problem,
                           parse_model(model_text(predictor), "", *small.network).parameters.at(0));
    const std::vector<double> scores = predictor.score(small.split.hidden);
    cr_assert(loaded.score(small.split.hidden) == scores);
    const auto explanations = predictor.explain(small.split.hidden);
    for (std::size_t i = 0; i < scores.size(); ++i) {
        double sum = 0;
        for (const NamedValue &share : explanations[i].shares) {
            sum += share.value;
        }
        expect_close(sum, scores[i], 1e-9);
    }
}

Test(budget, the_shortlist_by_maa_holds_the_best_links) {
    const SmallCase small({Method::learned});
    WorkBudget budget = impatient();

    budget.paths_in_long_pass = 0;
    budget.best_by_maa = 1000;
    budget.linked_elsewhere = 1200;
    cr_assert_geq(small.share_found(budget, 100, false, "by MAA"), 0.97);
}

Test(budget, a_sample_of_pairs_estimates_the_metrics) {
    const SmallCase small({Method::learned});
    WorkBudget budget = impatient();
    budget.fewest_estimate_pairs = budget.most_estimate_pairs = 20'000;
    const Metrics all = small.metrics(WorkBudget::unlimited());
    const Metrics sample = small.metrics(budget);
    cr_assert_neq(sample.auc, all.auc);
    cr_assert_float_eq(sample.auc, all.auc, 0.004);
    cr_assert_float_eq(sample.precision, all.precision, 0.03);
    expect_close(sample.negatives, all.negatives, 1e-9);
}

Test(budget, a_sample_of_rows_estimates_the_metrics_of_katz) {
    const SmallCase small({Method::katz});
    const Predictor predictor(small.problem, small.parameters);
    WorkBudget budget;
    budget.short_wait = 260 * predictor.scorer().rough()->row_seconds(small.problem.tested_pairs());
    const double all = small.metrics(WorkBudget::unlimited()).auc;
    cr_assert_neq(small.metrics(budget).auc, all);
    cr_assert_float_eq(small.metrics(budget).auc, all, 0.02);
    budget.short_wait /= 2;
    cr_assert_throw((void)small.metrics(budget), detail::Unsuitable);
}

Test(budget, some_links_estimate_the_ranks) {
    const SmallCase small({.eta = {1, 1, 1}}, 1000);
    const Predictor predictor(small.problem, small.parameters);
    const auto mrr = [&](const WorkBudget &budget) {
        return local_ranks_within_budget(predictor.scorer(), small.with_budget(budget),
                                         small.split.hidden, {})
            .mrr;
    };
    const WorkBudget few{.ranked_links = small.split.hidden.size() / 2};
    cr_assert_neq(mrr(few), mrr(WorkBudget::unlimited()));
    cr_assert_float_eq(mrr(few), mrr(WorkBudget::unlimited()), 1 / std::sqrt(few.ranked_links));
}

Test(budget, weights_from_a_sample_and_a_search_are_as_good) {
    SmallCase small({});
    const double full = small.metrics(WorkBudget::unlimited()).auc;
    const WorkBudget tiny{.paths_for_tuning = 0,
                          .sampled_links = 100,
                          .sampled_pairs = 2000,
                          .fewest_sampled_pairs = 2000,
                          .pairs_for_grid = 0,
                          .weights_moved_singly = 0};
    const Heard &heard = listen_to_igraph();
    succeed(detail::guarded(0, [&] {
        small.parameters =
            Predictor::fit_method(small.with_budget(tiny), detail::FitFor::test).parameters;
    }));
    cr_assert(heard.warnings.find("sample of up to 100") != std::string::npos);
    cr_assert_float_eq(small.metrics(WorkBudget::unlimited()).auc, full, 0.005);
}

Test(budget, baselines_are_the_same_without_igraph) {
    for (const Method method : {Method::aa, Method::cn, Method::jc, Method::pa}) {
        const SmallCase small({method}, 100);
        expect_metrics(small.metrics({.nodes_for_igraph = 0}), small.metrics({}));
    }
}

Test(budget, learned_says_which_features_it_does_without) {
    const SmallCase small({Method::learned}, 100);
    const WorkBudget tiny{
        .paths_for_similar_nodes = 0, .paths_for_clustering = 0, .arcs_in_walks = 0};
    const Heard &heard = listen_to_igraph();
    succeed(detail::guarded(0, [&] {
        const std::size_t fewer =
            Predictor(small.with_budget(tiny)).parameters().coefficients().size();
        cr_assert_lt(fewer, small.parameters->coefficients().size());
    }));
    cr_assert(heard.warnings.find("without similar nodes, clustering and walks") !=
              std::string::npos);
}
