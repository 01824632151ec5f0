#include "commands/evaluation_tables.hpp"

#include "commands/weight_tables.hpp"
#include "evaluate/measurement.hpp"
#include "measure/differences.hpp"
#include "measure/ranking.hpp"
#include "methods/registry.hpp"
#include "options/spelling.hpp"
#include "options/table.hpp"
#include "problem/splits.hpp"
#include "read/text/times.hpp"
#include "write/report/figures.hpp"
#include "write/table_text.hpp"

#include <map>
#include <set>

namespace linkplex::detail {
namespace {

Table evaluation_table(const Request &request, bool given_test, bool with_ranks) {
    using enum Column::Kind;
    const bool single = request.options.repeats == 1 && !request.options.folds;
    const bool optimistic = follows(request.options, Protocol::paper);
    Table table{{{"target", text},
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
                 {"tuned_on", text, !optimistic},
                 {"cold_links", count, true},
                 {"mrr", real, !with_ranks},
                 {"hits_at_1", real, true},
                 {"hits_at_10", real, !with_ranks},
                 {"auc_error", real, true},
                 {"precision_error", real, true},
                 {"auc_diff", real, single},
                 {"auc_diff_low", real, single},
                 {"auc_diff_high", real, single},
                 {"precision_diff", real, true},
                 {"precision_diff_low", real, true},
                 {"precision_diff_high", real, true}}};
    if (request.options.per_node) {
        table.columns.insert(
            table.columns.end(),
            {{"precision_at_k", real}, {"recall_at_k", real}, {"ndcg_at_k", real}});
    }
    for (const std::string part : {"_new", "_repeated"}) {
        if (request.options.recurring) {
            table.columns.insert(table.columns.end(), {{"auc" + part, real},
                                                       {"precision" + part, real, true},
                                                       {"mrr" + part, real, !with_ranks},
                                                       {"positives" + part, count}});
        }
    }
    for (const igraph_integer_t place : request.options.hits) {
        const std::string name = concat("hits_at_", place);
        const auto usual = std::ranges::find(table.columns, name, &Column::name);
        (usual == table.columns.end() ? table.columns.emplace_back(Column{name, real}) : *usual)
            .detail = false;
    }
    return table;
}

Table rank_table(const Network &network) {
    using enum Column::Kind;
    Table table{{{"method", text},
                 {"layer", text},
                 {"source", text},
                 {"target", text},
                 {"rank_from_source", real},
                 {"rank_from_target", real}}};
    if (network.snapshot.shape().has_groups()) {
        table.columns.push_back({"group", text});
    }
    return table;
}

Table curve_table() {
    using enum Column::Kind;
    return {{{"target", text},
             {"method", text},
             {"false_positive_rate", real},
             {"recall", real},
             {"precision", real}}};
}

Table step_table() {
    using enum Column::Kind;
    return {{{"target", text},
             {"method", text},
             {"start", real},
             {"auc", real},
             {"precision", real},
             {"mrr", real},
             {"positives", count},
             {"date", text}}};
}

std::string tuned_on(const Options &options) {
    const MethodEntry &entry = entry_of(options.method);
    if (entry.tunes_weights(options)) {
        return follows(options, Protocol::paper) ? "test" : "validation";
    }
    return entry.tuning == MethodEntry::Tuning::coefficients ? "validation" : "";
}

void add_hits(std::span<const igraph_integer_t> places, const Ranks &ranks,
              std::vector<Cell> &cells) {
    for (std::size_t i = 0; i < places.size(); ++i) {
        // Those two are among the usual columns.
        if (places[i] != 1 && places[i] != 10) {
            cells.emplace_back(i < ranks.hits.size() ? ranks.hits[i] : NAN);
        }
    }
}

Table split_table() {
    using enum Column::Kind;
    Table table{{{"target", text}, {"method", text}, {"split", count}}};
    for (const auto &[name, field] : metric_fields) {
        table.columns.push_back({name, real});
    }
    return table;
}

std::vector<Cell> cells_of(const MethodResult &own) {
    const Evaluation &result = own.evaluation;
    const Metrics &mean = result.mean;
    return {own.target_name(),
            own.method,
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
            static_cast<double>(own.unknown_pairs.value_or(0)),
            own.unknown_pairs ? "given" : choice_name("protocol", protocol_of(own.problem.options)),
            tuned_on(own.problem.options),
            result.cold_links,
            result.ranks.mrr,
            result.ranks.hits_at_1,
            result.ranks.hits_at_10,
            result.auc_error,
            result.precision_error};
}

void add_figures(std::vector<Cell> &cells, std::initializer_list<double> figures) {
    for (const double figure : figures) {
        cells.emplace_back(figure);
    }
}

void add_differences(const MethodResult &own, std::span<const MethodResult> all,
                     std::vector<Cell> &cells) {
    // Repeats of one split would give an interval that looks far too sure.
    const bool splits_differ =
        !own.unknown_pairs && splitter_of(own.problem.options).partition != nullptr;
    for (const auto metric : {&Metrics::auc, &Metrics::precision}) {
        const auto best = std::ranges::max_element(
            all, {}, [&](const MethodResult &other) { return other.evaluation.mean.*metric; });
        const auto [mean, low, high, error] =
            paired_difference(own.evaluation.by_repeat, best->evaluation.by_repeat, metric);
        add_figures(cells, {mean, splits_differ ? low : NAN, splits_differ ? high : NAN});
    }
}

void add_splits(const MethodResult &own, const std::string &target, Table &splits) {
    double number = 0;
    for (const Metrics &metrics : own.evaluation.by_repeat) {
        std::vector<Cell> cells{target, own.method, ++number};
        for (const auto &[name, field] : metric_fields) {
            cells.emplace_back(metrics.*field);
        }
        splits.add_row(std::move(cells));
    }
}

void add_curve(const MethodResult &own, const std::string &target, Table &curves) {
    for (const auto &[false_positive_rate, recall, precision] : own.evaluation.curve) {
        curves.add_row({target, own.method, false_positive_rate, recall, precision});
    }
}

} // namespace

std::vector<MethodResult> pooled_by_method(std::span<const MethodResult> results) {
    std::set<std::string> methods;
    std::map<Layer, std::size_t> methods_run;
    for (const MethodResult &own : results) {
        methods.insert(own.method);
        ++methods_run[own.problem.target];
    }
    const auto is_compared = [&](const MethodResult &own) {
        return methods_run[own.problem.target] == methods.size();
    };
    if (const auto lacking = std::ranges::count_if(
            methods_run, [&](const auto &own) { return own.second < methods.size(); })) {
        note("the pooled figures leave out ", counted(static_cast<std::size_t>(lacking), "target"),
             " that not all methods could score");
    }
    std::vector<MethodResult> pooled;
    for (const MethodResult &first : results) {
        if (!is_compared(first) ||
            std::ranges::count(pooled, first.method, &MethodResult::method) > 0) {
            continue;
        }
        std::vector<Evaluation> all;
        std::size_t unknown_pairs = 0;
        for (const MethodResult &own : results) {
            if (own.method == first.method && is_compared(own)) {
                all.push_back(own.evaluation);
                unknown_pairs += own.unknown_pairs.value_or(0);
            }
        }
        pooled.push_back({first.method, first.problem, pooled_over_targets(all),
                          first.unknown_pairs ? std::optional(unknown_pairs) : std::nullopt, true,
                          first.is_own});
    }
    return pooled;
}

Answer empty_evaluation(const Network &network, const Request &request, bool given_test,
                        bool with_ranks) {
    return {.table = evaluation_table(request, given_test, with_ranks),
            .weights = weights_table(network),
            .details = follows(request.options, Protocol::rolling) ? step_table() : curve_table(),
            .splits = split_table(),
            .ranks = rank_table(network)};
}

Table narrowed_evaluation(Table table, std::size_t width) {
    constexpr auto least_important_first = std::to_array<std::string_view>(
        {"negatives", "unknown_pairs", "known_links", "average_precision", "auc_diff_high",
         "auc_diff_low", "auc_diff", "auc_max", "auc_min", "precision_sd", "hits_at_10", "mrr",
         "auc_sd", "positives"});
    const std::vector<std::string> hidden = narrow_table(table, width, least_important_first);
    if (!hidden.empty()) {
        note("left out ", counted(hidden.size(), "column"), " to fit the terminal; ",
             spelled("format", "csv"), " shows all");
    }
    return table;
}

void add_ranks(const MethodResult &own, Table &ranks) {
    const Network &network = own.problem.network;
    for (const auto &[source, target, from_source, from_target] : own.evaluation.ranks.links) {
        ranks.add_row({own.method, own.target_name(), network.nodes[NodeId(source)],
                       network.nodes[NodeId(target)], from_source, from_target,
                       network.group_of(NodeId(source))});
    }
}

void add_evaluations(Answer &answer, const Request &request,
                     std::span<const MethodResult> results) {
    std::vector<PlottedMethod> plotted;
    for (const MethodResult &own : results) {
        const std::string target = own.target_name();
        const Evaluation &result = own.evaluation;
        std::vector<Cell> cells = cells_of(own);
        add_differences(own, results, cells);
        if (request.options.per_node) {
            add_figures(cells, {result.lists.precision, result.lists.recall, result.lists.ndcg});
        }
        for (const PartOfTest &part : {result.new_links, result.repeated_links}) {
            if (request.options.recurring) {
                add_figures(cells, {part.auc, part.precision, part.mrr, part.positives});
            }
        }
        add_hits(request.options.hits, result.ranks, cells);
        if (!own.is_pooled) {
            add_ranks(own, answer.ranks);
        }
        answer.table.add_row(std::move(cells));
        add_splits(own, target, answer.splits);
        for (const auto &[start, figures] : result.steps) {
            answer.details.add_row({target, own.method, start, figures.auc, figures.precision,
                                    figures.mrr, figures.positives,
                                    own.problem.network.dated ? time_text(start, true) : ""});
        }
        add_weights(answer.weights, own.problem,
                    {result.eta, 0, 0, result.eta_source, result.eta_target});
        if (request.wants_details() && result.steps.empty()) {
            add_curve(own, target, answer.details);
        }
        plotted.push_back({own.is_own ? own.method : method_title(own.method), result});
    }
    if (request.wants_pictures() && !results.empty() && !request.pooled) {
        add_evaluation_figures(answer.pictures, plotted, results[0].problem.network.layers,
                               results[0].problem.target);
    }
}

} // namespace linkplex::detail
