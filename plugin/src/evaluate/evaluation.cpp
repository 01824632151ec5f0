#include "evaluate/evaluation.hpp"

#include "evaluate/test_links.hpp"
#include "evaluate/warnings.hpp"
#include "measure/list_metrics.hpp"
#include "measure/within_budget.hpp"
#include "options/spelling.hpp"
#include "read/text/times.hpp"
#include "runtime/progress.hpp"

#include <cmath>

namespace linkplex::detail {
namespace {

/// Of one repeat.
Evaluation evaluation_of(const Predictor &predictor, const Ranking &ranking) {
    const WeightTrial weights = predictor.parameters().weights();
    Evaluation result{.mean = ranking.metrics(),
                      .eta = weights.eta,
                      .curve = ranking.curve(),
                      .auc_error = ranking.auc_error,
                      .precision_error = ranking.precision_error,
                      .method = predictor.problem().options.method};
    if (ranking.auc_error > 0) {
        // A sample's weights add up to the counts only nearly.
        result.mean.positives = std::round(result.mean.positives);
        result.mean.negatives = std::round(result.mean.negatives);
        result.mean.auc_min = std::round(1e9 * result.mean.auc_min) / 1e9;
    }
    if (predictor.problem().training().arms().any_directed()) {
        result.eta_source = weights.eta_source;
        result.eta_target = weights.eta_target;
    }
    return result;
}

ListMetrics measure_lists_if_asked(const Predictor &predictor, std::span<const Pair> links,
                                   std::span<const Pair> known) {
    const Problem &problem = predictor.problem();
    if (!problem.options.per_node) {
        return {};
    }
    const PairSpace space =
        problem.tested_pairs().narrowed(problem.options.selection, Scope::each_node);
    const auto list = [&](std::size_t k, std::vector<Node> nodes) {
        return predictor.best({space, Excluded::target_links, k, true, std::move(nodes)});
    };
    return measure_lists(list, space, static_cast<std::size_t>(*problem.options.per_node),
                         predictor.selected_nodes(), links, known);
}

/// Against all other pairs. The links are in random order.
Evaluation rank_links(const Predictor &predictor, std::span<const Pair> links,
                      std::span<const Pair> known, WithRanks ranks) {
    const Problem &problem = predictor.problem();
    Evaluation result =
        evaluation_of(predictor, rank_within_budget(predictor.scorer(), problem, links));
    if (ranks == WithRanks::yes) {
        result.ranks = local_ranks_within_budget(predictor.scorer(), problem, links, known);
        result.lists = measure_lists_if_asked(predictor, links, known);
    }
    return result;
}

Evaluation run_on_split(const Problem &problem, const Split &split, WithRanks ranks) {
    const Problem trained = problem.trained_on(split.training);
    Evaluation result =
        rank_links(Predictor(trained), selected_links(trained, split.hidden), {}, ranks);
    result.cold_links = static_cast<double>(split.cold_links);
    return result;
}

/// The paper tunes on the test links, once for each of its two metrics.
Evaluation run_as_paper(const Problem &problem, const Split &split, WithRanks ranks) {
    const Tuner tuner = make_tuner(problem, Surface::unused);
    note("AUC and Precision each have their own weights; those shown are for the objective");
    const auto run_for = [&](Objective objective, WithRanks with_ranks) {
        Problem tuned = problem;
        const WeightTrial best = tuner.best(objective);
        tuned.options.eta = best.eta;
        tuned.options.eta_source = best.eta_source;
        tuned.options.eta_target = best.eta_target;
        return run_on_split(tuned, split, with_ranks);
    };
    const Evaluation for_precision = run_for(Objective::precision, WithRanks::no);
    Evaluation result = run_for(Objective::auc, ranks);
    result.mean.precision = for_precision.mean.precision;
    if (problem.options.objective == Objective::precision) {
        result.eta = for_precision.eta;
        result.eta_source = for_precision.eta_source;
        result.eta_target = for_precision.eta_target;
    }
    return result;
}

void note_sampling(const Problem &problem, const Evaluation &result) {
    const auto rounded_up = [](double error) { return std::ceil(10'000 * error) / 10'000; };
    if (result.auc_error + result.precision_error > 0) {
        note("the network is large, so the figures of ", name_of(problem.options.method),
             " for layer ", shown(problem.network.layers[problem.target]),
             " are estimated from a sample, with a standard error of ",
             rounded_up(result.auc_error), " for AUC and ", rounded_up(result.precision_error),
             " for Precision; ", spelled("exact"), " scores all pairs");
    }
}

void note_cold_links(const Problem &problem, double links, bool averaged) {
    if (links > 0 && splitter_of(problem.options).tests_newcomers) {
        note("left out ", links, " test links of layer ",
             shown(problem.network.layers[problem.target]),
             " that do not join a newcomer to another, or to a node with links");
    } else if (links > 0) {
        note("left out ", links, averaged ? " test links in the mean" : " test links", " of layer ",
             shown(problem.network.layers[problem.target]), " for an end with no training link; ",
             spelled("cold", "keep"), " ranks them too");
    }
}

void note_time_split(const Problem &problem) {
    if (problem.options.repeats > 1) {
        note("time gives one split, so the repeats differ only in the seed of their fits");
    }
    if (!problem.options.split_at) {
        note("the test links of layer ", shown(problem.network.layers[problem.target]),
             " are those from ", time_text(split_time(problem), problem.network.dated), " on; ",
             spelled("split_at"), " sets another time");
    }
}

/// Test links that all have a newcomer are ranked among the newcomers' pairs. Among all pairs,
/// having no link would give them away.
Problem suited_to(Problem problem, const TestLinks &test) {
    const Snapshot &network = problem.training();
    const auto has_newcomer = [&](Pair link) {
        return network.degree(link.u) == 0 || network.degree(link.v) == 0;
    };
    if (!problem.options.protocol && !problem.options.cold && !test.negatives &&
        !test.positives.empty() && problem.network.has_newcomers() &&
        std::ranges::all_of(test.positives, has_newcomer)) {
        note("each test link has a node without links, so only the pairs of such nodes are ranked");
        problem.options.protocol = Protocol::newcomers;
    }
    return problem;
}

template <class Run>
Evaluation average_repeats(Problem problem, Run run) {
    std::vector<Evaluation> repeats;
    Steps steps(static_cast<std::size_t>(problem.options.repeats),
                static_cast<double>(problem.options.repeats));
    for (igraph_integer_t repeat = 0; repeat < problem.options.repeats;
         ++repeat, ++problem.options.seed) {
        steps.begin_next();
        repeats.push_back(run(problem));
        if (repeat > 0) {
            repeats.back().curve = std::vector<CurvePoint>();
        }
    }
    const auto count = static_cast<double>(repeats.size());
    const auto sum_of = [&](auto value) {
        double sum = 0;
        for (const Evaluation &repeat : repeats) {
            sum += value(repeat);
        }
        return sum;
    };
    Evaluation result = repeats[0];
    std::ranges::transform(repeats, std::back_inserter(result.by_repeat), &Evaluation::mean);
    for (const auto weights :
         {&Evaluation::eta, &Evaluation::eta_source, &Evaluation::eta_target}) {
        for (std::size_t i = 0; i < (result.*weights).size(); ++i) {
            (result.*weights)[i] =
                sum_of([&](const Evaluation &own) { return (own.*weights)[i] / count; });
        }
    }
    for (const auto &named : metric_fields) {
        const auto field = named.second;
        result.mean.*field = sum_of([&](const Evaluation &own) { return own.mean.*field; }) / count;
        const double squares = sum_of([&](const Evaluation &own) {
            return std::pow(own.mean.*field - result.mean.*field, 2);
        });
        result.deviation.*field = count > 1 ? std::sqrt(squares / (count - 1)) : std::nan("");
    }
    for (const auto field : {&Ranks::mrr, &Ranks::hits_at_1, &Ranks::hits_at_10}) {
        result.ranks.*field =
            sum_of([&](const Evaluation &own) { return own.ranks.*field; }) / count;
    }
    for (const auto field : {&ListMetrics::precision, &ListMetrics::recall, &ListMetrics::ndcg}) {
        result.lists.*field =
            sum_of([&](const Evaluation &own) { return own.lists.*field; }) / count;
    }
    result.cold_links = sum_of([](const Evaluation &own) { return own.cold_links; }) / count;
    for (const auto error : {&Evaluation::auc_error, &Evaluation::precision_error}) {
        result.*error =
            std::sqrt(sum_of([&](const Evaluation &own) { return own.*error * own.*error; })) /
            count;
    }
    note_sampling(problem, result);
    warn_of_few_test_pairs(problem, result.mean);
    return result;
}

} // namespace

Tuner make_tuner(const Problem &problem, Surface surface) {
    check_suitable(problem);
    warn_of_flattering_network(problem);
    return naming_layer(problem, [&] { return Tuner(problem, surface); });
}

Evaluation evaluate_hidden(const Problem &problem, WithRanks ranks) {
    check_suitable(problem);
    warn_of_flattering_network(problem);
    const MethodEntry &entry = entry_for(problem.options);
    const Splitter &splitter = splitter_of(problem.options);
    const bool tunes_on_test = splitter.tunes_on_test_links &&
                               entry.tunes_weights(problem.options) &&
                               problem.all_pairs().has_triads();
    Evaluation result = average_repeats(problem, [&](const Problem &repeat) {
        Split split = naming_layer(repeat, [&] { return test_split(repeat); });
        if (entry.samples_by_node_order && !splitter.splits_by_time) {
            split = without_traces(repeat, split);
        }
        return tunes_on_test ? run_as_paper(repeat, split, ranks)
                             : run_on_split(repeat, split, ranks);
    });
    if (splitter.splits_by_time) {
        note_time_split(problem);
    }
    note_cold_links(problem, result.cold_links, problem.options.repeats > 1);
    return result;
}

Evaluation evaluate_given(const Problem &given, TestLinks test) {
    const Problem problem = suited_to(given, test);
    if (splitter_of(problem.options).tunes_on_test_links) {
        fail("the paper protocol draws its own test links; with given ones choose uniform or "
             "exclusive");
    }
    const LeftOut left_out = prepare_test(problem, test);
    warn_of_copied_test_links(problem, test.positives);
    Evaluation result = average_repeats(problem, [&](const Problem &repeat) {
        const Predictor predictor(repeat);
        if (test.negatives) {
            Evaluation own =
                evaluation_of(predictor, rank_scores(predictor.score(test.positives),
                                                     predictor.score(*test.negatives)));
            own.lists = measure_lists_if_asked(predictor, test.positives, test.known);
            return own;
        }
        return rank_links(predictor, in_random_order(repeat, test.positives), test.known,
                          WithRanks::yes);
    });
    result.known_links = static_cast<igraph_integer_t>(left_out.known_links);
    result.cold_links = static_cast<double>(left_out.cold_links);
    note_cold_links(problem, result.cold_links, false);
    return result;
}

} // namespace linkplex::detail
