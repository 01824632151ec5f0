#include "methods/baselines/baseline.hpp"
#include "methods/baselines/igraph_matrix.hpp"

#include <cmath>

namespace linkplex::detail {
namespace {

void adamic_adar_by_igraph(const igraph_t *graph, igraph_matrix_t *scores) {
    call_igraph([&] {
        return igraph_similarity_inverse_log_weighted(graph, scores, igraph_vss_all(), IGRAPH_ALL);
    });
}

} // namespace

MethodEntry aa_method() {
    return baseline_method("Adamic-Adar", [](const Snapshot &network, const Options &) {
        return suits_igraph(network)
                   ? igraph_scorer(network, adamic_adar_by_igraph)
                   : shared_neighbour_sum(network, [](double degree) { return std::log(degree); });
    });
}

} // namespace linkplex::detail
