#include "methods/baselines/baseline.hpp"
#include "methods/baselines/igraph_matrix.hpp"

namespace linkplex::detail {

MethodEntry cn_method() {
    return triad_baseline_method(
        "common neighbours", [](const Aggregate &links, const Problem &problem) {
            return suits_igraph(links, problem)
                       ? igraph_scorer(links.network(), count_shared_neighbours)
                       : links.shared_neighbour_sum();
        });
}

} // namespace linkplex::detail
