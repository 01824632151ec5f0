// The best links of a large network. A first pass over all nodes is narrow. The nodes of its best
// links are then searched again and widely, for as long as that still finds more.
#include "methods/learned/first_pass.hpp"
#include "methods/learned/row_plan.hpp"
#include "options/spelling.hpp"
#include "score/best_links.hpp"

#include <set>

namespace linkplex::detail {
namespace {

/// Shorter lists are searched for as if they had this length, so that each is the start of a longer
/// one.
constexpr std::size_t fewest_links_sought = 1000;
constexpr std::size_t nodes_in_first_round = 64;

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
        const auto [first, candidates] = first_pass(model_, query_);
        take(first);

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
        note("the network is large, so learned ranks a shortlist: ", candidates,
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
