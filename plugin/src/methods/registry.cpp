#include "methods/registry.hpp"

#include "methods/baselines/baselines.hpp"
#include "methods/katz/katz.hpp"
#include "methods/learned/learned.hpp"
#include "methods/maa/validation.hpp"
#include "score/maa.hpp"

namespace linkplex::detail {
namespace {

std::unique_ptr<Scorer> on_aggregate(const Snapshot &network, const Options &options) {
    return options.method == Method::katz ? katz_scorer(network, options.beta)
                                          : baseline_scorer(network, options.method);
}

Snapshot only_layer(const Snapshot &network, igraph_integer_t layer) {
    std::vector<Layer> groups(network.layer_count(), no_layer);
    groups[static_cast<std::size_t>(layer)] = 0;
    return network.regrouped(groups, 1);
}

/// A baseline that sees one layer, while candidates are still judged by the whole network.
class OnOneLayer : public Scorer {
public:
    OnOneLayer(const Snapshot &network, igraph_integer_t layer, const Options &options)
        : Scorer(network), layer_(only_layer(network, layer)),
          inner_(on_aggregate(layer_, options)) {}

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

std::unique_ptr<Scorer> make_scorer(const Problem &problem, const Snapshot &training,
                                    std::span<const double> eta) {
    const Options &options = problem.options;
    switch (options.method) {
    case Method::maa:
        return maa_scorer(training, eta, degree_rule_of(options));
    case Method::mkatz:
        return multiplex_katz_scorer(training, eta, options.beta);
    case Method::learned:
        return std::make_unique<LearnedScorer>(
            training, problem.target,
            choose_channels(training, problem.target, problem.network.layers), options,
            problem.predicts);
    case Method::aa:
    case Method::cn:
    case Method::jc:
    case Method::pa:
    case Method::katz:
        if (options.layer) {
            return std::make_unique<OnOneLayer>(training, *options.layer, options);
        }
        return on_aggregate(training, options);
    }
    fail("unknown method; use a value of linkplex::Method");
}

} // namespace linkplex::detail
