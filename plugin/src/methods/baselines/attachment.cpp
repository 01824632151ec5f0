#include "methods/baselines/baseline.hpp"
#include "methods/baselines/igraph_matrix.hpp"

#include <map>

namespace linkplex::detail {
namespace {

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

/// Nearly every pair scores above zero, so nothing here may visit all pairs.
class AttachmentScorer : public Scorer {
public:
    explicit AttachmentScorer(const Snapshot &network)
        : Scorer(network), ranked_(network.topology().node_of) {
        std::stable_sort(ranked_.begin(), ranked_.end(),
                         [&](Node a, Node b) { return network.degree(a) > network.degree(b); });
    }

    [[nodiscard]] RowFiller row_filler() const override {
        return [this](const RowRequest &request, Row &row) {
            for (const Node v : ranked_) {
                const double product = score({request.u, v});
                if (product == 0 || row.nodes().size() >= request.best) {
                    break;
                }
                if (v < request.end) {
                    row.add(v, product);
                }
            }
        };
    }

    [[nodiscard]] std::vector<double> score_pairs(std::span<const Pair> pairs) const override {
        std::vector<double> scores(pairs.size());
        std::transform(pairs.begin(), pairs.end(), scores.begin(),
                       [this](Pair pair) { return score(pair); });
        return scores;
    }

    [[nodiscard]] bool may_reach(Node u, double least) const override {
        return score({u, ranked_.front()}) >= least;
    }

    bool tally_all_pairs(const std::function<void(double, double)> &tally) const override {
        std::map<double, double> nodes_by_degree;
        for (const Node node : ranked_) {
            ++nodes_by_degree[network().degree(node)];
        }
        for (auto a = nodes_by_degree.begin(); a != nodes_by_degree.end(); ++a) {
            check_interruption();
            tally(a->first * a->first, a->second * (a->second - 1) / 2);
            for (auto b = nodes_by_degree.begin(); b != a; ++b) {
                tally(a->first * b->first, a->second * b->second);
            }
        }
        return true;
    }

private:
    [[nodiscard]] double score(Pair pair) const {
        return static_cast<double>(network().degree(pair.u)) * network().degree(pair.v);
    }

    /// By falling degree, then rising id: the order of any node's partners, ties included.
    std::vector<Node> ranked_;
};

} // namespace

MethodEntry pa_method() {
    return baseline_method("preferential attachment", [](const Snapshot &network, const Options &) {
        return suits_igraph(network) ? igraph_scorer(network, multiply_degrees)
                                     : std::make_unique<AttachmentScorer>(network);
    });
}

} // namespace linkplex::detail
