#include "problem/problem.hpp"

#include "score/triads.hpp"

#include <utility>

namespace linkplex::detail {

Layer checked_layer(const Network &network, igraph_integer_t layer) {
    if (layer < 0 || layer >= network.snapshot.layer_count()) {
        fail("unknown layer ", layer, "; choose from 0 to ", network.snapshot.layer_count() - 1);
    }
    return static_cast<Layer>(layer);
}

Problem::Problem(const Network &of_network, igraph_integer_t target_layer, Options with_options)
    : network(of_network), target(checked_layer(network, target_layer)),
      options(std::move(with_options)) {
    if (!options.eta.empty()) {
        if (options.eta.size() != network.layers.size()) {
            fail("eta has ", counted(options.eta.size(), "weight"), " for ",
                 counted(network.layers.size(), "layer"), "; give one for each of ",
                 listed(network.layers.all()));
        }
        options.eta = normalised_eta(options.eta, network.layers.size());
    }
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
