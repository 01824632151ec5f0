#include "problem/folds.hpp"

#include "network/indexing.hpp"
#include "runtime/random_draws.hpp"

namespace linkplex::detail {
namespace {

/// Of several targets, one is seen for so many that have no link in a window.
constexpr std::uint64_t idle_layers_for_one_seen = 8;

} // namespace

Folds::Folds(Problem problem, std::vector<Layer> targets, FoldPlan plan)
    : problem_(std::move(problem)), targets_(std::move(targets)) {
    if (hides(problem_.options, Hidden::future)) {
        // A node that has no row yet is known only because it will have one.
        if (follows(problem_.options, Protocol::rolling)) {
            problem_.options.cold = Cold::drop;
        }
        rehearsals_ = plan_rehearsals(problem_, plan, targets_ != std::vector{problem_.target});
    } else if (share_of(problem_.training().link_count(problem_.target), plan.fraction) == 0) {
        throw Untestable(concat("it has fewer than ", 1 / plan.fraction, " training links"));
    } else {
        splits_ = validation_splits(problem_, plan);
    }
}

void Folds::for_each(const std::function<void(const Fold &)> &visit) const {
    if (rehearsals_) {
        rehearse(*rehearsals_, visit);
    }
    for (std::size_t i = 0; i < splits_.size(); ++i) {
        if (const Split split = splits_[i](); !split.hidden.empty()) {
            visit({problem_.trained_on(split.training), split,
                   problem_.options.seed * splits_.size() + i,
                   1 / static_cast<double>(splits_.size())});
        }
    }
}

void Folds::rehearse(const Rehearsals &rehearsals,
                     const std::function<void(const Fold &)> &visit) const {
    const RandomDraws random(problem_.options.seed, RandomDraws::Purpose::validation);
    std::uint64_t draw = 0;
    Problem own = problem_;
    for (const TimeWindow window : rehearsals.windows) {
        const Snapshot past = network_before(problem_.training(), window.start);
        for (const Layer target : targets_) {
            own.target = target;
            const std::uint64_t seed = random.bits(draw++);
            const Split split = split_at_window(own, past, window);
            const bool is_thinned = split.hidden.empty() && targets_.size() > 1;
            if (!is_thinned || seed % idle_layers_for_one_seen == 0) {
                visit({own.trained_on(split.training), split, seed,
                       std::min(1.0,
                                (static_cast<double>(split.hidden.size()) + 1) / rehearsals.links),
                       random.uniform(~seed), is_thinned ? double{idle_layers_for_one_seen} : 1});
            }
        }
    }
}

} // namespace linkplex::detail
