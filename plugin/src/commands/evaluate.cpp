#include "commands/evaluation_tables.hpp"
#include "commands/model_source.hpp"
#include "commands/pair_resolver.hpp"
#include "commands/requests.hpp"
#include "evaluate/evaluation.hpp"
#include "evaluate/rolling.hpp"
#include "problem/splits.hpp"
#include "runtime/progress.hpp"
#include "write/table_text.hpp"

namespace linkplex::detail {
namespace {

struct ResolvedTest {
    TestLinks links;
    std::size_t unknown_pairs = 0;
};

ResolvedTest resolve_test(const PairResolver &resolver, const PairList &list,
                          std::vector<std::size_t> rows, Layer target, const std::string &layer) {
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
        if (const auto pair = resolver.is_loop(named, target)
                                  ? std::nullopt
                                  : resolver.find(list, named, target)) {
            (is_link ? test.links.positives : *test.links.negatives).push_back(*pair);
        } else if (!resolver.is_loop(named, target)) {
            ++test.unknown_pairs;
        }
    }
    const auto loops = std::ranges::count_if(
        rows, [&](auto row) { return resolver.is_loop(list.pairs[row], target); });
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
            !resolver.is_loop(named, target)) {
            if (const auto pair = resolver.find(list, named, target)) {
                links.push_back(*pair);
            }
        }
    }
}

void note_unknown_nodes(const PairResolver &resolver, const PairList &list, Layer target) {
    if (const auto unknown = std::ranges::count_if(list.pairs, [&](const NamedPair &named) {
            return !resolver.is_loop(named, target) && !resolver.find(list, named, target);
        })) {
        note(place(list.origin), ": left out ",
             counted(static_cast<std::size_t>(unknown), "known link"), " with unknown nodes");
    }
}

/// A method that cannot run is noted. Throws Untestable if none can, for lack of links.
std::vector<MethodResult> evaluate_target(const Network &network, const Request &request,
                                          Layer target, const ResolvedTest *test,
                                          std::span<const RolledTest> rolled,
                                          const ModelSource *saved) {
    const auto fitted =
        saved != nullptr ? std::optional(saved->predictor_for(target)) : std::nullopt;
    std::vector<MethodResult> results;
    std::vector<Untestable> failures;
    Steps steps(request.methods.size());
    for (std::size_t i = 0; i < request.methods.size(); ++i) {
        const std::string &method = request.methods[i];
        steps.begin_next();
        const Problem problem = problem_for(network, request, target, method);
        try {
            const WithRanks ranks =
                request.command == Command::evaluate ? WithRanks::yes : WithRanks::no;
            results.push_back(test != nullptr
                                  ? MethodResult{method, problem,
                                                 evaluate_given(problem, test->links,
                                                                fitted ? &*fitted : nullptr),
                                                 test->unknown_pairs}
                                  : MethodResult{method, problem,
                                                 rolled.empty() ? evaluate_hidden(problem, ranks)
                                                                : rolled[i].get(),
                                                 std::nullopt});
        } catch (const Unsuitable &error) {
            if (request.methods.size() == 1) {
                throw;
            }
            note("left out ", method, ": ", error.what());
        } catch (const Untestable &error) {
            failures.push_back(error);
        }
    }
    if (!failures.empty() && results.empty()) {
        throw Untestable(failures.front());
    }
    for (const Untestable &failure : failures) {
        note(failure.what());
    }
    return results;
}

/// By target and method; none unless the protocol rolls.
std::vector<RolledTest> roll_all(const Network &network, const Request &request,
                                 std::span<const Layer> targets) {
    if (!follows(request.options, Protocol::rolling)) {
        return {};
    }
    std::vector<Problem> problems;
    for (const Layer target : targets) {
        for (const std::string &method : request.methods) {
            problems.push_back(problem_for(network, request, target, method));
        }
    }
    return evaluate_rolling(problems, WithRanks::yes);
}

/// Benchmarks give one figure for all layers.
void note_overall_mrr(const Table &table, const std::string &method) {
    double sum = 0;
    double links = 0;
    for (std::size_t row = 0; row < table.row_count(); ++row) {
        if (table.column("method").texts[row] == method) {
            links += table.column("positives").numbers[row];
            sum += table.column("positives").numbers[row] * table.column("mrr").numbers[row];
        }
    }
    if (sum > 0) {
        note("the MRR of ", method, " over all ", static_cast<std::size_t>(links),
             " test links is ", fixed_digits(sum / links, 4));
    }
}

Answer evaluate_targets(const Network &network, const Request &request, const PairList *test,
                        std::span<const PairList> known, const ModelSource *saved) {
    if (!known.empty() && test == nullptr) {
        fail(spelled("known"), " needs ", spelled("test"));
    }
    for (const std::string &method : request.methods) {
        // A misspelt name should not have to wait for its turn.
        problem_for(network, request, 0, method);
    }
    const std::vector<Layer> targets = targets_of(network, request);
    std::optional<PairResolver> resolver;
    std::vector<std::vector<std::size_t>> rows;
    if (test != nullptr) {
        rows = resolver.emplace(network).rows_by_target(*test, targets);
    }

    for (const PairList &list : known) {
        note_unknown_nodes(*resolver, list, 0);
    }

    Answer answer = empty_evaluation(network, request, test != nullptr,
                                     !known.empty() || network.snapshot.arms().any_directed() ||
                                         follows(request.options, Protocol::rolling) ||
                                         !network.snapshot.shape().type_names.empty());
    const std::vector<RolledTest> rolled =
        test == nullptr ? roll_all(network, request, targets) : std::vector<RolledTest>();
    const std::size_t rolled_for_each = rolled.size() / targets.size();
    std::vector<std::vector<MethodResult>> results(network.layers.size());
    const auto evaluate = [&](Layer target) {
        const auto place =
            static_cast<std::size_t>(std::ranges::find(targets, target) - targets.begin());
        ResolvedTest given =
            resolver ? resolve_test(*resolver, *test, rows[target], target, network.layers[target])
                     : ResolvedTest();
        for (const PairList &list : known) {
            add_known_links(*resolver, list, target, given.links.known);
        }
        results[target] = evaluate_target(
            network, request, target, resolver ? &given : nullptr,
            std::span(rolled).subspan(place * rolled_for_each, rolled_for_each), saved);
    };
    std::vector<MethodResult> all;
    for_each_testable(network, targets, evaluate, [&](Layer target) {
        std::vector<MethodResult> own = std::exchange(results[target], {});
        if (request.pooled) {
            std::ranges::move(own, std::back_inserter(all));
        } else {
            add_evaluations(answer, request, own);
        }
    });
    add_evaluations(answer, request, pooled_by_method(all));
    if (answer.table.row_count() == 0) {
        fail("none of these methods can score a network of this size or kind; choose another");
    }
    for (std::size_t i = 0; i < rolled_for_each && targets.size() > 1 && !request.pooled; ++i) {
        note_overall_mrr(answer.table, request.methods[i]);
    }
    return answer;
}

} // namespace

Answer evaluate_command(const Network &network, const Request &request, const PairList *test,
                        std::span<const PairList> known) {
    if (!uses_saved_model(request)) {
        return evaluate_targets(network, request, test, known, nullptr);
    }
    if (test == nullptr) {
        fail("a saved model has seen the links that would be hidden; give later or other links in ",
             spelled("test"));
    }
    const ModelSource source(network, request);
    return evaluate_targets(source.network(), source.request(), test, known, &source);
}

} // namespace linkplex::detail
