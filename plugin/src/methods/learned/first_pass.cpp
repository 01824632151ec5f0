#include "methods/learned/first_pass.hpp"

#include "methods/learned/row_plan.hpp"
#include "network/locality.hpp"
#include "score/best_so_far.hpp"
#include "score/maa.hpp"

namespace linkplex::detail {
namespace {

constexpr std::size_t nodes_in_chunk = 32;

Asker asker_of_each_pair_once(const PairSpace &space, Node u) {
    return {space, u, End::source, space.ordered() ? space.network().node_count() : u};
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

std::vector<Pair> candidates_by_maa(const LearnedScorer &model, const LinkQuery &query) {
    const PairSpace &space = query.space;
    const std::size_t asked = query.k > max_listed_links ? 0 : query.k;
    const LinkQuery wider{space, Excluded::all_links,
                          std::max(model.budget.best_by_maa, 2 * asked)};
    const auto maa = equal_weight_maa(space.network());
    std::vector<Pair> pairs = linked_elsewhere(query, *maa, model.budget.linked_elsewhere);
    for (const auto &[pair, score] : best_links(*maa, wider)) {
        pairs.push_back(space.canonical(pair));
    }
    return pairs;
}

std::vector<Pair> candidates_by_sieve(const LearnedScorer &model, const PairSpace &space,
                                      std::span<const Node> nodes, const Sieve &sieve) {
    const FeatureContext &context = model.features.context();
    Shortlist::prepare(context);
    PerWorker<Shortlist> shortlists([&] { return Shortlist(context); });
    PerWorker<std::vector<Pair>> found([] { return std::vector<Pair>(); });
    parallel_chunks(nodes.size(), nodes_in_chunk, "Shortlisting", [&](Chunk chunk) {
        for (const Node u : nodes.subspan(chunk.begin, chunk.end - chunk.begin)) {
            for (const Node v :
                 shortlists[chunk].partners(asker_of_each_pair_once(space, u), sieve)) {
                found[chunk].push_back({u, v});
            }
        }
    });
    std::vector<Pair> pairs;
    found.for_each([&](std::vector<Pair> &own) {
        pairs.insert(pairs.end(), own.begin(), own.end());
        own = std::vector<Pair>();
    });
    return pairs;
}

/// The best of some canonical pairs, and of so many nominees of each node's blocks.
std::vector<ScoredPair> best_among(const LearnedScorer &model, const LinkQuery &query,
                                   std::span<const Node> nodes, std::vector<Pair> pairs,
                                   std::size_t nominees) {
    const PairSpace &space = query.space;
    // A partner costs its degree, so a pair is seen from its busier end where either will do.
    for (Pair &pair : pairs) {
        pair = space.ordered() ? pair : Pair{pair.v, pair.u};
    }
    const PairGroups groups(pairs, End::source);
    const auto offer_partners = [&](Node u, Features::Observer &observer, BestSoFar &best) {
        const auto given = groups.of(u);
        if (nominees == 0 && given.empty()) {
            return;
        }
        observer.move_to(u, End::source);
        std::vector<Node> partners =
            nominees > 0 ? observer.nominated(asker_of_each_pair_once(space, u), nominees)
                         : std::vector<Node>();
        for (const std::size_t i : given) {
            partners.push_back(pairs[i].v);
        }
        std::ranges::sort(partners);
        partners.erase(std::unique(partners.begin(), partners.end()), partners.end());
        erase_unlisted(partners, {space, u}, query.excluded);
        observer.for_each(partners, [&](Node v, const FeatureValues &values) {
            best.offer({u, v}, model.ranker.score(values));
        });
    };
    // The runners-up tell where else to look.
    const LinkQuery longer{space, query.excluded,
                           std::max(query.k, 4 * model.budget.nodes_searched_again)};
    PerWorker<Features::Observer> observers([&] { return Features::Observer(model.features); });
    PerWorker<BestSoFar> best([&] { return BestSoFar(longer); });
    parallel_chunks(nodes.size(), nodes_in_chunk, "Scoring", [&](Chunk chunk) {
        for (const Node u : nodes.subspan(chunk.begin, chunk.end - chunk.begin)) {
            offer_partners(u, observers[chunk], best[chunk]);
        }
    });
    return BestSoFar::merged(best, longer);
}

} // namespace

Sieve first_sieve(const Sieves &sieves, const WorkBudget &budget, std::size_t nodes) {
    const auto share_of = [&](std::size_t pairs) { return pairs / (nodes + 1); };
    // Few nodes have ten of the best links, and those are searched again, with all their peers.
    const std::size_t wanted = std::max(sieves.kept[0] / budget.first_pass_narrower_by,
                                        share_of(budget.pairs_shortlisted));
    const std::size_t affordable =
        std::max(budget.narrowest_first_pass, share_of(budget.most_pairs_shortlisted));
    return {std::min(sieves.peers, most_peers / budget.first_pass_narrower_by),
            std::min(wanted, affordable), sieves.weights};
}

FirstPass first_pass(const LearnedScorer &model, const LinkQuery &query) {
    const WorkBudget &budget = model.budget;
    const PairSpace &space = query.space;
    if (space.has_triads() && model.network().two_step_paths() > budget.paths_in_long_pass) {
        return {best_among(model, query, space.nodes_at(End::source),
                           candidates_by_maa(model, query), 0),
                "the best pairs by MAA, those that other layers link"};
    }
    const std::vector<Node> nodes = by_community(model.network(), space.nodes_at(End::source));
    const Sieve narrow = first_sieve(model.sieves, budget, nodes.size());

    return {best_among(model, query, nodes, candidates_by_sieve(model, space, nodes, narrow),
                       narrow.nominees()),
            "pairs that are near or popular"};
}

} // namespace linkplex::detail
