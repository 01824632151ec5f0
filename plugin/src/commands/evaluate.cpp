#include "commands/model_source.hpp"
#include "commands/pair_resolver.hpp"
#include "commands/weight_tables.hpp"
#include "evaluate/evaluation.hpp"
#include "measure/ranking.hpp"
#include "runtime/progress.hpp"

namespace linkplex::detail {
namespace {

Table evaluation_table(const Request &request, bool given_test, bool with_ranks) {
    using enum Column::Kind;
    const bool single = request.options.repeats == 1;
    const bool paper = request.options.protocol == Protocol::paper;
    return {{{"target", text},
             {"method", text},
             {"auc", real},
             {"precision", real},
             {"auc_min", real},
             {"auc_max", real},
             {"average_precision", real},
             {"auc_sd", real, single},
             {"precision_sd", real, single},
             {"average_precision_sd", real, true},
             {"p1", real, true},
             {"p2", real, true},
             {"positives", count},
             {"negatives", count},
             {"known_links", count, !given_test},
             {"unknown_pairs", count, !given_test},
             {"protocol", text, true},
             {"tuned_on", text, !paper},
             {"cold_links", count, true},
             {"mrr", real, !with_ranks},
             {"hits_at_1", real, true},
             {"hits_at_10", real, !with_ranks},
             {"auc_error", real, true},
             {"precision_error", real, true}}};
}

Table curve_table() {
    using enum Column::Kind;
    return {{{"target", text},
             {"method", text},
             {"false_positive_rate", real},
             {"recall", real},
             {"precision", real}}};
}

std::string tuned_on(const Options &options) {
    const MethodEntry &entry = entry_of(options.method);
    if (entry.fits == MethodEntry::Fits::coefficients) {
        return "validation";
    }
    if (!entry.takes_eta() || has_given_weights(options)) {
        return "";
    }
    return options.protocol == Protocol::paper ? "test" : "validation";
}

struct ResolvedTest {
    TestLinks links;
    std::size_t unknown_pairs = 0;
};

ResolvedTest resolve_test(const PairResolver &resolver, const PairList &list,
                          std::vector<std::size_t> rows, const std::string &layer) {
    if (list.unused_labels) {
        fail_in(list.origin, 0, "the column ", shown(*list.unused_labels),
                " holds zeros and ones; name it label if it tells links from non-links, or else "
                "remove it");
    }
    if (const auto zeros =
            std::erase_if(rows, [&](auto row) { return list.pairs[row].zero_weight; })) {
        note("left out ", counted(zeros, "test pair"), " of weight 0");
    }
    ResolvedTest test;
    for (const std::size_t row : rows) {
        const NamedPair &named = list.pairs[row];
        const bool is_link = named.is_link.value_or(true);
        if (!is_link && !test.links.negatives) {
            test.links.negatives.emplace();
        }
        if (const auto pair = resolver.is_loop(named) ? std::nullopt : resolver.find(list, named)) {
            (is_link ? test.links.positives : *test.links.negatives).push_back(*pair);
        } else if (!resolver.is_loop(named)) {
            ++test.unknown_pairs;
        }
    }
    const auto loops =
        std::ranges::count_if(rows, [&](auto row) { return resolver.is_loop(list.pairs[row]); });
    if (loops > 0) {
        note("left out ", counted(static_cast<std::size_t>(loops), "self-loop"),
             " among the test pairs of layer ", shown(layer));
    }
    if (test.unknown_pairs > 0) {
        note("left out ", counted(test.unknown_pairs, "test pair"), " of layer ", shown(layer),
             " with unknown nodes");
    }
    return test;
}

void add_known_links(const PairResolver &resolver, const PairList &list, Layer target,
                     std::vector<Pair> &links) {
    for (const NamedPair &named : list.pairs) {
        if (resolver.is_for(list, named, target) && named.is_link.value_or(true) &&
            !resolver.is_loop(named)) {
            if (const auto pair = resolver.find(list, named)) {
                links.push_back(*pair);
            }
        }
    }
}

void add_evaluation(Answer &answer, const Problem &problem, const std::string &method,
                    const Evaluation &result, const ResolvedTest *test, bool with_curves) {
    const std::string &target = problem.network.layers[problem.target];
    const Metrics &mean = result.mean;
    answer.table.add_row(
        {target,
         method,
         mean.auc,
         mean.precision,
         mean.auc_min,
         mean.auc_max,
         mean.average_precision,
         result.deviation.auc,
         result.deviation.precision,
         result.deviation.average_precision,
         mean.p1,
         mean.p2,
         mean.positives,
         mean.negatives,
         static_cast<double>(result.known_links),
         static_cast<double>(test != nullptr ? test->unknown_pairs : 0),
         test != nullptr ? "given" : choice_name("protocol", protocol_of(problem.options)),
         tuned_on(problem.options),
         result.cold_links,
         result.ranks.mrr,
         result.ranks.hits_at_1,
         result.ranks.hits_at_10,
         result.auc_error,
         result.precision_error});
    if (result.cold_links > 0) {
        note("left out ", result.cold_links,
             problem.options.repeats > 1 && test == nullptr ? " test links in the mean"
                                                            : " test links",
             " of layer ", shown(target), " for an end with no training link; ",
             spelled("cold", "keep"), " ranks them too");
    }
    add_weights(answer.weights, problem, {result.eta, 0, 0, result.eta_source, result.eta_target});
    for (const CurvePoint &point :
         std::span(result.curve).first(with_curves ? result.curve.size() : 0)) {
        answer.details.add_row(
            {target, method, point.false_positive_rate, point.recall, point.precision});
    }
}

/// A method that cannot run is noted. Throws Untestable if none can, for lack of links.
void evaluate_target(Answer &answer, const Network &network, const Request &request, Layer target,
                     const ResolvedTest *test) {
    const std::size_t rows_before = answer.table.row_count();
    std::vector<Untestable> failures;
    Steps steps(request.methods.size());
    for (const std::string &method : request.methods) {
        steps.begin_next();
        const Problem problem = problem_for(network, request, target, method);
        try {
            add_evaluation(answer, problem, method,
                           test != nullptr
                               ? evaluate_given(problem, test->links)
                               : evaluate_hidden(problem, request.command == Command::evaluate
                                                              ? WithRanks::yes
                                                              : WithRanks::no),
                           test, request.wants_details());
        } catch (const Unsuitable &error) {
            if (request.methods.size() == 1) {
                throw;
            }
            note("left out ", method, ": ", error.what());
        } catch (const Untestable &error) {
            failures.push_back(error);
        }
    }
    if (!failures.empty() && answer.table.row_count() == rows_before) {
        throw Untestable(failures.front());
    }
    for (const Untestable &failure : failures) {
        note(failure.what());
    }
}

} // namespace

Answer evaluate_command(const Network &network, const Request &asked, const PairList *test,
                        std::span<const PairList> known) {
    Request request = asked;
    if (!known.empty() && test == nullptr) {
        fail(spelled("known"), " needs ", spelled("test"));
    }
    for (const std::string &method : request.methods) {
        // A misspelt name should not have to wait for its turn.
        problem_for(network, request, 0, method);
    }
    const std::vector<Layer> targets = targets_of(network, request);
    for (const std::string &method : methods_for_two_modes()) {
        if (!request.methods_named && lacks_triads(network, targets) &&
            std::ranges::count(request.methods, method) == 0) {
            request.methods.push_back(method);
        }
    }
    if (request.options.protocol == Protocol::temporal && request.options.repeats > 1 &&
        test == nullptr) {
        note("time gives one split, so the repeats differ only in the seed of their fits");
    }
    std::optional<PairResolver> resolver;
    std::vector<std::vector<std::size_t>> rows;
    if (test != nullptr) {
        rows = resolver.emplace(network).rows_by_target(*test, targets);
    }

    Answer answer{evaluation_table(request, test != nullptr,
                                   !known.empty() || network.snapshot.arms().any_directed() ||
                                       !network.snapshot.shape().type_names.empty()),
                  weights_table(network), curve_table()};
    for_each_testable(targets, [&](Layer target) {
        ResolvedTest given =
            resolver ? resolve_test(*resolver, *test, rows[target], network.layers[target])
                     : ResolvedTest();
        for (const PairList &list : known) {
            add_known_links(*resolver, list, target, given.links.known);
        }
        evaluate_target(answer, network, request, target, resolver ? &given : nullptr);
    });
    if (answer.table.row_count() == 0) {
        fail("none of these methods can score a network of this size or kind; choose another");
    }
    return answer;
}

} // namespace linkplex::detail
