#include "methods/baselines/igraph_matrix.hpp"

#include "network/graphs.hpp"

namespace linkplex::detail {
namespace {

class MatrixScorer : public Scorer {
public:
    MatrixScorer(const Snapshot &network, void (*fill)(const igraph_t *, igraph_matrix_t *))
        : Scorer(network), scores_(igraph_matrix_init, network.node_count(), network.node_count()) {
        std::vector<Pair> links;
        network.for_each_link([&](Pair link, Arc) { links.push_back(link); });
        const OwnedGraph graph = make_graph(network.node_count(), links);
        fill(graph.get(), scores_.get());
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

std::unique_ptr<Scorer> igraph_scorer(const Snapshot &network,
                                      void (*fill)(const igraph_t *, igraph_matrix_t *)) {
    return std::make_unique<MatrixScorer>(network, fill);
}

void count_shared_neighbours(const igraph_t *graph, igraph_matrix_t *scores) {
    call_igraph([&] { return igraph_cocitation(graph, scores, igraph_vss_all()); });
}

} // namespace linkplex::detail
