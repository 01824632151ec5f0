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

/// With weights this is the Tanimoto coefficient.
class JaccardScorer : public Scorer {
public:
    explicit JaccardScorer(const Aggregate &links)
        : Scorer(links.network(), links.directed()), counts_(links.shared_neighbour_sum()),
          source_sizes_(links.degrees(End::source, 2)),
          target_sizes_(links.degrees(End::target, 2)) {}

    [[nodiscard]] RowFiller row_filler() const override {
        return [this, fill_counts = counts_->row_filler()](RowRequest request, Row &row) {
            request.least = 0;
            fill_counts(request, row);
            for (const Node v : row.nodes()) {
                row[v] = jaccard(pair_with(request.u, request.as, v), row[v]);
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
        return shared > 0 ? shared / (source_sizes_[pair.u] + target_sizes_[pair.v] - shared) : 0;
    }

    std::unique_ptr<ProductScorer> counts_;
    std::vector<double> source_sizes_;
    std::vector<double> target_sizes_;
};

} // namespace

MethodEntry jc_method() {
    return triad_baseline_method("Jaccard", [](const Aggregate &links, const Problem &problem) {
        return suits_igraph(links, problem) ? igraph_scorer(links.network(), jaccard_by_igraph)
                                            : std::make_unique<JaccardScorer>(links);
    });
}

} // namespace linkplex::detail
