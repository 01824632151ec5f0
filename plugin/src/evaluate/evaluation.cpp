#include "evaluate/evaluation.hpp"

#include "evaluate/leaks.hpp"
#include "evaluate/measurement.hpp"
#include "evaluate/rolling.hpp"
#include "evaluate/test_links.hpp"
#include "evaluate/warnings.hpp"
#include "network/indexing.hpp"
#include "options/spelling.hpp"
#include "problem/node_splits.hpp"
#include "problem/temporal.hpp"
#include "read/text/times.hpp"
#include "runtime/progress.hpp"

#include <cmath>

namespace linkplex::detail {
namespace {

bool borrows(const Problem &problem) {
    const MethodEntry &entry = entry_for(problem.options);
    return entry.borrows != nullptr && entry.borrows(problem);
}

/// Targets that share a model also share the pairs that one target's estimates would take.
Problem with_shared_budget(Problem problem) {
    if (borrows(problem)) {
        WorkBudget &budget = problem.budget;
        const std::size_t targets = problem.asked_targets.size();
        budget.share_of_test = std::min(budget.share_of_test, 2 / static_cast<double>(targets));
        budget.most_estimate_pairs =
            std::max(budget.fewest_sampled_pairs, budget.most_estimate_pairs / targets);
        budget.fewest_estimate_pairs =
            std::max(budget.fewest_sampled_pairs / 4, budget.fewest_estimate_pairs / 2 / targets);
    }
    return problem;
}

/// One fit for all targets, without the test links of any.
Fit fit_for_all_splits(const Problem &problem) {
    struct WhichSplit {
        std::uint64_t seed;
        std::size_t fold;
        bool operator==(const WhichSplit &) const = default;
    };
    return problem.made_once<Fit>(WhichSplit{problem.options.seed, problem.fold}, [&] {
        Snapshot common = problem.training();
        Problem own = problem;
        for (const Layer target : problem.asked_targets) {
            own.target = target;
            try {
                common = common.common_with(test_split(own).training);
            } catch (const Untestable &) {
                // It will say so in its own turn.
                continue;
            }
        }
        const Snapshot training = indexed_anew(common);
        return entry_for(problem.options).fit_all(problem.trained_on(training), FitFor::test);
    });
}

Evaluation run_on_split(const Problem &problem, const Split &split, WithRanks ranks) {
    const Problem trained = with_shared_budget(problem.trained_on(split.training));
    // The targets of a forecast have one past anyway.
    const bool shares_fit = borrows(trained) && !hides(problem.options, Hidden::future);
    Evaluation result = rank_links(shares_fit ? Predictor(trained, fit_for_all_splits(problem))
                                              : Predictor(trained),
                                   selected_links(trained, split.hidden), {}, ranks);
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
    if (links > 0 &&
        (hides(problem.options, Hidden::rows) || problem.training().shape().has_unknown_rows())) {
        note("left out ", links, averaged ? " test links in the mean" : " test links", " of layer ",
             shown(problem.network.layers[problem.target]),
             " that are outside the rows tested, or have an end with no training link");
    } else if (links > 0 && hides(problem.options, Hidden::nodes)) {
        note("left out ", links, " test links of layer ",
             shown(problem.network.layers[problem.target]),
             " that do not join a newcomer to another, or to a node with links");
    } else if (links > 0) {
        note("left out ", links, averaged ? " test links in the mean" : " test links", " of layer ",
             shown(problem.network.layers[problem.target]), " for an end with no training link; ",
             spelled("cold", "keep"), " ranks them too");
    }
}

void note_further_rows(const Problem &problem) {
    if (follows(problem.options, Protocol::respondents) && !problem.options.folds &&
        problem.training().shape().has_unknown_rows()) {
        note("each test hides further rows, so its figures are a little low; ",
             spelled("folds", "10"), " hides fewer at a time, and tests every row");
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
    const UnknownRows unknown = problem.unknown_rows();
    if (follows(problem.options, Protocol::respondents) &&
        std::ranges::none_of(test.positives, [&](Pair link) { return unknown.hold(link); })) {
        note("no test link is in an unknown row, so only the pairs of the other rows are ranked");
        problem.options.protocol = Protocol::uniform;
        problem.rule_for_rows.reset();
    }
    const Snapshot &network = problem.training();
    const auto has_newcomer = [&](Pair link) { return network.has_newcomer(link); };
    if (!problem.options.protocol && !problem.options.cold && !test.negatives &&
        !test.positives.empty() && problem.network.has_newcomers() &&
        std::ranges::all_of(test.positives, has_newcomer)) {
        note("each test link has a node without links, so only the pairs of such nodes are ranked");
        problem.options.protocol = Protocol::newcomers;
    }
    return problem;
}

template <class Run>
Evaluation average_repeats(const Problem &problem, Run run) {
    std::vector<Evaluation> repeats;
    for_each_test(problem, [&](const Problem &own, std::size_t number) {
        repeats.push_back(run(own, number));
        if (number > 0) {
            repeats.back().curve = std::vector<CurvePoint>();
        }
    });
    Evaluation result = mean_of(repeats, [](double) { return 1.0; });
    std::ranges::transform(repeats, std::back_inserter(result.by_repeat), &Evaluation::mean);
    result.deviation = deviation_of(result);
    note_sampling(problem, result);
    warn_of_few_test_pairs(problem, result.mean);
    return result;
}

} // namespace

Predictor predictor_of_scores(const Problem &problem, std::vector<ScoredPair> scores) {
    struct NoParameters : Parameters {
        [[nodiscard]] std::unique_ptr<Scorer> bind(const Problem & /*problem*/) const override {
            fail("given scores belong to one network");
        }
    };
    if (std::ranges::any_of(scores,
                            [](const ScoredPair &own) { return !std::isfinite(own.score); })) {
        fail("a score is missing or infinite; leave such pairs out");
    }
    return {problem, Fit{std::make_shared<NoParameters>(),
                         {},
                         scorer_of_places(problem.all_pairs(), std::move(scores))}};
}

Tuner make_tuner(const Problem &problem, Surface surface) {
    check_suitable(problem);
    warn_of_flattering_network(problem);
    return naming_layer(problem, [&] { return Tuner(problem, surface); });
}

Evaluation evaluate_hidden(const Problem &problem, WithRanks ranks, const OwnMethod &own) {
    check_suitable(problem);
    if (follows(problem.options, Protocol::rolling)) {
        if (own) {
            fail("your own scores cannot be tested step by step; choose the protocol temporal");
        }
        return evaluate_rolling({&problem, 1}, ranks)[0].get();
    }
    warn_of_flattering_network(problem);
    const MethodEntry &entry = entry_for(problem.options);
    const bool forecasts = hides(problem.options, Hidden::future);
    const bool tunes_on_test = follows(problem.options, Protocol::paper) &&
                               entry.tunes_weights(problem.options) &&
                               problem.all_pairs().has_triads();
    Evaluation result = average_repeats(problem, [&](const Problem &repeat, std::size_t number) {
        Split split = naming_layer(repeat, [&] { return test_split(repeat); });
        if (own) {
            const Problem trained = repeat.trained_on(split.training);
            Evaluation figures = rank_links(predictor_of_scores(trained, own(trained, number)),
                                            selected_links(trained, split.hidden), {}, ranks);
            figures.cold_links = static_cast<double>(split.cold_links);
            return figures;
        }
        if (entry.samples_by_node_order && !forecasts) {
            split = without_traces(repeat, split);
        }
        return tunes_on_test ? run_as_paper(repeat, split, ranks)
                             : run_on_split(repeat, split, ranks);
    });
    if (forecasts) {
        note_time_split(problem);
    }
    note_further_rows(problem);
    note_cold_links(problem, result.cold_links, result.by_repeat.size() > 1);
    return result;
}

Evaluation evaluate_given(const Problem &given, TestLinks test, const Predictor *fitted) {
    Problem problem = suited_to(given, test);
    // As a split does, these two test only the sources that have a test link.
    std::optional<Snapshot> marked;
    if (follows(problem.options, Protocol::rows) || follows(problem.options, Protocol::last)) {
        problem.train_on(marked.emplace(with_sources_tested(problem, test.positives)));
    }
    if (problem.options.folds) {
        fail("given test links are one split; leave out ", spelled("folds"));
    }
    if (test.negatives && problem.options.negatives != TestNegatives::all) {
        fail("the test list has its own non-links; leave out ", spelled("negatives"));
    }
    if (test.negatives && test.queries.empty() && !problem.options.hits.empty()) {
        fail(spelled("hits"), " needs a column named query in a list with labels");
    }
    if (follows(problem.options, Protocol::paper)) {
        fail("the paper protocol draws its own test links; with given ones choose uniform or "
             "exclusive");
    }
    if (follows(problem.options, Protocol::rolling)) {
        fail("the rolling protocol takes its test links from the network; with given ones choose "
             "temporal");
    }
    const LeftOut left_out = prepare_test(problem, test);
    warn_of_copied_test_links(problem, test.positives);
    Evaluation result = average_repeats(problem, [&](const Problem &repeat, std::size_t) {
        const Predictor predictor = fitted != nullptr ? fitted->asking(with_shared_budget(repeat))
                                                      : Predictor(with_shared_budget(repeat));
        if (test.negatives) {
            return rank_labelled(predictor, test, *test.negatives);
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
