#include "methods/baselines/baseline.hpp"

namespace linkplex::detail {
namespace {

/// A baseline that sees one layer, while candidates are still judged by the whole network.
class OnOneLayer : public Scorer {
public:
    OnOneLayer(const Problem &problem, Layer layer, bool directed, const ScorerMaker &make)
        : Scorer(problem.training(), directed), layer_(problem.training().only(layer)),
          inner_(make({layer_, directed}, problem.options)) {}

    [[nodiscard]] RowFiller row_filler() const override { return inner_->row_filler(); }
    [[nodiscard]] std::vector<double> score_pairs(std::span<const Pair> pairs) const override {
        return inner_->score_pairs(pairs);
    }
    [[nodiscard]] bool may_reach(Node u, double score) const override {
        return inner_->may_reach(u, score);
    }
    void check_affordable(std::size_t rows) const override { inner_->check_affordable(rows); }
    [[nodiscard]] double row_seconds(const PairSpace &space) const override {
        return inner_->row_seconds(space);
    }
    [[nodiscard]] std::unique_ptr<Scorer> rough() const override { return inner_->rough(); }
    [[nodiscard]] RowTallier row_tallier(const PairSpace &space, End as) const override {
        return inner_->row_tallier(space, as);
    }
    [[nodiscard]] bool tally_all_pairs(const PairSpace &space, const Tally &tally) const override {
        return inner_->tally_all_pairs(space, tally);
    }

private:
    Snapshot layer_;
    std::unique_ptr<Scorer> inner_;
};

} // namespace

MethodEntry baseline_method(const char *title, const ScorerMaker &make) {
    const auto bind = [make](const Parameters &,
                             const Problem &problem) -> std::unique_ptr<Scorer> {
        const bool directed = problem.training().arms().directed(problem.target);
        if (const auto layer = problem.options.layer) {
            return std::make_unique<OnOneLayer>(problem, static_cast<Layer>(*layer), directed,
                                                make);
        }
        return make({problem.training(), directed}, problem.options);
    };
    return {title, bind, MethodEntry::Listed::in_report_and_evaluation};
}

} // namespace linkplex::detail
