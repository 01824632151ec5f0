#include "methods/baselines/baseline.hpp"
#include "methods/baselines/igraph_matrix.hpp"
#include "network/graphs.hpp"

namespace linkplex::detail {
namespace {

/// Only pairs with a common neighbour are passed to igraph; the others stay zero.
void jaccard_by_igraph(const igraph_t *graph, igraph_matrix_t *scores) {
    count_shared_neighbours(graph, scores);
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

class JaccardScorer : public Scorer {
public:
    explicit JaccardScorer(const Snapshot &network)
        : Scorer(network), counts_(shared_neighbour_count(network)) {}

    [[nodiscard]] RowFiller row_filler() const override {
        return [this, fill_counts = counts_->row_filler()](RowRequest request, Row &row) {
            request.least = 0;
            fill_counts(request, row);
            for (const Node v : row.nodes()) {
                row[v] = jaccard({request.u, v}, row[v]);
            }
        };
    }

    [[nodiscard]] std::vector<double> score_pairs(std::span<const Pair> pairs) const override {
        std::vector<double> scores = counts_->score_pairs(pairs);
        std::transform(pairs.begin(), pairs.end(), scores.begin(), scores.begin(),
                       [this](Pair pair, double shared) { return jaccard(pair, shared); });
        return scores;
    }

private:
    [[nodiscard]] double jaccard(Pair pair, double shared) const {
        return shared / std::max(1.0, network().degree(pair.u) + network().degree(pair.v) - shared);
    }

    std::unique_ptr<ProductScorer> counts_;
};

} // namespace

MethodEntry jc_method() {
    return baseline_method("Jaccard", [](const Snapshot &network, const Options &) {
        return suits_igraph(network) ? igraph_scorer(network, jaccard_by_igraph)
                                     : std::make_unique<JaccardScorer>(network);
    });
}

} // namespace linkplex::detail
