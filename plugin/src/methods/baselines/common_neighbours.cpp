#include "methods/baselines/baseline.hpp"
#include "methods/baselines/igraph_matrix.hpp"

namespace linkplex::detail {

MethodEntry cn_method() {
    return baseline_method("common neighbours", [](const Snapshot &network, const Options &) {
        return suits_igraph(network) ? igraph_scorer(network, count_shared_neighbours)
                                     : shared_neighbour_count(network);
    });
}

} // namespace linkplex::detail
