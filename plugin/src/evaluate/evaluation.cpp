#include "evaluate/evaluation.hpp"

#include "evaluate/test_links.hpp"
#include "evaluate/warnings.hpp"
#include "options/spelling.hpp"
#include "runtime/progress.hpp"

#include <cmath>

namespace linkplex::detail {
namespace {

/// Of one repeat.
Evaluation evaluation_of(const Predictor &predictor, const Ranking &ranking) {
    const Parameters &parameters = predictor.parameters();
    Evaluation result{.mean = ranking.metrics(),
                      .eta = parameters.eta,
                      .curve = ranking.curve(),
                      .auc_error = ranking.auc_error,
                      .precision_error = ranking.precision_error};
    if (ranking.auc_error > 0) {
        // A sample's weights add up to the counts only nearly.
        result.mean.positives = std::round(result.mean.positives);
        result.mean.negatives = std::round(result.mean.negatives);
        result.mean.auc_min = std::round(1e9 * result.mean.auc_min) / 1e9;
    }
    if (predictor.problem().training().arms().any_directed()) {
        result.eta_source = parameters.arm_weights.source;
        result.eta_target = parameters.arm_weights.target;
    }
    return result;
}

Evaluation run_on_split(const Problem &problem, const Split &split, WithRanks ranks) {
    const Predictor predictor(problem.trained_on(split.training));
    Evaluation result = evaluation_of(predictor, predictor.rank(split.hidden));
    result.cold_links = static_cast<double>(split.cold_links);
    if (ranks == WithRanks::yes) {
        result.ranks = predictor.rank_locally(split.hidden, {});
    }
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
    return average_repeats(problem, [&](const Problem &repeat) {
        const Options &options = repeat.options;
        Split split = naming_layer(repeat, [&] { return test_split(repeat); });
        if (entry_for(options).fits == MethodEntry::Fits::coefficients &&
            options.protocol != Protocol::temporal) {
            split = without_traces(repeat, split);
        }
        const bool tuned = entry_for(options).takes_eta() && !has_given_weights(options) &&
                           repeat.all_pairs().has_triads();
        return tuned && options.protocol == Protocol::paper ? run_as_paper(repeat, split, ranks)
                                                            : run_on_split(repeat, split, ranks);
    });
}

Evaluation evaluate_given(const Problem &problem, TestLinks test) {
    if (problem.options.protocol == Protocol::paper) {
        fail("the paper protocol draws its own test links; with given ones choose uniform or "
             "exclusive");
    }
    const LeftOut left_out = prepare_test(problem, test);
    warn_of_copied_test_links(problem, test.positives);
    Evaluation result = average_repeats(problem, [&](const Problem &repeat) {
        const Predictor predictor(repeat);
        if (test.negatives) {
            return evaluation_of(predictor, rank_scores(predictor.score(test.positives),
                                                        predictor.score(*test.negatives)));
        }
        const std::vector<Pair> links = in_random_order(repeat, test.positives);
        Evaluation own = evaluation_of(predictor, predictor.rank(links));
        own.ranks = predictor.rank_locally(links, test.known);
        return own;
    });
    result.known_links = static_cast<igraph_integer_t>(left_out.known_links);
    result.cold_links = static_cast<double>(left_out.cold_links);
    return result;
}

} // namespace linkplex::detail
