#include "problem/problem.hpp"

#include "network/time_range.hpp"
#include "options/spelling.hpp"
#include "problem/splits.hpp"
#include "problem/weights.hpp"

#include <utility>

namespace linkplex::detail {

namespace {

void normalise_arm_weights(const Network &network, Layer target, Options &options) {
    if (options.eta_source.empty() && options.eta_target.empty()) {
        return;
    }
    const Arms &arms = network.snapshot.arms();
    if (!options.eta.empty()) {
        fail("give ", spelled("eta"), ", or ", spelled("eta_source"), " and ",
             spelled("eta_target"), ", not both");
    }
    std::vector<std::string> names;
    for (Arm arm = 0; arm < arms.size(); ++arm) {
        names.push_back(arms.name(arm, network.layers[arms.layer(arm)]));
    }
    for (auto *weights : {&options.eta_source, &options.eta_target}) {
        if (weights->size() != arms.size()) {
            fail(spelled("eta_source"), " and ", spelled("eta_target"),
                 " each need one weight for each of ", listed(names));
        }
        *weights = normalised_eta(*weights, arms.size());
    }
    if (!arms.directed(target) && options.eta_source != options.eta_target) {
        fail("layer ", shown(network.layers[target]), " is undirected, so ", spelled("eta_source"),
             " and ", spelled("eta_target"), " must be equal");
    }
}

void check_size_of_times(const Snapshot &network, std::optional<double> span) {
    const double magnitude = TimeRange::of(network).magnitude;
    if (magnitude > largest_time || (magnitude > 0 && magnitude < 1 / largest_time)) {
        fail("the times reach ", magnitude, ", which is out of range; correct that time, or give ",
             "them in a unit in which they reach between ", 1 / largest_time, " and ",
             largest_time);
    }
    if (span && (*span < finest_share_of_time * magnitude || *span > largest_time)) {
        fail(spelled("every"), " is out of range for times that reach ", magnitude,
             "; give a span from ", finest_share_of_time * magnitude, " to ", largest_time);
    }
}

void check_times(const Network &network, const Options &options) {
    if (follows(options, Protocol::last) && network.snapshot.shape().history.empty()) {
        fail(network.unreadable_times.empty()
                 ? "the links have no times, so none is the last; give them a column named time"
                 : network.unreadable_times);
    }
    if (!hides(options, Hidden::future)) {
        for (const auto &[option, is_given] : {std::pair("split_at", options.split_at.has_value()),
                                               {"recurring", options.recurring},
                                               {"every", options.every.has_value()}}) {
            if (is_given) {
                fail(spelled(option), " needs ", spelled("protocol", "temporal"));
            }
        }
    } else if (options.every && !(*options.every > 0 && std::isfinite(*options.every))) {
        fail(spelled("every"), " must be a positive span of time; got ", *options.every);
    } else if (follows(options, Protocol::rolling) && !options.every) {
        fail(spelled("protocol", "rolling"), " needs the length of its steps in ",
             spelled("every"));
    } else if (options.recurring && options.candidates == Candidates::unlinked) {
        fail("give ", spelled("recurring"), " or ", spelled("candidates", "unlinked"),
             ", not both");
    } else if (!network.unreadable_times.empty()) {
        fail(network.unreadable_times);
    } else if (network.snapshot.shape().history.empty()) {
        fail("the links have no times; give them a column named time, timestamp, date or year");
    } else {
        check_size_of_times(network.snapshot, options.every);
    }
}

void check_selection(const Network &network, const Selection &selection) {
    const std::vector<igraph_integer_t> none;
    for (const auto *ids :
         {selection.nodes ? &*selection.nodes : &none,
          selection.partners ? &*selection.partners : &none, &selection.without_partners}) {
        for (const igraph_integer_t id : *ids) {
            checked_node(network.snapshot, id);
        }
    }
    for (const igraph_integer_t layer : selection.avoid) {
        checked_layer(network, layer);
    }
    if (const auto [index, count] = selection.shard; index < 1 || index > count) {
        fail("there is no shard ", index, " of ", count, "; they are counted from 1");
    }
}

void check_tests(const Options &options) {
    if (options.folds && (*options.folds < 2 || *options.folds > 1000)) {
        fail(spelled("folds"), " must be from 2 to 1000; got ", *options.folds);
    }
    if (options.folds && splitter_of(options).partition == nullptr) {
        fail("time gives one split; leave out ", spelled("folds"));
    }
    if (std::ranges::any_of(options.hits, [](igraph_integer_t place) { return place < 1; })) {
        fail(spelled("hits"), " takes places from 1 on");
    }
}

WorkBudget budget_for(const Options &options) {
    WorkBudget budget = options.exact ? WorkBudget::unlimited() : WorkBudget();
    splitter_of(options).adjust_budget(budget);
    return budget;
}

} // namespace

Protocol protocol_of(const Options &options) {
    if (!options.protocol && (options.recurring || options.every)) {
        return Protocol::temporal;
    }
    return options.protocol.value_or(
        options.candidates == Candidates::unlinked ? Protocol::exclusive : Protocol::uniform);
}

Options with_default_protocol(const Network &network, Options options) {
    if (network.snapshot.shape().now && protocol_of(options) == Protocol::uniform) {
        options.protocol = options.protocol.value_or(Protocol::temporal);
    }
    if (network.snapshot.shape().has_unknown_rows() && protocol_of(options) == Protocol::uniform) {
        options.protocol = options.protocol.value_or(Protocol::respondents);
    }
    return options;
}

Cold cold_of(const Options &options) {
    return options.cold.value_or(splitter_of(options).cold);
}

PairSpace Problem::tested_pairs() const {
    return splitter_of(options).tested(*this).barring(gaps().unknown_pairs);
}

DegreeRule Problem::degree_rule() const {
    return options.degree_rule.value_or(
        allows_shift(network.snapshot) ? splitter_of(options).degree_rule : DegreeRule::floor);
}

Node checked_node(const Snapshot &network, igraph_integer_t id) {
    if (id < 0 || id >= network.node_count()) {
        throw Error(concat("unknown node ", id, "; choose from 0 to ",
                           igraph_integer_t{network.node_count()} - 1),
                    IGRAPH_EINVVID);
    }
    return network.node_of(static_cast<NodeId>(id));
}

Layer checked_layer(const Network &network, igraph_integer_t layer) {
    if (layer < 0 || layer >= network.snapshot.layer_count()) {
        fail("unknown layer ", layer, "; choose from 0 to ", network.snapshot.layer_count() - 1);
    }
    return static_cast<Layer>(layer);
}

Problem::Problem(const Network &of_network, igraph_integer_t target_layer, Options with_options)
    : network(of_network), target(checked_layer(network, target_layer)),
      options(with_default_protocol(network, std::move(with_options))),
      budget(budget_for(options)) {
    if (!options.eta.empty()) {
        if (options.eta.size() != network.layers.size()) {
            fail("eta has ", counted(options.eta.size(), "weight"), " for ",
                 counted(network.layers.size(), "layer"), "; give one for each of ",
                 listed(network.layers.all()));
        }
        options.eta = normalised_eta(options.eta, network.layers.size());
    }
    normalise_arm_weights(network, target, options);
    if (hides(options, Hidden::rows)) {
        rule_for_rows = protocol_of(options);
    }
    check_tests(options);
    check_times(network, options);
    check_selection(network, options.selection);
    if (options.per_node && *options.per_node < 1) {
        fail(spelled("per_node"), " must be 1 or more; got ", *options.per_node);
    }
    check_degree_rule(network.snapshot, degree_rule());
    if (options.layer) {
        checked_layer(network, *options.layer);
    }
    if (options.drop_known && options.keep_known) {
        fail("known links cannot be both dropped and kept; choose one");
    }
    if (!(options.fraction > 0 && options.fraction < 1)) {
        fail("the fraction must lie between 0 and 1; got ", options.fraction);
    }
    if (options.beta && !(*options.beta > 0 && std::isfinite(*options.beta))) {
        fail("beta must be a positive number; got ", *options.beta);
    }
    if (options.repeats < 1 || options.repeats > 100'000) {
        fail("the number of repeats must be from 1 to 100000; got ", options.repeats);
    }
}

std::string Problem::untestable(const char *reason) const {
    return concat("layer ", shown(network.layers[target]), " is not testable: ", reason);
}

} // namespace linkplex::detail
