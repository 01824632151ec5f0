#include "methods/learned/scorer.hpp"

#include "options/spelling.hpp"
#include "runtime/message.hpp"
#include "score/best_links.hpp"
#include "score/maa.hpp"

#include <algorithm>

namespace linkplex::detail {
namespace {

/// Besides its paths, a row of the shortlist costs as much as this many.
constexpr double paths_for_each_row = 3000;
constexpr double row_steps_in_second = 1e9;
constexpr double steps_for_each_pair = 50;
/// A node with no more partners than so many shortlists gets all of them scored.
constexpr std::size_t few_enough_for_all = 3;

/// By end.
using EndSieves = std::array<Sieve, 2>;

/// Scores the partners that pass the sieve of the row's end, or without sieves all.
RowFiller learned_rows(const LearnedScorer &model, const EndSieves *sieves) {
    return [&model, sieves, observer = std::make_shared<Features::Observer>(model.features)](
               const RowRequest &request, Row &row) {
        observer->move_to(request.u, request.as);
        const Sieve *sieve =
            sieves != nullptr ? &(*sieves)[static_cast<std::size_t>(request.as)] : nullptr;
        std::vector<Node> partners;
        if (sieve != nullptr &&
            request.space.partner_count(request.u, request.as) > few_enough_for_all * sieve->kept) {
            partners =
                observer->partners({request.space, request.u, request.as, request.end}, *sieve);
        } else {
            request.space.for_each_partner_class(
                request.u, request.as, [&](std::span<const Node> members) {
                    partners.insert(partners.end(), members.begin(), members.end());
                });
        }
        std::erase_if(partners, [&](Node v) { return v >= request.end || row.blocked(v); });
        observer->for_each(partners, [&](Node v, const FeatureValues &values) {
            row.add(v, model.ranker.score(values));
        });
    };
}

class SievedScorer : public Scorer {
public:
    SievedScorer(const LearnedScorer &model, EndSieves sieves)
        : Scorer(model.network(), model.ordered()), model_(model), sieves_(sieves) {
        Shortlist::prepare(model.features.context());
    }

    [[nodiscard]] RowFiller row_filler() const override { return learned_rows(model_, &sieves_); }

private:
    const LearnedScorer &model_;
    EndSieves sieves_;
};

FeatureLayout layout_on(const Problem &problem, const LearnedModel &model) {
    FeatureLayout layout = model.layout;
    layout.serves_newcomers = model.tells_newcomers_apart(problem);
    return layout;
}

double nth_highest(std::vector<double> values, std::size_t n) {
    std::nth_element(values.begin(), values.begin() + static_cast<std::ptrdiff_t>(n), values.end(),
                     std::greater());
    return values[n];
}

/// The candidates that other layers link. Of too many, half are the best by MAA, and half the best
/// of those in most layers.
std::vector<Pair> linked_elsewhere(const LinkQuery &query, const Scorer &maa, std::size_t most) {
    std::vector<Pair> pairs;
    std::vector<double> merits;
    query.space.for_each_adjacent([&](Pair pair, Arc arc) {
        if (!is_excluded(query.space, query.excluded, arc)) {
            pairs.push_back(pair);
            merits.push_back(static_cast<double>(query.space.layers_linking(arc)));
        }
    });
    if (query.k > most / 10 || pairs.size() <= most) {
        return pairs;
    }
    const std::vector<double> scores = maa.score_pairs(pairs);
    std::ranges::transform(merits, scores, merits.begin(), [](double layers, double score) {
        return layers + score / (1 + score);
    });
    const double least_score = nth_highest(scores, most / 2);
    const double least_merit = nth_highest(merits, most / 2);
    std::vector<Pair> kept;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        if (scores[i] > least_score || merits[i] >= least_merit) {
            kept.push_back(pairs[i]);
        }
    }
    return kept;
}

std::unique_ptr<Scorer> shortlist_by_maa(const Scorer &model, const LinkQuery &query,
                                         const WorkBudget &budget) {
    const PairSpace &space = query.space;
    const std::size_t asked = query.k > max_listed_links ? 0 : query.k;
    const LinkQuery wider{space, Excluded::all_links, std::max(budget.best_by_maa, 2 * asked)};
    note("the network is large, so learned ranks a shortlist: the best ", wider.k,
         " unlinked pairs by MAA with equal weights, and pairs that only other layers link; it may "
         "miss some of "
         "the best, and ",
         spelled("exact"), " scores all pairs");
    auto maa = equal_weight_maa(space.network());
    std::vector<Pair> pairs = linked_elsewhere(query, *maa, budget.linked_elsewhere);
    for (const auto &[pair, score] : best_links(*maa, wider)) {
        pairs.push_back(space.canonical(pair));
    }
    maa.reset();
    std::sort(pairs.begin(), pairs.end());
    pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
    return restricted_to(model, space, std::move(pairs));
}

} // namespace

LearnedScorer::LearnedScorer(const LearnedModel &model, const Problem &problem)
    : Scorer(problem.training(), problem.all_pairs().ordered()),
      features(problem, layout_on(problem, model)), ranker(model.terms, features.list()),
      sieves(model.sieves), budget_(problem.budget) {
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
        note_features_left_out(model.layout);
    }
}

RowFiller LearnedScorer::row_filler() const {
    return learned_rows(*this, nullptr);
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

double LearnedScorer::learned_row_seconds(const PairSpace &space) {
    double row_steps = 0;
    for (const Node node : space.nodes_at(End::target)) {
        row_steps += space.network().degree(node) + steps_for_each_pair;
    }
    return row_steps / row_steps_in_second;
}

std::shared_ptr<const Scorer> LearnedScorer::shortlist(const LinkQuery &query) const {
    const PairSpace &space = features.context().space;
    const std::size_t k = query.is_overall() ? Sieves::list_lengths[0] : query.k;
    if (k > network().node_count() / Sieves::list_lengths[0] && !query.is_overall()) {
        return nullptr;
    }
    // The rows of targets are seldom asked for, so their sieve is wide rather than tuned.
    EndSieves own{sieves.for_lists_of(k),
                  Sieves().for_lists_of(std::max(k, Sieves::list_lengths.back()))};
    if (query.is_overall()) {
        const auto rows = static_cast<double>(space.nodes_at(End::source).size());
        if (space.has_triads() &&
            network().two_step_paths() + paths_for_each_row * rows > budget_.paths_in_long_pass) {
            return shortlist_by_maa(*this, query, budget_);
        }
        own[0].kept = std::max({own[0].kept, budget_.fewest_shortlisted,
                                static_cast<std::size_t>(budget_.pairs_shortlisted / rows)});
    }
    note("the network is large, so learned ranks a shortlist for each node: its neighbours, and ",
         own[0].kept, " more that are near or popular; ", spelled("exact"), " scores all pairs");
    return sieved_.get<SievedScorer>(own,
                                     [&] { return std::make_shared<SievedScorer>(*this, own); });
}

} // namespace linkplex::detail
