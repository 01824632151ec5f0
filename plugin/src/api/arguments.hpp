// Checks the arguments of the public functions, and converts them both ways.
#pragma once

#include "commands/rules.hpp"
#include "methods/predictor.hpp"
#include "network/network.hpp"
#include "runtime/igraph_calls.hpp"
#include "runtime/message.hpp"

#include <linkplex/linkplex.hpp>

#include <memory>
#include <optional>

namespace linkplex::detail {

struct FittedModel {
    std::shared_ptr<const Network> network;
    Predictor predictor;
    int threads;
    WeightTrial weights = predictor.parameters().weights();
    std::vector<NamedValue> coefficients = predictor.parameters().coefficients();
};

/// Opens the public handle types.
struct Access {
    /// Indexes graphs; shares the network of a Multiplex.
    static std::shared_ptr<const Network> network(Layers layers);

    /// The same, with the layers and of the kind that the options ask for.
    static std::shared_ptr<const Network> network(Layers layers, const ReadOptions &options);

    /// Fails for a Multiplex.
    static std::vector<const igraph_t *> graphs(Layers layers);

    static void store(Multiplex *res, Network network);

    static auto &contents(Multiplex &multiplex) { return multiplex.network_; }
    static auto &contents(TriadTerms &terms) { return terms.store_; }
    static auto &contents(Model &model) { return model.fitted_; }
    static const auto &contents(const TriadTerms &terms) { return terms.store_; }
    static const auto &contents(const Model &model) { return model.fitted_; }
};

template <class Object>
Object &required(Object *pointer, const char *name) {
    if (pointer == nullptr) {
        fail("the argument '", name, "' is a null pointer; pass an initialised object");
    }
    return *pointer;
}

/// Applies the rules of the commands to a function's arguments: a stand-in for the default method,
/// and notes on what comes to nothing.
Problem problem_from(const Network &network, igraph_integer_t target, Options options);

/// As guarded(), with the threads and the time that the options allow.
template <class Body>
igraph_error_t guarded_by(const Options &options, const Body &body) noexcept {
    return guarded(options.threads, [&] {
        const TimeLimit limit = time_limit_for(options);
        body();
    });
}

std::vector<Pair> pairs_from(const Snapshot &network, const igraph_vector_int_t *ends);

/// None for all nodes.
std::optional<std::vector<Node>> nodes_from(const Snapshot &network, igraph_vs_t selector);

/// Normalised; equal weights for a null pointer.
std::vector<double> eta_from(const igraph_vector_t *eta, std::size_t layer_count);

std::size_t link_count_from(igraph_integer_t k);

/// u0, v0, u1, v1, ...
std::vector<igraph_integer_t> ends_of(const Snapshot &network, std::span<const Pair> pairs);

void store_scores(std::span<const double> scores, igraph_vector_t *res);

void store_links(const Snapshot &network, std::span<const ScoredPair> links,
                 igraph_vector_int_t *pairs, igraph_vector_t *scores);

} // namespace linkplex::detail
