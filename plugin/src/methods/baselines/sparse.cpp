#include "methods/baselines/baselines.hpp"

#include "score/product.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace linkplex::detail {
namespace {

std::unique_ptr<ProductScorer> shared_neighbour_sum(const Snapshot &network, Method method) {
    return std::make_unique<ProductScorer>(network, [&](Chunk, Node w, std::span<double> weights) {
        const double degree = std::max(network.degree(w), 2U);
        const double factor = method == Method::aa ? 1 / std::sqrt(std::log(degree)) : 1;
        Arc arc = network.first_arc(w);
        for (double &weight : weights) {
            weight = network.multiplicity(arc++) > 0 ? factor : 0;
        }
    });
}

class JaccardScorer : public Scorer {
public:
    explicit JaccardScorer(const Snapshot &network)
        : Scorer(network), counts_(shared_neighbour_sum(network, Method::cn)) {}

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

std::unique_ptr<Scorer> sparse_baseline(const Snapshot &network, Method method) {
    if (method == Method::pa) {
        return std::make_unique<AttachmentScorer>(network);
    }
    if (method == Method::jc) {
        return std::make_unique<JaccardScorer>(network);
    }
    return shared_neighbour_sum(network, method);
}

} // namespace linkplex::detail
