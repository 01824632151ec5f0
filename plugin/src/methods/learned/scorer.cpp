#include "methods/learned/scorer.hpp"

#include "methods/learned/crowding.hpp"
#include "methods/learned/row_plan.hpp"
#include "methods/learned/trial.hpp"
#include "options/spelling.hpp"
#include "problem/splits.hpp"
#include "runtime/message.hpp"
#include "score/best_links.hpp"

#include <algorithm>

namespace linkplex::detail {
namespace {

constexpr std::size_t plans_kept = 16;

FeatureLayout layout_on(const Problem &problem, const LearnedModel &model) {
    FeatureLayout layout = model.layout;
    layout.serves_newcomers = model.tells_newcomers_apart(problem);
    layout.serves_unknown_rows = model.has_term(Term::When::in_unknown_row);
    return layout;
}

/// As best_links() reads them.
std::vector<ListKind> kinds_of_lists(const LinkQuery &query) {
    std::vector<ListKind> kinds;
    for (const Node node : query.rows()) {
        const bool as_source = !query.incoming && query.space.can_be(node, End::source);
        const bool as_target = !as_source || (!query.per_node && query.space.ordered());
        for (const End as : {End::source, End::target}) {
            if (const ListKind kind{as, query.space.network().degree(node) == 0};
                (as == End::source ? as_source : as_target) && query.space.can_be(node, as) &&
                std::ranges::count(kinds, kind) == 0) {
                kinds.push_back(kind);
            }
        }
    }
    return kinds;
}

} // namespace

LearnedScorer::LearnedScorer(const LearnedModel &model, const Problem &problem)
    : Scorer(problem.training(), problem.all_pairs().ordered()),
      seen_(without_crowding_layers(problem.training(), model.layout)),
      features(seen_ ? problem.trained_on(*seen_) : problem, layout_on(problem, model)),
      ranker(model.terms, features.list()), sieves(model.sieves), budget(problem.budget) {
    if (model.needs_same_features &&
        !std::ranges::equal(model.terms[0].coefficients, features.list(), {}, &Coefficient::key,
                            &Feature::key)) {
        fail("the model's features do not fit this network; fit it again");
    }
    if (problem.network.has_newcomers() && !model.tells_newcomers_apart(problem)) {
        note("this older model has no slopes for nodes without links, so their scores are rough; "
             "fit it again");
    }
    if (model.terms[0].when == Term::When::known) {
        if (features.context().unknown_rows && !model.has_term(Term::When::in_unknown_row) &&
            !model.layout.time_scale && !hides(problem.options, Hidden::nodes) &&
            !model.calibration.empty()) {
            note("this model has no slopes for unknown rows, so their scores are rough");
        }
        note_features_left_out(model.layout);
        note_idle_blocks(problem, model.layout);
        note_crowding_layers(problem, model.layout);
    }
}

RowFiller LearnedScorer::row_filler() const {
    return planned_rows(*this, {});
}

void LearnedScorer::describe(
    std::span<const Pair> pairs,
    const std::function<void(std::size_t, const FeatureValues &)> &visit) const {
    std::vector<Pair> listed(pairs.size());
    std::ranges::transform(pairs, listed.begin(),
                           [&](Pair pair) { return features.context().space.canonical(pair); });
    features.for_each(listed, visit);
}

std::vector<double> LearnedScorer::score_pairs(std::span<const Pair> pairs) const {
    std::vector<double> scores(pairs.size());
    describe(pairs,
             [&](std::size_t i, const FeatureValues &values) { scores[i] = ranker.score(values); });
    return scores;
}

double LearnedScorer::row_seconds(const PairSpace &space) const {
    const std::vector<Node> rows = space.nodes_at(End::source);
    return seconds_of_rows(space, rows, End::source) /
           std::max(1.0, static_cast<double>(rows.size()));
}

std::shared_ptr<const Scorer> LearnedScorer::shortlist(const LinkQuery &query) const {
    const PairSpace &space = query.space;
    if (query.is_overall()) {
        const bool is_quick = seconds_of_rows(space, space.nodes_at(End::source), End::source) <=
                              budget.wait_for_best;
        return is_quick ? nullptr : shortlist_overall(*this, query);
    }
    if (query.k > network().node_count() / Sieves::list_lengths[0]) {
        return nullptr;
    }
    const std::size_t k = Sieves::length_for(query.k);
    const std::uint64_t candidates = space.fingerprint();
    RowPlans plans;
    for (const ListKind kind : kinds_of_lists(query)) {
        const auto plan = kept_.get<RowPlan>(
            std::tuple(candidates, query.excluded, k, kind),
            [&] { return std::make_shared<RowPlan>(plan_rows(*this, query, k, kind)); },
            plans_kept);
        if (plan->sieve) {
            plans.at(kind.index()) = plan;
            note("the network is large, so learned ranks a shortlist for each ",
                 kind.is_newcomer ? "newcomer" : "node", ": its neighbours, and about ",
                 plan->sieve->kept, " more that are near or popular; on ",
                 counted(plan->probes, "probe"), " it held ", std::floor(100 * plan->share_held),
                 "% of the best ", k, "; ", spelled("exact"), " scores all pairs");
        }
    }
    return kept_.get<Scorer>(plans, [&] { return with_plans(*this, plans); });
}

} // namespace linkplex::detail
