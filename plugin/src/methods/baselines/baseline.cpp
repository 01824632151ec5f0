#include "methods/baselines/baseline.hpp"

#include <cmath>

namespace linkplex::detail {
namespace {

Snapshot only_layer(const Snapshot &network, igraph_integer_t layer) {
    std::vector<Layer> groups(network.layer_count(), no_layer);
    groups[static_cast<std::size_t>(layer)] = 0;
    return network.regrouped(groups, 1);
}

/// A baseline that sees one layer, while candidates are still judged by the whole network.
class OnOneLayer : public Scorer {
public:
    OnOneLayer(const Snapshot &network, igraph_integer_t layer, const ScorerMaker &make,
               const Options &options)
        : Scorer(network), layer_(only_layer(network, layer)), inner_(make(layer_, options)) {}

    [[nodiscard]] RowFiller row_filler() const override { return inner_->row_filler(); }
    [[nodiscard]] std::vector<double> score_pairs(std::span<const Pair> pairs) const override {
        return inner_->score_pairs(pairs);
    }
    [[nodiscard]] bool may_reach(Node u, double score) const override {
        return inner_->may_reach(u, score);
    }
    void check_affordable(std::size_t rows) const override { inner_->check_affordable(rows); }
    bool tally_all_pairs(const std::function<void(double, double)> &tally) const override {
        return inner_->tally_all_pairs(tally);
    }

private:
    Snapshot layer_;
    std::unique_ptr<Scorer> inner_;
};

} // namespace

MethodEntry baseline_method(const char *title, const ScorerMaker &make,
                            MethodEntry::Listed listed) {
    const auto bind = [make](const Parameters &,
                             const Problem &problem) -> std::unique_ptr<Scorer> {
        const Options &options = problem.options;
        if (options.layer) {
            return std::make_unique<OnOneLayer>(problem.training(), *options.layer, make, options);
        }
        return make(problem.training(), options);
    };
    return {title, bind, listed};
}

std::unique_ptr<ProductScorer> shared_neighbour_sum(const Snapshot &network,
                                                    double (*discount)(double)) {
    return std::make_unique<ProductScorer>(network, [&](Chunk, Node w, std::span<double> weights) {
        const double factor = 1 / std::sqrt(discount(std::max(network.degree(w), 2U)));
        Arc arc = network.first_arc(w);
        for (double &weight : weights) {
            weight = network.multiplicity(arc++) > 0 ? factor : 0;
        }
    });
}

} // namespace linkplex::detail
