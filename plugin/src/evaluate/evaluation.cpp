#include "evaluate/evaluation.hpp"

#include "evaluate/warnings.hpp"
#include "methods/predictor.hpp"
#include "options/spelling.hpp"

#include <cmath>

namespace linkplex::detail {
namespace {

struct Outcome {
    Metrics metrics;
    std::vector<CurvePoint> curve;
    std::vector<double> eta;
    std::size_t cold_links = 0;
};

Outcome outcome_of(const Predictor &predictor, const Ranking &ranking) {
    return {ranking.metrics(), ranking.curve(), predictor.parameters().eta};
}

Outcome run_on_split(const Problem &problem, const Split &split) {
    const Predictor predictor(problem.trained_on(split.training));
    Outcome outcome = outcome_of(predictor, predictor.rank(split.hidden));
    outcome.cold_links = split.cold_links;
    return outcome;
}

/// The paper tunes on the test links, once for each of its two metrics.
Outcome run_as_paper(Problem problem, const Split &split) {
    const Tuner tuner = make_tuner(problem);
    note("AUC and Precision each have their own weights; those shown are for the objective");
    problem.options.eta = tuner.best(Objective::precision).eta;
    const Outcome for_precision = run_on_split(problem, split);
    problem.options.eta = tuner.best(Objective::auc).eta;
    Outcome outcome = run_on_split(problem, split);
    outcome.metrics.precision = for_precision.metrics.precision;
    if (problem.options.objective == Objective::precision) {
        outcome.eta = for_precision.eta;
    }
    return outcome;
}

template <class Run>
Evaluation average_repeats(Problem problem, Run run) {
    Evaluation result;
    std::vector<Metrics> repeats;
    const auto count = static_cast<double>(problem.options.repeats);
    for (igraph_integer_t repeat = 0; repeat < problem.options.repeats;
         ++repeat, ++problem.options.seed) {
        Outcome outcome = run(problem);
        repeats.push_back(outcome.metrics);
        result.cold_links += static_cast<double>(outcome.cold_links);
        if (repeat == 0) {
            result.curve = std::move(outcome.curve);
            result.eta.resize(outcome.eta.size());
        }
        for (std::size_t layer = 0; layer < outcome.eta.size(); ++layer) {
            result.eta[layer] += outcome.eta[layer] / count;
        }
    }
    result.cold_links /= count;
    for (const auto &[name, field] : metric_fields) {
        double sum = 0;
        for (const Metrics &metrics : repeats) {
            sum += metrics.*field;
        }
        result.mean.*field = sum / count;
        double squares = 0;
        for (const Metrics &metrics : repeats) {
            squares += std::pow(metrics.*field - result.mean.*field, 2);
        }
        result.deviation.*field = count > 1 ? std::sqrt(squares / (count - 1)) : std::nan("");
    }
    return result;
}

/// Returns how many were removed.
std::size_t remove_repeats(std::vector<Pair> &pairs) {
    for (Pair &pair : pairs) {
        pair = {std::max(pair.u, pair.v), std::min(pair.u, pair.v)};
    }
    std::sort(pairs.begin(), pairs.end());
    const std::size_t before = pairs.size();
    pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
    return before - pairs.size();
}

/// A labelled list is ranked row by row, so its flaws are only noted.
void note_flawed_labels(const Problem &problem, std::span<const Pair> links,
                        std::vector<Pair> non_links) {
    const std::string layer = shown(problem.network.layers[problem.target]);
    if (const std::size_t repeats = remove_repeats(non_links); repeats > 0) {
        note("non-links of layer ", layer, " that repeat or reverse another: ", repeats,
             "; a labelled list counts row by row");
    }
    if (const auto both = std::ranges::count_if(non_links, [&](Pair pair) {
            return std::binary_search(links.begin(), links.end(), pair);
        })) {
        note("pairs of layer ", layer, " that are labelled both as links and as non-links: ", both);
    }
    if (const auto wrong = std::ranges::count_if(non_links, [&](Pair pair) {
            return problem.network.snapshot.linked(pair, problem.target);
        })) {
        note("pairs labelled as non-links that layer ", layer, " does link: ", wrong);
    }
}

struct LeftOut {
    std::size_t known_links = 0; ///< counted even where they are kept
    std::size_t cold_links = 0;
};

LeftOut prepare_test(const Problem &problem, TestLinks &test) {
    const std::string layer = shown(problem.network.layers[problem.target]);
    std::vector<Pair> distinct = test.positives;
    if (const std::size_t repeats = remove_repeats(distinct); repeats > 0) {
        note("test links of layer ", layer, " that repeat or reverse another: ", repeats,
             test.negatives ? "; a labelled list counts row by row" : "; each link counts once");
    }
    if (test.negatives) {
        note_flawed_labels(problem, distinct, *test.negatives);
    } else {
        test.positives = std::move(distinct);
    }
    const auto is_known = [&](Pair pair) {
        return problem.network.snapshot.linked(pair, problem.target);
    };
    LeftOut left_out{static_cast<std::size_t>(std::ranges::count_if(test.positives, is_known))};
    const bool drop_known =
        test.negatives ? problem.options.drop_known : !problem.options.keep_known;
    if (left_out.known_links > 0) {
        note(left_out.known_links, " of the ", test.positives.size(),
             " test links are already in layer ", layer,
             drop_known ? ", and were left out"
                        : ", and count as hits; " + spelled("drop_known") + " leaves them out");
    }
    if (drop_known) {
        std::erase_if(test.positives, is_known);
    }
    if (!test.negatives) {
        const PairSpace space(problem.network.snapshot, cold_of(problem.options));
        left_out.cold_links =
            std::erase_if(test.positives, [&](Pair link) { return !space.contains(link); });
    }
    if (test.positives.empty() || (test.negatives && test.negatives->empty())) {
        throw Untestable(problem.untestable(
            test.positives.empty()
                ? "it has no new test link between nodes that have training links"
                : "it has no test pair labelled 0"));
    }
    return left_out;
}

} // namespace

Tuner make_tuner(const Problem &problem) {
    warn_of_copied_target(problem);
    return naming_layer(
        problem, [&] { return Tuner(problem.network.snapshot, problem.target, problem.options); });
}

Evaluation evaluate_hidden(const Problem &problem) {
    warn_of_copied_target(problem);
    return average_repeats(problem, [](const Problem &repeat) {
        const Options &options = repeat.options;
        const Split split = naming_layer(
            repeat, [&] { return test_split(repeat.network.snapshot, repeat.target, options); });
        const bool tuned = entry_for(options).takes_eta() && options.eta.empty();
        return tuned && options.protocol == Protocol::paper ? run_as_paper(repeat, split)
                                                            : run_on_split(repeat, split);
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
        return outcome_of(predictor, test.negatives ? rank_scores(predictor.score(test.positives),
                                                                  predictor.score(*test.negatives))
                                                    : predictor.rank(test.positives));
    });
    result.known_links = static_cast<igraph_integer_t>(left_out.known_links);
    result.cold_links = static_cast<double>(left_out.cold_links);
    return result;
}

} // namespace linkplex::detail
