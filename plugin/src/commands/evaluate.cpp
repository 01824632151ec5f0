#include "commands/evaluation_tables.hpp"
#include "commands/given_lists.hpp"
#include "commands/model_source.hpp"
#include "commands/requests.hpp"
#include "evaluate/evaluation.hpp"
#include "evaluate/rolling.hpp"
#include "problem/splits.hpp"
#include "runtime/progress.hpp"
#include "write/table_text.hpp"

namespace linkplex::detail {
namespace {

Evaluation evaluate_on_list(const Problem &problem, const ResolvedTest &test,
                            const ModelSource *saved, const OwnMethod &own) {
    if (!own && saved == nullptr) {
        return evaluate_given(problem, test.links);
    }
    const Predictor fitted =
        own ? predictor_of_scores(problem, own(problem, 0)) : saved->predictor_for(problem.target);
    return evaluate_given(problem, test.links, &fitted);
}

OwnMethod method_of_scores(const Network &network, const PairList &scores) {
    return [&](const Problem &trained, std::size_t split) {
        return resolve_scores(PairResolver(network), scores, trained, split);
    };
}

WithRanks ranks_for(const Request &request) {
    return request.command == Command::evaluate ? WithRanks::yes : WithRanks::no;
}

void check_lists(const Request &request, const GivenLists &lists) {
    if (!lists.known.empty() && lists.test == nullptr) {
        fail(spelled("known"), " needs ", spelled("test"));
    }
    for (const auto &[name, list] : lists.scores) {
        if (lists.test == nullptr && std::ranges::count(list.pairs, 0, &NamedPair::split) > 0) {
            fail("scores for the whole network have seen the links that would be hidden; make a "
                 "split, and give its test links in ",
                 spelled("test"));
        }
        if (std::ranges::count(lists.scores, name, [](const auto &own) { return own.first; }) > 1 ||
            (!request.only_scores && std::ranges::count(request.methods, name) > 0)) {
            fail("two methods are named ", shown(name), "; give your scores another name");
        }
    }
}

/// A method that cannot run is noted. Throws Untestable if none can, for lack of links.
std::vector<MethodResult> evaluate_target(const Network &network, const Request &request,
                                          Layer target, const ResolvedTest *test,
                                          std::span<const RolledTest> rolled,
                                          const ModelSource *saved, const GivenLists &lists) {
    std::vector<MethodResult> results;
    std::vector<Untestable> failures;
    const std::size_t built_in = request.only_scores ? 0 : request.methods.size();
    const std::size_t count = built_in + lists.scores.size();
    Steps steps(count);
    for (std::size_t i = 0; i < count; ++i) {
        const std::string &method =
            i < built_in ? request.methods[i] : lists.scores[i - built_in].first;
        steps.begin_next();
        // Given scores need a method that fits nothing, and suits any network.
        const Problem problem =
            problem_for(network, request, target, i < built_in ? method : name_of(Method::pa));
        const OwnMethod own = i < built_in
                                  ? OwnMethod()
                                  : method_of_scores(network, lists.scores[i - built_in].second);
        try {
            if (test == nullptr) {
                results.push_back({method, problem,
                                   rolled.empty() || own
                                       ? evaluate_hidden(problem, ranks_for(request), own)
                                       : rolled[i].get(),
                                   std::nullopt});
            } else {
                results.push_back({method, problem, evaluate_on_list(problem, *test, saved, own),
                                   test->unknown_pairs});
            }
            results.back().is_own = i >= built_in;
        } catch (const Unsuitable &error) {
            if (count == 1) {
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

Answer evaluate_targets(const Network &network, const Request &request, const GivenLists &lists,
                        const ModelSource *saved) {
    check_lists(request, lists);
    const PairList *test = lists.test;
    const std::vector<PairList> &known = lists.known;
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

    Answer answer = empty_evaluation(
        network, request, test != nullptr,
        !known.empty() || !request.options.hits.empty() ||
            (test != nullptr && !test->pairs.empty() && !test->pairs[0].query.empty()) ||
            network.snapshot.arms().any_directed() || follows(request.options, Protocol::rolling) ||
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
            std::span(rolled).subspan(place * rolled_for_each, rolled_for_each), saved, lists);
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
    for (const MethodResult &own : all) {
        add_ranks(own, answer.ranks);
    }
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

Answer evaluate_command(const Network &network, const Request &request, const GivenLists &lists) {
    if (!uses_saved_model(request)) {
        return evaluate_targets(network, request, lists, nullptr);
    }
    if (lists.test == nullptr) {
        fail("a saved model has seen the links that would be hidden; give later or other links in ",
             spelled("test"));
    }
    const ModelSource source(network, request);
    return evaluate_targets(source.network(), source.request(), lists, &source);
}

} // namespace linkplex::detail
