#include "methods/learned/shortlist.hpp"

#include "options/spelling.hpp"
#include "runtime/message.hpp"
#include "score/maa.hpp"

#include <algorithm>
#include <map>

namespace linkplex::detail {
namespace {

/// Besides its paths, a row of the shortlist costs as much as this many.
constexpr double paths_for_each_row = 3000;
constexpr std::size_t probed_rows = 16;

/// The partners that rank high for many unrelated sources, and so need no evidence about the pair.
std::vector<Node> popular_partners(const Scorer &model, const PairSpace &space, std::size_t count) {
    const std::vector<Node> sources = space.nodes_at(End::source);
    std::vector<Node> probes;
    for (std::size_t i = 0; i < std::min(probed_rows, sources.size()); ++i) {
        probes.push_back(sources[i * sources.size() / std::min(probed_rows, sources.size())]);
    }
    std::vector<std::vector<std::pair<double, Node>>> best(probes.size());
    scan_rows(model, {space, probes, Reach::all_partners, Excluded::all_links},
              [&](Chunk, std::size_t i, Row &row) {
                  row.drain([&](Node v, double score) { best[i].emplace_back(score, v); });
                  const auto end = best[i].begin() +
                                   static_cast<std::ptrdiff_t>(std::min(best[i].size(), 4 * count));
                  std::partial_sort(best[i].begin(), end, best[i].end(), std::greater());
                  best[i] = {best[i].begin(), end};
              });
    std::map<Node, std::size_t> points;
    for (const auto &ranked : best) {
        for (std::size_t place = 0; place < ranked.size(); ++place) {
            points[ranked[place].second] += 8 * count - place;
        }
    }
    std::vector<Node> popular;
    std::ranges::transform(points, std::back_inserter(popular),
                           [](auto entry) { return entry.first; });
    std::ranges::stable_sort(popular, std::greater(), [&](Node node) { return points[node]; });
    popular.resize(std::min(popular.size(), count));
    return popular;
}

/// Scores each node's neighbours, the partners that most walks of two and three steps reach, and
/// the popular ones. Triads, paths and similar nodes all lie within three steps.
class NearbyScorer : public Scorer {
public:
    NearbyScorer(const Scorer &model, std::size_t reached, bool three_steps,
                 std::vector<Node> popular)
        : Scorer(model.network(), model.ordered()), model_(model), reached_(reached),
          three_steps_(three_steps), popular_(std::move(popular)) {}

    [[nodiscard]] RowFiller row_filler() const override {
        return [this, fill = model_.row_filler(), two = Row(network().node_count()),
                three = Row(network().node_count()),
                partners = std::vector<Node>()](RowRequest request, Row &row) mutable {
            partners = popular_;
            step(request.u, 1, [&](Node w, double first) {
                partners.push_back(w);
                step(w, first, [&](Node x, double second) { two.add(x, second); });
            });
            if (three_steps_) {
                for (const Node x : two.nodes()) {
                    step(x, two[x], [&](Node v, double third) { three.add(v, third); });
                }
            }
            add_most_reached(two, request, row, partners);
            add_most_reached(three, request, row, partners);
            std::ranges::sort(partners);
            partners.erase(std::unique(partners.begin(), partners.end()), partners.end());
            request.partners = &partners;
            fill(request, row);
        };
    }

private:
    template <class Visit>
    void step(Node from, double walks, Visit visit) const {
        const double share = walks / std::sqrt(std::max(1U, network().degree(from)));
        const bool none_hidden =
            network().degree(from) == network().end_arc(from) - network().first_arc(from);
        for (Arc arc = network().first_arc(from); arc < network().end_arc(from); ++arc) {
            if (none_hidden || network().multiplicity(arc) > 0) {
                visit(network().head(arc), share);
            }
        }
    }

    /// Half by the sum of their walks, and half by that sum for their degree. Empties `walks`.
    void add_most_reached(Row &walks, const RowRequest &request, const Row &row,
                          std::vector<Node> &partners) const {
        std::vector<std::pair<double, Node>> found;
        walks.drain([&](Node v, double sum) {
            if (v < request.end && !row.blocked(v)) {
                found.emplace_back(sum, v);
            }
        });
        for (int half = 0; half < 2 && !found.empty(); ++half) {
            const auto rest =
                found.end() - static_cast<std::ptrdiff_t>(std::min(found.size(), reached_ / 2));
            std::nth_element(found.begin(), rest, found.end());
            std::transform(rest, found.end(), std::back_inserter(partners),
                           [](auto entry) { return entry.second; });
            found.erase(rest, found.end());
            for (auto &[sum, v] : found) {
                sum /= network().degree(v);
            }
        }
    }

    const Scorer &model_;
    std::size_t reached_;
    bool three_steps_;
    std::vector<Node> popular_;
};

/// An upper bound on the arcs that the walks of all sources cross.
double walk_steps(const LinkQuery &query) {
    const Snapshot &network = query.space.network();
    std::vector<double> two_steps(network.node_count());
    const auto sum_over_neighbours = [&](Node node, auto of) {
        double sum = 0;
        for (Arc arc = network.first_arc(node); arc < network.end_arc(node); ++arc) {
            sum += of(network.head(arc));
        }
        return sum;
    };
    parallel_for(two_steps.size(), 4096, [&](std::size_t node) {
        two_steps[node] =
            sum_over_neighbours(static_cast<Node>(node), [&](Node w) { return network.degree(w); });
    });
    double steps = 0;
    for (const Node u : query.nodes.value_or(query.space.nodes_at(End::source))) {
        steps += two_steps[u] +
                 std::min<double>(network.arc_count(),
                                  sum_over_neighbours(u, [&](Node w) { return two_steps[w]; }));
    }
    return steps;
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
    if (!query.is_overall() || query.k > most / 10 || pairs.size() <= most) {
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
    const std::size_t fewest =
        query.per_node ? budget.best_by_maa_per_node : budget.best_by_maa_overall;
    const LinkQuery wider{space, Excluded::all_links, std::max(fewest, 2 * asked), query.per_node,
                          query.nodes};
    note("the network is large, so learned ranks a shortlist: the best ", wider.k,
         " unlinked pairs", query.per_node ? " of each node" : "",
         " by MAA with equal weights, and pairs that only other layers link; it may miss some of "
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

std::unique_ptr<Scorer> shortlist_by_walks(const Scorer &model, const LinkQuery &query,
                                           ShortlistBudget budget, bool three_steps) {
    const std::size_t asked =
        query.per_node ? std::min<std::size_t>(query.k, model.network().node_count()) : 0;
    // Walks of two steps and of three each bring their own partners.
    const std::size_t lengths = three_steps ? 2 : 1;
    const auto rows = static_cast<double>(std::max<std::size_t>(query.row_count(), 1));
    const std::size_t affordable = static_cast<std::size_t>(budget.pairs_scored / rows) / lengths;
    const std::size_t reached = std::max({budget.fewest_partners, 4 * asked, affordable});
    const std::size_t popular = std::max(budget.fewest_partners * 2 / 3, 2 * asked);
    note("the network is large, so learned ranks a shortlist for each node: its neighbours, up to ",
         lengths * reached, " more within ", three_steps ? "three" : "two",
         " steps, and the most popular partners; ", spelled("exact"), " scores all pairs");
    return std::make_unique<NearbyScorer>(model, reached, three_steps,
                                          popular_partners(model, query.space, popular));
}

} // namespace

std::unique_ptr<Scorer> shortlist_for(const Scorer &model, const LinkQuery &query,
                                      const WorkBudget &budget) {
    const ShortlistBudget own =
        query.is_overall() ? budget.shortlist_overall : budget.shortlist_per_node;
    // Without triads, nothing nearer than three steps is a candidate, whatever that costs.
    if (!query.space.has_triads() || walk_steps(query) <= own.arcs_walked) {
        return shortlist_by_walks(model, query, own, /*three_steps=*/true);
    }
    const double two_step_work = model.network().two_step_paths() +
                                 paths_for_each_row * static_cast<double>(query.row_count());
    if (query.is_overall() && two_step_work <= budget.paths_in_long_pass) {
        return shortlist_by_walks(model, query, own, /*three_steps=*/false);
    }
    return shortlist_by_maa(model, query, budget);
}

} // namespace linkplex::detail
