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
    return triad_baseline_method("Adamic-Adar", [](const Aggregate &links, const Problem &problem) {
        return suits_igraph(links, problem) ? igraph_scorer(links.network(), adamic_adar_by_igraph)
                                            : links.shared_neighbour_sum([](double degree) {
                                                  return std::log(std::max(degree, 2.0));
                                              });
    });
}

} // namespace linkplex::detail
