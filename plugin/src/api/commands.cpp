#include "api/arguments.hpp"
#include "commands/given_lists.hpp"
#include "commands/outputs.hpp"
#include "commands/requests.hpp"
#include "commands/selection.hpp"
#include "commands/strangers.hpp"
#include "read/files.hpp"
#include "read/read.hpp"
#include "runtime/parallel.hpp"
#include "runtime/progress.hpp"

namespace linkplex {

using namespace detail;

namespace {

PairList list_of_columns(const PairColumns &columns, const std::string &origin = "the pairs") {
    const std::size_t rows = columns.source.size();
    for (const std::size_t size :
         {columns.layer.size(), columns.label.size(), columns.weight.size(), columns.group.size(),
          columns.query.size(), columns.score.size(), columns.fold.size()}) {
        if (columns.target.size() != rows || (size != 0 && size != rows)) {
            fail("the columns of the pairs differ in length; give each a value for every pair");
        }
    }
    PairList list{origin, {}, false, columns.unused_labels};
    for (std::size_t i = 0; i < rows; ++i) {
        if (!columns.label.empty() && columns.label[i] != 0 && columns.label[i] != 1) {
            fail_in(list.origin, i + 1, "the label must be 1 for a link, or 0 for a non-link");
        }
        list.pairs.push_back(
            {columns.source[i], columns.target[i], columns.layer.empty() ? "" : columns.layer[i],
             columns.label.empty() ? std::nullopt : std::optional(columns.label[i] == 1), i + 1,
             columns.label.empty() && !columns.weight.empty() && columns.weight[i] == 0,
             columns.group.empty() ? "" : columns.group[i],
             columns.query.empty() ? "" : columns.query[i],
             columns.score.empty() ? NAN : columns.score[i],
             columns.fold.empty() ? 0 : static_cast<std::size_t>(columns.fold[i])});
    }
    return list;
}

GivenLists lists_of(const Request &request, const PairList *test,
                    const std::vector<NamedScores> &scores) {
    GivenLists lists{test};
    for (const std::string &path : request.known_files) {
        lists.known.push_back(read_test_links(path, request.pair_columns, request.read.encoding));
    }
    for (const std::string &path : request.score_files) {
        lists.scores.emplace_back(place(file_stem(path)),
                                  read_pair_list(Files(request.read.encoding).load(path), {}));
    }
    for (const auto &[name, pairs] : scores) {
        lists.scores.emplace_back(name, list_of_columns(pairs, "the scores of " + shown(name)));
    }
    return lists;
}

std::optional<PairList> pairs_of(const Request &request, const PairColumns *columns) {
    if (columns != nullptr) {
        return list_of_columns(*columns);
    }
    if (request.pairs_file.empty()) {
        return std::nullopt;
    }
    return request.command != Command::evaluate
               ? read_pair_list(Files(request.read.encoding).load(request.pairs_file),
                                request.pair_columns)
               : read_test_links(request.pairs_file, request.pair_columns, request.read.encoding);
}

Answer splits_with_networks(const Network &network, const Request &request) {
    std::vector<Multiplex> networks;
    Answer answer = split_command(network, request, [&](Network own) {
        Access::store(&networks.emplace_back(), std::move(own));
    });
    answer.networks = std::move(networks);
    return answer;
}

Answer answer_request(const Network &network, const Request &request, const PairList *pairs,
                      const std::vector<NamedScores> &scores, Outputs &outputs) {
    switch (request.command) {
    case Command::info:
        return request.describe ? describe_command(network, request) : info_command(network);
    case Command::predict:
        return predict_command(network, request, [&](Table &rows) { outputs.spill(rows); });
    case Command::score:
        if (pairs == nullptr) {
            fail("there is nothing to score; give ", spelled("pairs"));
        }
        return score_command(network, request, *pairs);
    case Command::evaluate:
        return evaluate_command(network, request, lists_of(request, pairs, scores));
    case Command::tune:
        return tune_command(network, request);
    case Command::fit:
        return fit_command(network, request);
    case Command::rules:
        return rules_command(network, request);
    case Command::report:
        return report_command(network, request);
    case Command::doubt:
        return doubt_command(network, request);
    case Command::complete:
        return complete_command(network, request);
    case Command::split:
        return splits_with_networks(network, request);
    case Command::features:
        return features_command(network, request, pairs);
    }
    fail("unknown command; use a value of linkplex::Command");
}

void run_request(const Network &network, Request request, const PairColumns *columns,
                 Answer &result, const std::vector<NamedScores> &scores = {}) {
    const TimeLimit limit = time_limit_for(request.options);
    std::optional<PairList> pairs = pairs_of(request, columns);
    if (pairs && request.command == Command::evaluate) {
        pairs = with_queries(std::move(*pairs));
    }
    read_node_choices(network, request);
    check_outputs(request, network.files);
    set_strangers_aside(network, request);
    std::optional<Network> larger;
    if (request.new_target) {
        larger = with_new_targets(network, request.targets, request.similar);
    }
    apply_rules(larger ? *larger : network, pairs.has_value(), request);
    Outputs outputs(request);
    result = answer_request(larger ? *larger : network, request, pairs ? &*pairs : nullptr, scores,
                            outputs);
    outputs.finish(network, result);
}

} // namespace

igraph_error_t run_command(Command command, Layers layers, Answer *res, const Settings &settings,
                           const PairColumns *pairs) {
    return guarded(1, [&] {
        const Request request = request_of(command, settings);
        const ThreadLimit limit(request.options.threads);
        run_request(*Access::network(layers, request.read), request, pairs, required(res, "res"));
    });
}

igraph_error_t run_evaluation(Layers layers, Answer *res, const std::vector<NamedScores> &scores,
                              const Settings &settings, const PairColumns *test) {
    return guarded(1, [&] {
        const Request request = request_of(Command::evaluate, settings);
        const ThreadLimit limit(request.options.threads);
        run_request(*Access::network(layers, request.read), request, test, required(res, "res"),
                    scores);
    });
}

igraph_error_t run_command_on_files(Command command, const std::vector<std::string> &paths,
                                    Answer *res, const Settings &settings) {
    return guarded(1, [&] {
        Request request = request_of(command, settings);
        const ThreadLimit limit(request.options.threads);
        check_outputs(request, paths);
        request.title = request.title.empty() ? name_of_files(paths) : request.title;
        run_request(read_network(paths, request.read), request, nullptr, required(res, "res"));
    });
}

} // namespace linkplex
