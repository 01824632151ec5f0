#include "score/maa.hpp"

namespace linkplex::detail {
namespace {

/// Folds the arms of each arc into one weight.
Buffer<double> fold_arms(const Snapshot &network, std::span<const double> eta, DegreeRule rule) {
    PerWorker<std::vector<double>> scratch([&] { return std::vector<double>(eta.size()); });
    return weigh_arcs(network, [&](Chunk chunk, Node w, std::span<double> weights) {
        auto &factors = scratch[chunk];
        for (const NodeArm &middle : network.node_arms(w)) {
            factors[middle.arm] = eta[network.arms().opposite(middle.arm)] *
                                  link_factor(network, middle.arm, network.strength(middle), rule);
        }
        Arc arc = network.first_arc(w);
        for (double &weight : weights) {
            double sum = 0;
            network.for_each_arm(arc++,
                                 [&](Arm arm, double strength) { sum += strength * factors[arm]; });
            weight = sum;
        }
    });
}

std::unique_ptr<ProductScorer> arm_product(const Snapshot &network, const ArmWeights &weights,
                                           DegreeRule rule) {
    return std::make_unique<ProductScorer>(network, fold_arms(network, weights.source, rule),
                                           weights.source == weights.target
                                               ? Buffer<double>()
                                               : fold_arms(network, weights.target, rule));
}

/// The shift rule: a product, plus the surplus of the triads that stay within one layer.
class ShiftScorer : public Scorer {
public:
    ShiftScorer(const Snapshot &network, const ArmWeights &weights)
        : Scorer(network), eta_(weights.source),
          product_(arm_product(network, weights, DegreeRule::shift)) {}

    [[nodiscard]] RowFiller row_filler() const override {
        return [this, fill_product = product_->row_filler()](RowRequest request, Row &row) {
            request.least /= largest_surplus_ratio;
            fill_product(request, row);
            for (Arc arc = network().first_arc(request.u); arc < network().end_arc(request.u);
                 ++arc) {
                network().for_each_arm(arc, [&](Arm layer, double) {
                    add_surplus(network().head(arc), layer, request.end, row);
                });
            }
        };
    }

    [[nodiscard]] std::vector<double> score_pairs(std::span<const Pair> pairs) const override {
        std::vector<double> scores = product_->score_pairs(pairs);
        parallel_for(pairs.size(), 256, [&](std::size_t i) {
            network().for_each_shared_neighbour(pairs[i], [&](Node w, Arc to_u, Arc to_v) {
                network().for_each_arm(to_u, [&](Arm layer, double) {
                    scores[i] += network().has_arm(to_v, layer) ? surplus(w, layer) : 0;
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
        return eta_[layer] * eta_[layer] * same_layer_surplus(network(), w, layer);
    }

    void add_surplus(Node w, Layer layer, Node end, Row &row) const {
        const double amount = surplus(w, layer);
        for (Arc arc = network().first_arc(w);
             arc < network().end_arc(w) && network().head(arc) < end; ++arc) {
            row.add(network().head(arc), network().has_arm(arc, layer) ? amount : 0);
        }
    }

    std::vector<double> eta_;
    std::unique_ptr<ProductScorer> product_;
};

} // namespace

std::unique_ptr<ProductScorer> equal_weight_maa(const Snapshot &network) {
    return arm_product(network,
                       ArmWeights::of_layers(network.arms(), uniform_eta(network.layer_count())),
                       DegreeRule::floor);
}

std::unique_ptr<Scorer> maa_scorer(const Snapshot &network, const ArmWeights &weights,
                                   DegreeRule rule) {
    check_degree_rule(network, rule);
    if (rule == DegreeRule::shift) {
        return std::make_unique<ShiftScorer>(network, weights);
    }
    return arm_product(network, weights, rule);
}

} // namespace linkplex::detail
