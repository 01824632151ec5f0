#include "methods/baselines/baseline.hpp"

namespace linkplex::detail {
namespace {

class Baseline : public Parameters {
public:
    explicit Baseline(ScorerMaker make) : make_(std::move(make)) {}

    [[nodiscard]] std::unique_ptr<Scorer> bind(const Problem &problem) const override {
        const bool directed = problem.training().arms().directed(problem.target);
        if (!problem.options.layer) {
            return make_({problem.training(), directed}, problem);
        }
        // It sees one layer, while its candidates are still judged by the whole network.
        auto layer = std::make_unique<const Snapshot>(
            problem.training().only(static_cast<Layer>(*problem.options.layer)));
        std::unique_ptr<Scorer> scorer = make_({*layer, directed}, problem);
        scorer->own_network(std::move(layer));
        return scorer;
    }

private:
    ScorerMaker make_;
};

} // namespace

MethodEntry baseline_method(const char *title, const ScorerMaker &make) {
    const SharedParameters parameters = std::make_shared<const Baseline>(make);
    return {.title = title,
            .fit = [=](const Problem &, FitFor) { return Fit{parameters}; },
            .load = [=](const SavedParameters &) { return SharedParameters(parameters); },
            .listed = MethodEntry::Listed::in_report_and_evaluation,
            .scores_one_layer = true};
}

} // namespace linkplex::detail
