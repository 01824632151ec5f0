// A network, a target layer and options that are known to fit together.
#pragma once

#include "network/network.hpp"
#include "problem/budget.hpp"
#include "problem/pair_space.hpp"
#include "problem/unknown_rows.hpp"
#include "runtime/message.hpp"

#include <linkplex/options.hpp>

namespace linkplex::detail {

/// Fails, with the valid choices, unless the network has this layer.
Layer checked_layer(const Network &network, igraph_integer_t layer);

/// Fails unless the network has this node.
Node checked_node(const Snapshot &network, igraph_integer_t id);

Protocol protocol_of(const Options &options);
Cold cold_of(const Options &options);
/// Unless another protocol is named, a network as of some time is forecast from, and one with
/// unknown rows is tested on rows.
Options with_default_protocol(const Network &network, Options options);

struct Problem {
    /// Checks the options, and normalises their eta. The network must outlive the problem.
    Problem(const Network &of_network, igraph_integer_t target_layer, Options with_options);

    const Network &network;
    Layer target;
    Options options;
    WorkBudget budget;
    /// Those that a method may see: at first, all of the network's.
    Attributes attributes = network.attributes;
    /// All that the call asks about, with this one.
    std::vector<Layer> asked_targets{target};
    /// With Options::folds, the one that a test hides, from 0.
    std::size_t fold = 0;
    /// The protocol that was asked for, if that says which rows are unknown. It stays when a fit
    /// changes its own.
    std::optional<Protocol> rule_for_rows{};
    /// What the problems of one call share, such as a model that serves several targets.
    std::shared_ptr<const Kept> shared_work = std::make_shared<Kept>();

    /// What `make()` returns, made once for all problems of the call that give this key. Workers
    /// that ask meanwhile wait for it.
    template <class Value, class Key, class Make>
    [[nodiscard]] Value made_once(const Key &key, Make make) const {
        struct Place {
            mutable std::mutex mutex;
            mutable std::optional<Value> value;
        };
        const auto place = shared_work->get<Place>(key, std::make_shared<Place>, SIZE_MAX);
        const std::scoped_lock lock(place->mutex);
        return place->value ? *place->value : place->value.emplace(make());
    }

    /// The links that a method may see: at first, all of the network's.
    [[nodiscard]] const Snapshot &training() const { return *training_; }
    /// The same problem with other training links, which must outlive it.
    [[nodiscard]] Problem trained_on(const Snapshot &links) const {
        Problem other = *this;
        other.train_on(links);
        return other;
    }
    void train_on(const Snapshot &links) { training_ = &links; }

    /// The pairs that may be predicted.
    [[nodiscard]] PairSpace all_pairs() const {
        return PairSpace(training(), target)
            .with_repeats(options.recurring)
            .with_both_ways(options.both_ways);
    }
    /// Those that a list may hold.
    [[nodiscard]] PairSpace listed_pairs() const { return all_pairs().barring(gaps().non_links); }
    [[nodiscard]] const Gaps &gaps() const { return training().shape().gaps_of(target); }
    [[nodiscard]] UnknownRows unknown_rows() const { return {all_pairs(), rule_for_rows}; }
    /// Those that tests, validation and fitting use. It is known of each whether it is a link.
    [[nodiscard]] PairSpace tested_pairs() const;
    /// Those of them that the selection leaves, on which a test is measured.
    [[nodiscard]] PairSpace measured_pairs() const {
        return tested_pairs().narrowed(options.selection, Scope::whole_network);
    }

    [[nodiscard]] DegreeRule degree_rule() const;

    /// The message for an Untestable error.
    [[nodiscard]] std::string untestable(const char *reason) const;

private:
    const Snapshot *training_ = &network.snapshot;
};

/// Runs `work`, and names the problem's layer in an Untestable error that it throws.
template <class Work>
auto naming_layer(const Problem &problem, Work work) {
    try {
        return work();
    } catch (const Untestable &error) {
        throw Untestable(problem.untestable(error.what()));
    }
}

inline bool has_given_weights(const Options &options) {
    return !options.eta.empty() || !options.eta_source.empty();
}

} // namespace linkplex::detail
