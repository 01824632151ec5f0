#include "score/maa.hpp"

#include "score/triads.hpp"

namespace linkplex::detail {
namespace {

/// Folds the layers of each arc into one weight.
std::unique_ptr<ProductScorer> fold_layers(const Snapshot &network, std::span<const double> eta,
                                           DegreeRule rule) {
    PerWorker<std::vector<double>> scratch([&] { return std::vector<double>(eta.size()); });
    return std::make_unique<ProductScorer>(network, [&](Chunk chunk, Node w, auto weights) {
        auto &factors = scratch[chunk];
        for (const NodeLayer middle : network.node_layers(w)) {
            factors[middle.layer] = eta[middle.layer] * link_factor(network, middle, rule);
        }
        Arc arc = network.first_arc(w);
        for (double &weight : weights) {
            double sum = 0;
            network.for_each_layer(arc++, [&](Layer layer) { sum += factors[layer]; });
            weight = sum;
        }
    });
}

/// The shift rule: a product, plus the surplus of the triads that stay within one layer.
class ShiftScorer : public Scorer {
public:
    ShiftScorer(const Snapshot &network, std::span<const double> eta)
        : Scorer(network), eta_(eta.begin(), eta.end()),
          product_(fold_layers(network, eta, DegreeRule::shift)) {}

    [[nodiscard]] RowFiller row_filler() const override {
        return [this, fill_product = product_->row_filler()](RowRequest request, Row &row) {
            request.least /= largest_surplus_ratio;
            fill_product(request, row);
            for (Arc arc = network().first_arc(request.u); arc < network().end_arc(request.u);
                 ++arc) {
                network().for_each_layer(arc, [&](Layer layer) {
                    add_surplus(network().head(arc), layer, request.end, row);
                });
            }
        };
    }

    [[nodiscard]] std::vector<double> score_pairs(std::span<const Pair> pairs) const override {
        std::vector<double> scores = product_->score_pairs(pairs);
        parallel_for(pairs.size(), 256, [&](std::size_t i) {
            network().for_each_shared_neighbour(pairs[i], [&](Node w, Arc to_u, Arc to_v) {
                network().for_each_layer(to_u, [&](Layer layer) {
                    scores[i] += network().in_layer(to_v, layer) ? surplus(w, layer) : 0;
                });
            });
        });
        return scores;
    }

    [[nodiscard]] bool may_reach(Node u, double score) const override {
        return product_->may_reach(u, score / largest_surplus_ratio);
    }

private:
    [[nodiscard]] double surplus(Node w, Layer layer) const {
        return eta_[layer] * eta_[layer] *
               same_layer_surplus(network(), {layer, network().degree(w, layer)});
    }

    void add_surplus(Node w, Layer layer, Node end, Row &row) const {
        const double amount = surplus(w, layer);
        for (Arc arc = network().first_arc(w);
             arc < network().end_arc(w) && network().head(arc) < end; ++arc) {
            row.add(network().head(arc), network().in_layer(arc, layer) ? amount : 0);
        }
    }

    std::vector<double> eta_;
    std::unique_ptr<ProductScorer> product_;
};

} // namespace

std::unique_ptr<ProductScorer> maa_product(const Snapshot &network, std::span<const double> eta) {
    return fold_layers(network, eta, DegreeRule::floor);
}

std::unique_ptr<Scorer> maa_scorer(const Snapshot &network, std::span<const double> eta,
                                   DegreeRule rule) {
    if (rule == DegreeRule::shift) {
        return std::make_unique<ShiftScorer>(network, eta);
    }
    return maa_product(network, eta);
}

} // namespace linkplex::detail
