#include "api/arguments.hpp"
#include "fixtures.hpp"
#include "measure/sampling.hpp"
#include "methods/maa/validation.hpp"

#include <algorithm>
#include <numeric>

Test(tuning, tries_the_whole_grid_in_lexicographic_order) {
    const Tuning tuning = tuned(oracle::grouped_layers(40, 3, 2, 1), 0, {});
    cr_assert_eq(tuning.surface.size(), 5151);
    cr_assert(tuning.surface.front().eta == (Reals{0, 0, 1}));
    cr_assert(std::ranges::is_sorted(tuning.surface, {}, &WeightTrial::eta));
    cr_assert(tuning.best.auc >=
              std::ranges::max(tuning.surface, {}, &WeightTrial::auc).auc - 1e-12);
}

Test(tuning, measures_each_trial_as_evaluation_does) {
    // Up to six layers the terms are stored in one way, and from seven in another.
    for (const int layers : {3, 8}) {
        const Net net = oracle::grouped_layers(50, layers, 2, 1);
        for (const DegreeRule rule : {DegreeRule::floor, DegreeRule::shift}) {
            Options options{.degree_rule = rule, .protocol = Protocol::paper};
            const std::vector<WeightTrial> surface = tuned(net, 0, options).surface;
            for (std::size_t i = 0; i < surface.size(); i += 1 + surface.size() / 40) {
                options.eta = surface[i].eta;
                const Metrics metrics = evaluated(net, 0, options).mean;
                expect_close(surface[i].auc, metrics.auc);
                expect_close(1 + surface[i].precision, 1 + metrics.precision);
            }
        }
    }
}

Test(tuning, of_many_layers_beats_equal_weights_and_every_single_layer) {
    const Net net = oracle::grouped_layers(80, 12, 3, 1);
    const auto network = detail::Access::network(indexed(net));
    std::vector<Reals> rivals(13, Reals(12, 0));
    rivals[12].assign(12, 1 / 12.0);
    for (std::size_t layer = 0; layer < 12; ++layer) {
        rivals[layer][layer] = 1;
    }
    const Tuning for_auc = tuned(net, 0, {});
    const Tuning for_precision = tuned(net, 0, {.objective = Objective::precision});
    for (const WeightTrial &rival : detail::Validation({*network, 0, {}}).run(rivals)) {
        cr_assert(for_auc.best.auc >= rival.auc);
        cr_assert(for_precision.best.precision >= rival.precision);
    }
    const Reals &eta = for_auc.best.eta;
    expect_close(std::accumulate(eta.begin(), eta.end(), 0.0), 1);
    cr_assert(eta[0] + eta[1] + eta[2] > 0.5, "the related layers should get most of the weight");
    cr_assert(tuned(net, 0, {}).best.eta == eta);
}

Test(tuning, loses_auc_without_a_related_layer_but_not_without_its_twin) {
    Net net = oracle::grouped_layers(200, 3, 2, 1);
    const Reals loss = tuned(net, 0, {.step = 0.05}).auc_loss;
    cr_assert(loss[1] > 0.02 && loss[2] < loss[1] / 2);
    net.layers[2] = net.layers[1];
    const Reals twins = tuned(net, 0, {.step = 0.05}).auc_loss;
    cr_assert(twins[1] < 1e-9 && twins[2] < 1e-9);
}

Test(tuning, on_a_sample_says_so_and_estimates_the_exact_auc) {
    const Net net = oracle::grouped_layers(2000, 10, 4, 1);
    const Multiplex layers = indexed(net);
    const Heard &heard = listen_to_igraph();
    Options options{.protocol = Protocol::paper, .step = 0.5};
    Tuning tuning;
    succeed(tune_weights(layers, &tuning, 0, options));
    cr_assert(heard.warnings.find("tuned on a sample") != std::string::npos);
    options.eta = tuning.best.eta;
    cr_assert_float_eq(tuning.best.auc, evaluated(net, 0, options).mean.auc, 0.002);
}

Test(tuning, falls_back_on_equal_weights_for_a_layer_too_small_to_validate) {
    const Multiplex layers = indexed(worked_example());
    const Heard &heard = listen_to_igraph();
    Model model;
    succeed(fit_model(layers, &model, 0));
    cr_assert(model.eta() == Reals(3, 1 / 3.0));
    cr_assert(heard.warnings.find("using equal weights") != std::string::npos);
}

Test(tuning, slopes_of_the_terms_are_those_of_their_scores) {
    for (const int layers : {3, 8}) {
        const auto network =
            detail::Access::network(indexed(oracle::grouped_layers(30, layers, 2, 1)));
        const auto pairs = detail::PairSpace(network->snapshot, 0).sample(200, 1);
        const auto terms = collect_terms(network->snapshot, DegreeRule::floor, pairs);
        const Reals pulls = oracle::random_eta(static_cast<int>(pairs.size()), 2);
        const Reals eta = oracle::random_eta(layers, 3);
        Reals slopes(eta.size());
        terms->add_slopes(eta, pulls, slopes);
        for (std::size_t layer = 0; layer < eta.size(); ++layer) {
            const auto sum_at = [&](double change) {
                Reals moved = eta;
                moved[layer] += change;
                Reals scores;
                terms->score(moved, scores);
                return std::inner_product(scores.begin(), scores.end(), pulls.begin(), 0.0);
            };
            // This difference is exact for a quadratic.
            expect_close(slopes[layer], 2 * sum_at(1) - 1.5 * sum_at(0) - 0.5 * sum_at(2), 1e-6);
        }
    }
}

Test(tuning, negatives_drawn_by_their_paths_stand_for_all_that_share_a_neighbour) {
    const auto network = detail::Access::network(indexed(oracle::grouped_layers(1000, 4, 2, 1)));
    const detail::PairSpace space(network->snapshot, 0);
    const detail::Negatives negatives(space, {}, 1);
    const Reals weights = negatives.near_by_paths(20'000).weights;
    expect_close(std::accumulate(weights.begin(), weights.end(), 0.0),
                 static_cast<double>(negatives.near(std::nullopt).pairs.size()), 0.02);
}

Test(tuning, by_search_or_ascent_does_as_well_as_the_full_computation) {
    for (const int layers : {3, 16}) {
        const Net net = oracle::grouped_layers(300, layers, 2, 1);
        const double quick = evaluated(net, 0, {.repeats = 3}).mean.auc;
        cr_assert_gt(quick, evaluated(net, 0, {.repeats = 3, .exact = true}).mean.auc - 0.005);
    }
}
