#include "problem/folds.hpp"

#include "network/indexing.hpp"
#include "runtime/random_draws.hpp"

namespace linkplex::detail {
namespace {

/// Of several targets, one is seen for so many that have no hidden link in a split.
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
    } else if (targets_ != std::vector{problem_.target}) {
        joint_ = joint_splits(problem_, plan);
    } else if (share_of(problem_.training().link_count(problem_.target), plan.fraction) == 0) {
        throw Untestable(concat("it has fewer than ", 1 / plan.fraction, " training links"));
    } else {
        splits_ = validation_splits(problem_, plan);
    }
}

void Folds::for_each(const Visit &visit) const {
    for (std::size_t i = 0; rehearsals_ && i < rehearsals_->windows.size(); ++i) {
        const TimeWindow window = rehearsals_->windows[i];
        const Snapshot past = network_before(problem_.training(), window.start);
        visit_targets(
            i, past, rehearsals_->links,
            [&](const Problem &own) { return split_at_window(own, past, window); }, visit);
    }
    for (std::size_t i = 0; i < joint_.makers.size(); ++i) {
        const JointSplit joint = joint_.makers[i]();
        visit_targets(
            i, joint.training, joint_.hidden_links,
            [&](const Problem &own) {
                return make_split(own, joint.training, joint.hidden[own.target]);
            },
            visit);
    }
    for (std::size_t i = 0; i < splits_.size(); ++i) {
        if (const Split split = splits_[i](); !split.hidden.empty()) {
            const Fold fold{problem_.trained_on(split.training), split.hidden, split.cold_links,
                            problem_.options.seed * splits_.size() + i,
                            1 / static_cast<double>(splits_.size())};
            visit({&fold, 1}, split.training);
        }
    }
}

void Folds::visit_targets(std::size_t number, const Snapshot &training, double all_hidden,
                          const std::function<Split(const Problem &)> &split_for,
                          const Visit &visit) const {
    const RandomDraws random(problem_.options.seed, RandomDraws::Purpose::validation);
    std::uint64_t draw = number * targets_.size();
    Problem own = problem_;
    std::vector<Fold> folds;
    for (const Layer target : targets_) {
        own.target = target;
        const std::uint64_t seed = random.bits(draw++);
        Split split = split_for(own);
        const bool is_thinned = split.hidden.empty() && targets_.size() > 1;
        const double share =
            std::min(1.0, (static_cast<double>(split.hidden.size()) + 1) / all_hidden);
        if (!is_thinned || seed % idle_layers_for_one_seen == 0) {
            folds.push_back({own.trained_on(training), std::move(split.hidden), split.cold_links,
                             seed, share, random.uniform(~seed),
                             is_thinned ? double{idle_layers_for_one_seen} : 1});
        }
    }
    visit(folds, training);
}

} // namespace linkplex::detail
