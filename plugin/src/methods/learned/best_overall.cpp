// The best links of a large network. A first pass over all nodes is narrow. The nodes of its best
// links are then searched again and widely, for as long as that still finds more.
#include "methods/learned/row_plan.hpp"
#include "options/spelling.hpp"
#include "score/best_links.hpp"
#include "score/maa.hpp"

#include <set>

namespace linkplex::detail {
namespace {

/// Besides its paths, a row of the shortlist costs as much as this many.
constexpr double paths_for_each_row = 3000;
/// Shorter lists are searched for as if they had this length, so that each is the start of a longer
/// one.
constexpr std::size_t fewest_links_sought = 1000;
constexpr std::size_t nodes_in_first_round = 64;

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
                                      const Sieve &sieve) {
    const FeatureContext &context = model.features.context();
    const std::vector<Node> nodes = space.nodes_at(End::source);
    Shortlist::prepare(context);
    PerWorker<Shortlist> shortlists([&] { return Shortlist(context); });
    PerWorker<std::vector<Pair>> found([] { return std::vector<Pair>(); });
    parallel_chunks(nodes.size(), 16, "Shortlisting", [&](Chunk chunk) {
        for (const Node u : std::span(nodes).subspan(chunk.begin, chunk.end - chunk.begin)) {
            const Node end = space.ordered() ? space.network().node_count() : u;
            for (const Node v : shortlists[chunk].partners({space, u, End::source, end}, sieve)) {
                found[chunk].push_back({u, v});
            }
        }
    });
    std::vector<Pair> pairs;
    found.for_each(
        [&](const std::vector<Pair> &own) { pairs.insert(pairs.end(), own.begin(), own.end()); });
    return pairs;
}

bool comes_before(const ScoredPair &a, const ScoredPair &b) {
    return a.score != b.score ? a.score > b.score : a.pair < b.pair;
}

/// The best `count` of some canonical pairs, and of so many nominees of each node's blocks.
std::vector<ScoredPair> best_among(const LearnedScorer &model, const LinkQuery &query,
                                   std::vector<Pair> pairs, std::size_t nominees,
                                   std::size_t count) {
    const PairSpace &space = query.space;
    // A partner costs its degree, so a pair is seen from its busier end where either will do.
    for (Pair &pair : pairs) {
        pair = space.ordered() ? pair : Pair{pair.v, pair.u};
    }
    const PairGroups groups(pairs, End::source);
    const auto keep_best = [count](std::vector<ScoredPair> &links) {
        const std::size_t kept = std::min(links.size(), count);
        std::ranges::nth_element(links, links.begin() + static_cast<std::ptrdiff_t>(kept),
                                 comes_before);
        links.resize(kept);
    };
    const std::vector<Node> nodes = nominees > 0 ? space.nodes_at(End::source) : groups.nodes;
    PerWorker<Features::Observer> observers([&] { return Features::Observer(model.features); });
    PerWorker<std::vector<ScoredPair>> found([] { return std::vector<ScoredPair>(); });
    parallel_chunks(nodes.size(), 1, "Scoring", [&](Chunk chunk) {
        const Node u = nodes[chunk.begin];
        Features::Observer &observer = observers[chunk];
        observer.move_to(u, End::source);
        std::vector<Node> partners =
            nominees > 0 ? observer.nominated({space, u, End::source,
                                               space.ordered() ? space.network().node_count() : u},
                                              nominees)
                         : std::vector<Node>();
        if (const auto own = std::ranges::lower_bound(groups.nodes, u);
            own != groups.nodes.end() && *own == u) {
            for (const std::size_t i :
                 groups[static_cast<std::size_t>(own - groups.nodes.begin())]) {
                partners.push_back(pairs[i].v);
            }
        }
        std::ranges::sort(partners);
        partners.erase(std::unique(partners.begin(), partners.end()), partners.end());
        erase_unlisted(partners, {space, u}, query.excluded);
        std::vector<ScoredPair> &own = found[chunk];
        observer.for_each(partners, [&](Node v, const FeatureValues &values) {
            own.push_back({{u, v}, model.ranker.score(values)});
        });
        if (own.size() / 4 > count) {
            keep_best(own);
        }
    });
    std::vector<ScoredPair> links;
    found.for_each([&](const std::vector<ScoredPair> &own) {
        links.insert(links.end(), own.begin(), own.end());
    });
    keep_best(links);
    std::ranges::sort(links, comes_before);
    return links;
}

class OverallSearch {
public:
    OverallSearch(const LearnedScorer &model, LinkQuery query)
        : model_(model), query_(std::move(query)) {
        // All shards must choose among the same links.
        query_.shard = {};
        query_.k = std::max(query_.k, fewest_links_sought);
    }

    std::unique_ptr<Scorer> run() {
        const WorkBudget &budget = model_.budget;
        const PairSpace &space = query_.space;
        const double paths = model_.network().two_step_paths() + paths_for_each_row * rows_;
        const bool by_maa = space.has_triads() && paths > budget.paths_in_long_pass;
        const std::size_t kept =
            std::max({model_.sieves.kept[0], budget.fewest_shortlisted,
                      static_cast<std::size_t>(budget.pairs_shortlisted / rows_)});
        // The runners-up tell where else to look.
        const std::size_t longer = std::max(query_.k, 4 * budget.nodes_searched_again);
        const Sieve narrow{model_.sieves.peers, kept, model_.sieves.weights};
        std::vector<Pair> first =
            by_maa ? candidates_by_maa(model_, query_) : candidates_by_sieve(model_, space, narrow);
        take(best_among(model_, query_, std::move(first), by_maa ? 0 : narrow.nominees(), longer));

        const auto wide =
            sieved({most_peers, budget.partners_searched_again, model_.sieves.weights},
                   {favourites_of(End::source),
                    space.ordered() ? favourites_of(End::target) : std::vector<Node>()});
        double share = 0;
        std::size_t nodes = 0;
        for (std::size_t count = nodes_in_first_round;
             searched_.size() < budget.nodes_searched_again; count *= 2) {
            const std::vector<Node> next = next_nodes(count);
            share = next.empty() ? share : search_again(*wide, next);
            nodes = next.empty() ? nodes : next.size();
            if (next.empty() ||
                (share >= budget.share_shortlisted && count >= 4 * nodes_in_first_round)) {
                break;
            }
        }
        note("the network is large, so learned ranks a shortlist: ",
             by_maa ? "the best pairs by MAA, those that other layers link"
                    : "pairs that are near or popular",
             ", and more partners for the nodes of the best links; on its last ",
             counted(nodes, "probe"), " it held ", std::floor(100 * share),
             "% of the best already; ", spelled("exact"), " scores all pairs");
        // Seen from its other end, a pair may score a little differently.
        links_.resize(links_.size() / 2 > query_.k ? 2 * query_.k : links_.size());
        std::vector<Pair> pairs(links_.size());
        std::ranges::transform(links_, pairs.begin(), &ScoredPair::pair);
        return restricted_to(model_, space, std::move(pairs));
    }

private:
    [[nodiscard]] std::shared_ptr<const Scorer>
    sieved(Sieve sieve, const std::array<std::vector<Node>, 2> &favourites) const {
        RowPlans plans;
        for (const End as : {End::source, End::target}) {
            plans.at(ListKind{as, false}.index()) = plans.at(ListKind{as, true}.index()) =
                std::make_shared<RowPlan>(
                    RowPlan{sieve, favourites.at(static_cast<std::size_t>(as))});
        }
        return with_plans(model_, plans);
    }

    /// Returns how many were new.
    std::size_t take(std::span<const ScoredPair> links) {
        const std::size_t before = links_.size();
        for (const auto &[pair, score] : links) {
            if (const Pair own = query_.space.canonical(pair); known_.insert(own).second) {
                links_.push_back({own, score});
            }
        }
        std::ranges::stable_sort(links_, std::greater(), &ScoredPair::score);
        return links_.size() - before;
    }

    /// The ends of the best links that have not had their turn.
    std::vector<Node> next_nodes(std::size_t count) {
        std::vector<Node> nodes;
        for (auto link = links_.begin(); link != links_.end() && nodes.size() < count; ++link) {
            for (const Node node : {link->pair.u, link->pair.v}) {
                if (searched_.insert(node).second) {
                    nodes.push_back(node);
                }
            }
        }
        return nodes;
    }

    /// Returns the share of these nodes' links among the best that was known before.
    double search_again(const Scorer &wide, const std::vector<Node> &nodes) {
        LinkQuery own = query_;
        own.nodes = nodes;
        own.least = links_.size() >= query_.k ? links_[query_.k - 1].score : query_.least;
        const std::vector<ScoredPair> found = best_links(wide, own);
        return 1 -
               static_cast<double>(take(found)) / std::max(1.0, static_cast<double>(found.size()));
    }

    [[nodiscard]] std::vector<Node> favourites_of(End as) const {
        return favourite_partners(model_, query_.space, query_.space.nodes_at(as), as);
    }

    const LearnedScorer &model_;
    LinkQuery query_;
    double rows_ = static_cast<double>(query_.space.nodes_at(End::source).size());

    /// Canonical pairs, the best first.
    std::vector<ScoredPair> links_;
    std::set<Pair> known_;
    std::set<Node> searched_;
};

} // namespace

std::unique_ptr<Scorer> shortlist_overall(const LearnedScorer &model, const LinkQuery &query) {
    return OverallSearch(model, query).run();
}

} // namespace linkplex::detail
