#include "commands/requests.hpp"

#include "commands/selection.hpp"
#include "network/node_index.hpp"
#include "network/timeline.hpp"
#include "options/values.hpp"
#include "problem/splits.hpp"
#include "read/text/numbers.hpp"
#include "read/text/times.hpp"
#include "reconstruct/doubt.hpp"
#include <numeric>

namespace linkplex::detail {

namespace {

double span_of(const std::string &text, const Network &network) {
    if (const auto number = parse_number(text, '.')) {
        // A step of seconds makes no sense among times that are whole days.
        const std::vector<double> times =
            network.dated && *number < 3600 ? known_times(network.snapshot) : std::vector<double>();
        if (!times.empty() &&
            std::ranges::all_of(times, [](double time) { return std::fmod(time, 86'400) == 0; })) {
            note("took ", spelled("every", text), " as days, since no time has an hour");
            return *number * 86'400;
        }
        if (network.dated && *number < 3600) {
            note("took ", spelled("every", text), " as seconds; give a unit, as in 1d, for more");
        }
        return *number;
    }
    const auto seconds = parse_duration(text);
    if (!seconds) {
        fail(spelled("every"), " needs a number, or a duration such as 30min, 12h, 1d or 2w; got ",
             shown(text));
    }
    if (const std::vector<double> times =
            network.dated ? std::vector<double>() : known_times(network.snapshot);
        !times.empty()) {
        if (const auto [first, last] = std::ranges::minmax(times); last - first < *seconds) {
            fail("the links' times are numbers that cannot be seconds; give ", spelled("every"),
                 " a number in their unit");
        }
        note("took the links' times as seconds");
    }
    return *seconds;
}

/// The methods that join the default ones of a comparison.
std::vector<std::string> further_methods(const Network &network, const Request &request,
                                         bool needs_stand_in) {
    const Options &options = request.options;
    const bool forecasts = options.recurring || follows(options, Protocol::rolling);
    return method_names([&](const MethodEntry &entry) {
        return (entry.stands_in && (needs_stand_in || forecasts || !network.attributes.empty())) ||
               (entry.needs_repeats && options.recurring);
    });
}

bool asks_about_newcomers(const Network &network, const Request &request) {
    const auto is_new = [&](const std::string &name) {
        const auto id = NodeIndex::of(network)->find(name);
        return id && network.snapshot.degree(network.snapshot.node_of(*id)) == 0;
    };
    return hides(request.options, Hidden::nodes) ||
           (network.has_newcomers() && request.nodes.names &&
            std::ranges::any_of(*request.nodes.names, is_new));
}

void add_stand_in(const Network &network, Request &request) {
    const std::vector<Layer> targets = targets_of(network, request);
    const std::string stand_in = name_of(stand_in_method());
    const bool for_newcomers = asks_about_newcomers(network, request);
    if (request.methods.size() == 1 && for_newcomers && !request.eta && !request.new_target) {
        note("using ", stand_in, ", because ", request.methods[0],
             " scores zero for a node without links");
        request.methods = {stand_in};
    } else if (request.methods.size() == 1) {
        request.methods = {name_of(default_method_for(network, targets))};
        if (request.methods[0] != stand_in && !request.eta && !has_given_weights(request.options) &&
            !request.new_target && request.command != Command::tune) {
            note("using ", request.methods[0], ", the default; ", spelled("method", stand_in),
                 " is usually more accurate");
        }
    } else {
        for (const std::string &name :
             further_methods(network, request, for_newcomers || lacks_triads(network, targets))) {
            if (std::ranges::count(request.methods, name) == 0) {
                request.methods.push_back(name);
            }
        }
    }
}

bool fits_anything(const Request &request) {
    if (uses_saved_model(request)) {
        return false;
    }
    if (request.methods[0] == "auto") {
        return true;
    }
    const MethodEntry &entry = entry_of(method_named(request.methods[0]));
    return entry.tuning == MethodEntry::Tuning::coefficients ||
           (entry.tunes_weights(request.options) && !request.eta && !request.new_target);
}

void check_shardable(const Request &request) {
    if (request.given.contains("shard") && fits_anything(request)) {
        fail(spelled("shard"), " needs a saved model in ", spelled("model"), ", or weights in ",
             spelled("eta"), ", so that the shards cannot disagree");
    }
}

void note_idle_settings(const Network &network, const Request &request, bool has_pairs) {
    using namespace std::string_view_literals;
    const Options &options = request.options;
    note_if_idle(options.drop_known && !has_pairs, "drop_known", "it is for given test links");
    note_if_idle(options.keep_known && !has_pairs, "keep_known", "it is for given test links");
    note_if_idle(!request.pair_columns.empty() && !has_pairs, "pair_columns", "there are no pairs");
    for (const char *option : {"protocol", "cold", "objective", "step", "every", "seed"}) {
        const bool is_of_test = request.command == Command::evaluate && option == "cold"sv;
        note_if_idle(request.given.contains(option) && uses_saved_model(request) && !is_of_test,
                     option, "a saved model is not fitted again");
    }
    note_if_idle(request.command == Command::tune && request.given.contains("repeats") &&
                     !request.losses,
                 "repeats", concat("it is for ", spelled("losses")));
    note_if_idle(request.given.contains("fraction") && follows(options, Protocol::last) &&
                     request.command != Command::predict && request.command != Command::score,
                 "fraction", "each source has one test link");
    note_if_idle(options.cold && hides(options, Hidden::nodes), "cold",
                 "newcomers are tested all the same");
    note_if_idle(options.both_ways && !network.snapshot.arms().any_directed(), "both_ways",
                 "no layer is directed");
    note_if_idle(options.both_ways && !hides(options, Hidden::pairs) &&
                     options.candidates == Candidates::all && request.avoid.empty() &&
                     !uses_saved_model(request),
                 "both_ways",
                 concat("it is for the protocols everywhere and exclusive, for ",
                        spelled("candidates", "unlinked"), " and for ", spelled("avoid")));
    note_if_idle(request.incoming && !network.snapshot.arms().any_directed() &&
                     network.snapshot.shape().type_names.empty(),
                 "incoming", "no layer is directed or two-mode");

    for (const char *option : {"format", "raw"}) {
        note_if_idle(request.given.contains(option) && request.output_file.empty(), option,
                     "no file is written");
    }
    if (request.similar && asks_about_newcomers(network, request)) {
        note(spelled("similar"), " compares neighbours, and a node without links has none");
    }
    // A report tunes MAA whatever it compares, and `auto` tries every method.
    if (request.command != Command::report && request.methods[0] != "auto" &&
        !uses_saved_model(request)) {
        std::vector<Method> methods(request.methods.size());
        std::ranges::transform(request.methods, methods.begin(), method_named);
        Options given = options;
        given.eta.resize(request.eta ? 1 : 0);
        note_idle_options(given, methods);
        note_unused_attributes(network, methods);
        const bool lists = request.command != Command::evaluate;
        note_if_idle(lists && options.every && !fits_anything(request), "every",
                     concat("only ", methods_that(&MethodEntry::gives_probabilities),
                            " forecasts a span of time"));
    }
}

} // namespace

void apply_rules(const Network &network, bool has_pairs, Request &request) {
    const ReadOptions &read = request.read;
    note_if_idle(read.encoding != network.made_with.encoding &&
                     request.given.contains("encoding") &&
                     std::ranges::all_of(request.side_files(), &std::string::empty),
                 "encoding", "no file is read");
    note_if_idle(read.date_order != network.made_with.date_order &&
                     request.given.contains("date_order") && request.split_at.empty() &&
                     read.at.empty(),
                 "date_order", "no date is read");
    if (request.command == Command::info) {
        return;
    }
    request.options = with_default_protocol(network, request.options);
    if (!request.every.empty()) {
        request.options.every = span_of(request.every, network);
    }
    if (!uses_saved_model(request)) {
        note_times(network, request.options);
    }
    if (request.command == Command::report &&
        std::ranges::count(request.methods, name_of(Method::degrees)) == 0) {
        request.methods.push_back(name_of(Method::degrees));
    }
    if (!request.methods_named && !uses_saved_model(request) && request.command < Command::rules) {
        add_stand_in(network, request);
        check_shardable(request);
    }
    note_idle_settings(network, request, has_pairs);
}

std::vector<std::string> default_methods(Command command) {
    using enum MethodEntry::Listed;
    if (command != Command::evaluate && command != Command::report) {
        return {name_of(command >= Command::rules ? stand_in_method() : Options().method)};
    }
    return method_names([&](const MethodEntry &entry) {
        return entry.listed == in_report_and_evaluation ||
               (entry.listed == in_report && command == Command::report);
    });
}

Request request_of(Command command, const Settings &settings) {
    Request request = parse_settings(command, settings);
    if (request.methods.empty()) {
        request.methods = default_methods(command);
    } else if (request.methods == std::vector<std::string>{"all"}) {
        request.methods = method_names([&](const MethodEntry &entry) {
            return !entry.needs_repeats || request.options.recurring;
        });
    }
    for (const std::string_view method : request.methods) {
        const bool predicts = command == Command::predict || command == Command::score ||
                              command == Command::fit || command == Command::doubt;
        if (method != "auto" || !predicts) {
            method_named(method);
        }
    }
    if (command == Command::doubt) {
        request.options = options_for_doubt(request.options);
    }
    if (request.similar) {
        if (!request.targets.empty() || uses_saved_model(request)) {
            fail(spelled("similar"), " predicts no layer; leave out ", spelled("target"), " and ",
                 spelled("model"), ", and choose the evidence with ", spelled("layers"));
        }
        request.targets = {similarity_layer};
        request.new_target = true;
    }
    if (uses_saved_model(request) &&
        (request.methods_named || request.eta || has_given_weights(request.options) ||
         request.new_target || request.options.degree_rule || request.options.beta)) {
        fail("a saved model has its own method, weights, constants and layers; leave those options "
             "out");
    }
    check_shardable(request);
    if (request.methods.size() > 1 && default_methods(command).size() == 1) {
        fail("got the methods ", listed(request.methods), "; choose one");
    }
    return request;
}

std::vector<Layer> targets_of(const Network &network, const Request &request) {
    std::vector<Layer> targets(request.targets.empty() ? network.layers.size() : 0);
    std::iota(targets.begin(), targets.end(), 0);
    for (const std::string &name : request.targets) {
        const Layer target = layer_named(network, name);
        if (std::ranges::count(targets, target) == 0) {
            targets.push_back(target);
        }
    }
    return targets;
}

Layer only_target(const Network &network, const Request &request) {
    const std::vector<Layer> targets = targets_of(network, request);
    if (targets.size() != 1) {
        fail("this command is for one layer at a time; name one of ",
             listed(network.layers.all(), 12), " in ", spelled("target"));
    }
    return targets[0];
}

Problem problem_for(const Network &network, const Request &request, Layer target,
                    std::string_view method) {
    Options options = request.options;
    const std::size_t colon = method.find(':');
    options.method = method_named(method);
    if (colon != std::string_view::npos) {
        options.layer = layer_named(network, method.substr(colon + 1));
    }
    const std::size_t old_layers =
        network.layers.size() - (request.new_target ? request.targets.size() : 0);
    if (request.eta && request.eta->words != std::vector<std::string>{"uniform"}) {
        options.eta = numbers_in(*request.eta);
    } else if (request.eta || (request.new_target && !has_given_weights(options))) {
        options.eta.assign(old_layers, 1);
    }
    if (options.eta.size() == old_layers) {
        options.eta.resize(network.layers.size(), 0);
    }
    if (!request.split_at.empty()) {
        const bool dated = network.dated ||
                           (network.snapshot.shape().history.empty() && is_date(request.split_at));
        options.split_at =
            time_in_option("split_at", request.split_at, dated, request.read.date_order);
    }
    options.selection = selection_for(network, request, target);
    entry_for(options);
    Problem problem(network, target, std::move(options));
    if (!request.ranks_file.empty()) {
        problem.budget.rank_all_links();
    }
    if (request.command == Command::report && !problem.options.exact) {
        problem.budget.suit_report();
    }
    problem.shared_work = request.shared_work;
    problem.asked_targets =
        request.all_targets.empty() ? targets_of(network, request) : request.all_targets;
    return problem;
}

Network with_new_targets(const Network &network, const std::vector<std::string> &targets,
                         bool within_sets) {
    if (targets.empty()) {
        fail(spelled("new_target"), " needs the new layer's name in ", spelled("target"));
    }
    std::vector<TypePair> joined;
    for (NodeType type = 0; within_sets && type < network.snapshot.shape().type_names.size();
         ++type) {
        joined.push_back({type, type});
    }
    std::vector<NewLayer> layers;
    for (const std::string &name : targets) {
        if (NameIndex(network.layers, "layer").find(name) ||
            std::ranges::count(targets, name) > 1) {
            fail("layer ", shown(name), " is not new; leave out ", spelled("new_target"));
        }
        layers.push_back({name, network.snapshot.arms().any_directed() && !within_sets, joined});
    }
    return network.with(layers);
}

} // namespace linkplex::detail
