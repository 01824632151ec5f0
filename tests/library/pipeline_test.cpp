// The C++ forms of splits, features, own methods, doubt and completion.
#include "fixtures.hpp"

#include <linkplex/pipeline.hpp>
#include <linkplex/reconstruct.hpp>

namespace {

Multiplex village_network() {
    Multiplex network;
    succeed(read_multiplex(&network, {LINKPLEX_SOURCES "/examples/data/village.csv"}));
    return network;
}

constexpr std::size_t village_calls = 219;

} // namespace

Test(pipeline, a_function_is_tested_as_a_built_in_method) {
    const Multiplex network = village_network();
    const Options options{.method = Method::cn, .repeats = 2};
    const auto common_neighbours = [](const Multiplex &training, igraph_vector_int_t *pairs,
                                      igraph_vector_t *scores) {
        Model model;
        succeed(fit_model(training, &model, 0, {Method::cn}));
        return predict_links(model, pairs, scores, 10'000);
    };
    Evaluation own;
    Evaluation built_in;
    succeed(evaluate_function(network, &own, common_neighbours, 0, options));
    succeed(evaluate_links(network, &built_in, 0, options));
    expect_close(own.mean.auc, built_in.mean.auc);
    expect_close(own.ranks.mrr, built_in.ranks.mrr);
}

Test(pipeline, folds_hide_each_link_once) {
    std::vector<LinkSplit> splits;
    succeed(split_links(village_network(), &splits, 0, {.cold = Cold::keep, .folds = 3}));
    cr_assert_eq(splits.size(), 3U);
    for (const LinkSplit &split : splits) {
        cr_assert_eq(split.test_links.size(), 2 * village_calls / 3);
    }
}

Test(pipeline, examples_and_pairs_have_the_same_columns) {
    const Multiplex network = village_network();
    igraph_matrix_t features;
    succeed(igraph_matrix_init(&features, 0, 0));
    std::vector<std::string> of_examples;
    std::vector<std::string> of_pairs;
    std::vector<TrainingExample> examples;
    succeed(training_examples(network, &features, &of_examples, &examples, 0));
    cr_assert_eq(igraph_matrix_nrow(&features), std::ssize(examples));
    PairVector pairs({{0, 5}, {3, 9}});
    succeed(pair_features(network, &features, &of_pairs, pairs.get(), 0));
    cr_assert(of_pairs == of_examples);
    cr_assert_eq(igraph_matrix_size(&features), 2 * std::ssize(of_pairs));
    igraph_matrix_destroy(&features);
}

Test(pipeline, doubt_lists_all_links_in_rising_order) {
    PairVector links;
    RealVector scores;
    succeed(doubt_links(village_network(), links.get(), scores.get(), 0));
    cr_assert_eq(links.pairs().size(), village_calls);
    cr_assert(std::ranges::is_sorted(scores.values()));
}

Test(pipeline, draws_add_the_missing_fraction) {
    Completion completion;
    succeed(complete_network(village_network(), &completion, 0, 200));
    expect_close(completion.expected, village_calls / 4.0, 1e-3);
    double ends = 0;
    for (const auto &draw : completion.draws) {
        ends += static_cast<double>(draw.size());
    }
    expect_close(ends / 400, completion.expected, 0.05);
}

Test(pipeline, each_layer_but_the_target_has_a_loss) {
    std::vector<PartLoss> losses;
    succeed(layer_losses(village_network(), &losses, 0));
    cr_assert(losses.size() == 3 && std::isnan(losses[0].auc_loss));
    cr_assert_eq(losses[1].dropped_as + losses[2].dropped_as, 3);
}
