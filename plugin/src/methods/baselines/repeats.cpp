// The two guesses at which links happen again: the latest, and the most frequent.
#include "methods/baselines/baseline.hpp"
#include "network/timeline.hpp"

namespace linkplex::detail {
namespace {

using RepeatScore = double (*)(const Recency &);

class RepeatScorer : public Scorer {
public:
    RepeatScorer(const Problem &problem, RepeatScore score)
        : Scorer(problem.training(), problem.training().arms().directed(problem.target)),
          layer_(static_cast<Layer>(problem.options.layer.value_or(problem.target))),
          timeline_(Timeline::of(network(), TimeScale::of(network(), {}))), score_(score) {}

    [[nodiscard]] RowFiller row_filler() const override {
        return [this](const RowRequest &request, Row &row) {
            for (Arc arc = network().first_arc(request.u);
                 arc < network().end_arc(request.u) && network().head(arc) < request.end; ++arc) {
                row.add(network().head(arc),
                        score_of(request.as == End::source ? arc : network().reverse(arc)));
            }
        };
    }

private:
    [[nodiscard]] double score_of(Arc arc) const {
        const Arms &arms = network().arms();
        Recency events;
        network().for_each_arm_place(arc, [&](Arm arm, std::size_t place) {
            if (arms.layer(arm) == layer_ && !(ordered() && arms.incoming(arm))) {
                events.add(timeline_->by_arc_arm[place]);
            }
        });
        return score_(events);
    }

    Layer layer_;
    std::shared_ptr<const Timeline> timeline_;
    RepeatScore score_;
};

MethodEntry repeat_method(const char *title, RepeatScore score) {
    MethodEntry entry = baseline_method(title, [score](const Aggregate &, const Problem &problem) {
        return std::make_unique<RepeatScorer>(problem, score);
    });
    entry.listed = MethodEntry::Listed::on_request;
    entry.needs_repeats = true;
    return entry;
}

} // namespace

MethodEntry recent_method() {
    return repeat_method("most recent",
                         [](const Recency &events) { return 1 / (1.0 + events.age); });
}

MethodEntry frequent_method() {
    return repeat_method("most frequent",
                         [](const Recency &events) -> double { return events.counts.back(); });
}

} // namespace linkplex::detail
