#include "methods/learned/shortlist.hpp"

#include "methods/learned/sieve.hpp"
#include "options/spelling.hpp"
#include "runtime/message.hpp"
#include "score/maa.hpp"

#include <algorithm>
#include <map>

namespace linkplex::detail {
namespace {

/// Besides its paths, a row of the shortlist costs as much as this many.
constexpr double paths_for_each_row = 3000;
/// Sieves are tuned for lists of 10, 20, 40 and so on, so that a shorter list is the start of a
/// longer one.
constexpr std::size_t shortest_tuned_list = 10;

/// A node with no more partners than so many shortlists gets all of them scored.
constexpr std::size_t few_enough_for_all = 3;

class SievedScorer : public Scorer {
public:
    SievedScorer(const Features &features, const Slopes &slopes, std::array<Sieve, 2> sieves)
        : Scorer(features.context().network, features.context().ordered), features_(features),
          slopes_(slopes), sieves_(sieves) {}

    [[nodiscard]] const Sieve &sieve() const { return sieves_[0]; }
    [[nodiscard]] RowFiller row_filler() const override {
        return learned_rows(features_, slopes_, &sieves_);
    }

private:
    const Features &features_;
    const Slopes &slopes_;
    std::array<Sieve, 2> sieves_;
};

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

RowFiller learned_rows(const Features &features, const Slopes &slopes,
                       const std::array<Sieve, 2> *sieves) {
    return [&slopes, sieves, observer = std::make_shared<Features::Observer>(features)](
               const RowRequest &request, Row &row) {
        observer->move_to(request.u, request.as);
        const Sieve *sieve =
            sieves != nullptr ? &(*sieves)[static_cast<std::size_t>(request.as)] : nullptr;
        std::vector<Node> partners;
        if (sieve != nullptr &&
            request.space.partner_count(request.u, request.as) > few_enough_for_all * sieve->kept) {
            partners = observer->shortlist(request.space, request.end, *sieve);
        } else {
            request.space.for_each_partner_class(
                request.u, request.as, [&](std::span<const Node> members) {
                    partners.insert(partners.end(), members.begin(), members.end());
                });
        }
        std::erase_if(partners, [&](Node v) { return v >= request.end || row.blocked(v); });
        observer->for_each(partners, [&](Node v, const FeatureValues &values) {
            row.add(v, slopes.log_odds(values));
        });
    };
}

std::shared_ptr<const Scorer> Shortlists::for_query(const LinkQuery &query) const {
    const PairSpace &space = features_.context().space;
    std::size_t k = shortest_tuned_list;
    std::size_t fewest = 0;
    if (query.is_overall()) {
        const auto rows = static_cast<double>(space.nodes_at(End::source).size());
        if (space.has_triads() && model_.network().two_step_paths() + paths_for_each_row * rows >
                                      budget_.paths_in_long_pass) {
            return shortlist_by_maa(model_, query, budget_);
        }
        fewest = std::max(budget_.fewest_shortlisted,
                          static_cast<std::size_t>(budget_.pairs_shortlisted / rows));
    } else if (query.k > model_.network().node_count() / shortest_tuned_list) {
        return nullptr;
    }
    while (!query.is_overall() && k < query.k) {
        k *= 2;
    }
    auto sieved = kept_.get<SievedScorer>(concat(k, ' ', fewest), [&] {
        Sieve tuned = tune_sieve(features_, slopes_, k, budget_);
        tuned.kept = std::max(tuned.kept, fewest);
        // The rows of targets are seldom asked for, so their sieve is wide rather than tuned.
        return std::make_shared<SievedScorer>(
            features_, slopes_,
            std::array{tuned, Sieve{most_peers, std::max(budget_.probed_partners, 10 * k)}});
    });

    note("the network is large, so learned ranks a shortlist for each node: its neighbours, and ",
         sieved->sieve().kept, " more that are near or popular; ", spelled("exact"),
         " scores all pairs");
    return sieved;
}

} // namespace linkplex::detail
