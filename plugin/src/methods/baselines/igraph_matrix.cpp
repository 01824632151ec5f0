#include "methods/baselines/baselines.hpp"

#include "network/graphs.hpp"

namespace linkplex::detail {
namespace {

/// Only pairs with a common neighbour are passed to igraph; the others stay zero.
void turn_counts_into_jaccard(const igraph_t *graph, igraph_matrix_t *scores) {
    std::vector<Pair> pairs;
    for (Node u = 0; u < igraph_vcount(graph); ++u) {
        for (Node v = 0; v < u; ++v) {
            if (MATRIX(*scores, v, u) > 0) {
                pairs.push_back({u, v});
            }
        }
    }
    OwnedIntegers ends(igraph_vector_int_init, 0);
    store_pairs(pairs, ends.get());
    OwnedReals jaccard(igraph_vector_init, 0);
    call_igraph([&] {
        return igraph_similarity_jaccard_pairs(graph, jaccard.get(), ends.get(), IGRAPH_ALL,
                                               /*loops=*/false);
    });
    auto score = elements(jaccard.get()).begin();
    for (const Pair pair : pairs) {
        MATRIX(*scores, pair.u, pair.v) = MATRIX(*scores, pair.v, pair.u) = *score++;
    }
}

void multiply_degrees(const igraph_t *graph, igraph_matrix_t *scores) {
    OwnedIntegers degrees(igraph_vector_int_init, 0);
    call_igraph([&] {
        // igraph 0.10 takes a bool here, and 1.0 the enum.
        // NOLINTNEXTLINE(readability-implicit-bool-conversion)
        return igraph_degree(graph, degrees.get(), igraph_vss_all(), IGRAPH_ALL, IGRAPH_NO_LOOPS);
    });
    const auto degree = elements(degrees.get());
    for (Node u = 0; u < degree.size(); ++u) {
        for (Node v = 0; v < degree.size(); ++v) {
            MATRIX(*scores, v, u) = static_cast<double>(degree[u] * degree[v]);
        }
    }
}

class MatrixScorer : public Scorer {
public:
    MatrixScorer(const Snapshot &network, Method method)
        : Scorer(network), scores_(igraph_matrix_init, network.node_count(), network.node_count()) {
        std::vector<Pair> links;
        network.for_each_link([&](Pair link, Arc) { links.push_back(link); });
        const OwnedGraph graph = make_graph(network.node_count(), links);
        if (method == Method::pa) {
            multiply_degrees(graph.get(), scores_.get());
            return;
        }
        call_igraph([&] {
            return method == Method::aa
                       ? igraph_similarity_inverse_log_weighted(graph.get(), scores_.get(),
                                                                igraph_vss_all(), IGRAPH_ALL)
                       : igraph_cocitation(graph.get(), scores_.get(), igraph_vss_all());
        });
        if (method == Method::jc) {
            turn_counts_into_jaccard(graph.get(), scores_.get());
        }
    }

    [[nodiscard]] RowFiller row_filler() const override {
        return [this](const RowRequest &request, Row &row) {
            for (Node v = 0; v < request.end; ++v) {
                row.add(v, MATRIX(*scores_.get(), v, request.u));
            }
        };
    }

private:
    OwnedMatrix scores_;
};

} // namespace

std::unique_ptr<Scorer> igraph_baseline(const Snapshot &network, Method method) {
    return std::make_unique<MatrixScorer>(network, method);
}

} // namespace linkplex::detail
