#include "measure/local_ranks.hpp"

#include "score/ties.hpp"

#include <algorithm>
#include <numeric>

namespace linkplex::detail {
namespace {

/// The pairs as rows meet them, with the row's node first.
std::vector<Pair> seen_from(const PairSpace &space, End end, std::span<const Pair> pairs) {
    std::vector<Pair> seen;
    for (const Pair pair : pairs) {
        seen.push_back(pair_with(pair.u, end, pair.v));
        if (!space.ordered()) {
            seen.push_back({pair.v, pair.u});
        }
    }
    std::sort(seen.begin(), seen.end());
    return seen;
}

std::span<const Pair> of_node(const std::vector<Pair> &sorted, Node node) {
    return {std::ranges::lower_bound(sorted, node, {}, &Pair::u),
            std::ranges::upper_bound(sorted, node, {}, &Pair::u)};
}

/// The ranks of one node's test links. It sorts their scores, rather than the many rivals.
class RowPlaces {
public:
    explicit RowPlaces(std::vector<double> scores)
        : scores_(std::move(scores)), places_(scores_.size() + 1) {
        std::ranges::transform(scores_, std::back_inserter(keys_), tie_key);
        std::ranges::sort(keys_);
    }

    void add_rivals(double score, double count) {
        const auto [low, high] = std::equal_range(keys_.begin(), keys_.end(), tie_key(score));
        places_[static_cast<std::size_t>(low - keys_.begin())] += count / 2;
        places_[static_cast<std::size_t>(high - keys_.begin())] += count / 2;
    }

    void finish(std::span<double> ranks) {
        std::partial_sum(places_.rbegin(), places_.rend(), places_.rbegin());
        std::ranges::transform(scores_, ranks.begin(), [&](double score) {
            const auto lower = std::ranges::lower_bound(keys_, tie_key(score)) - keys_.begin();
            return 1 + places_[static_cast<std::size_t>(lower) + 1];
        });
    }

private:
    std::vector<double> scores_;
    std::vector<TieKey> keys_;
    std::vector<double> places_;
};

/// Ranks test links among the candidates of the node at one of their ends.
class EndRanker {
public:
    EndRanker(const Scorer &scorer, const PairSpace &space, End end, std::span<const Pair> links,
              std::span<const Pair> left_out)
        : scorer_(scorer), space_(space), end_(end), ranked_(seen_from(space, end, links)),
          left_out_(seen_from(space, end, left_out)) {}

    [[nodiscard]] std::vector<double> ranks() const {
        const PairGroups groups(ranked_, End::source);
        std::vector<double> ranks(ranked_.size());
        if (const RowTallier tallier = scorer_.row_tallier(space_, end_)) {
            parallel_for(groups.nodes.size(), 16, [&](std::size_t i) {
                places_by_tally(groups.nodes[i], tallier)
                    .finish(std::span(ranks).subspan(groups.first[i]));
            });
            return ranks;
        }
        scan_rows(scorer_, {space_, groups.nodes, Reach::all_partners, Excluded::nothing, end_},
                  [&](Chunk, std::size_t i, Row &row) {
                      places_in_row(groups.nodes[i], row)
                          .finish(std::span(ranks).subspan(groups.first[i]));
                  });
        return ranks;
    }

private:
    /// The possible partners that are no rivals: the node itself, and its true links.
    [[nodiscard]] std::vector<Node> no_rivals(Node u) const {
        const Snapshot &network = space_.network();
        std::vector<Node> nodes{u};
        std::ranges::transform(of_node(left_out_, u), std::back_inserter(nodes), &Pair::v);
        for (Arc arc = network.first_arc(u); arc < network.end_arc(u); ++arc) {
            if (space_.is_taken(end_ == End::source ? arc : network.reverse(arc))) {
                nodes.push_back(network.head(arc));
            }
        }
        std::erase_if(nodes, [&](Node v) {
            return !space_.partners(space_.class_of(u), end_)[space_.class_of(v)];
        });
        std::ranges::sort(nodes);
        nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
        return nodes;
    }

    [[nodiscard]] RowPlaces places_in_row(Node u, Row &row) const {
        std::vector<double> scores;
        for (const Pair link : of_node(ranked_, u)) {
            scores.push_back(row[link.v]);
        }
        RowPlaces places(std::move(scores));
        auto scoreless = static_cast<double>(space_.partner_count(u, end_));
        for (const Node v : no_rivals(u)) {
            row.block(v);
            --scoreless;
        }
        for (const Node v : row.nodes()) {
            if (!row.blocked(v)) {
                places.add_rivals(row[v], 1);
                --scoreless;
            }
        }
        places.add_rivals(0, scoreless);
        return places;
    }

    [[nodiscard]] RowPlaces places_by_tally(Node u, const RowTallier &tallier) const {
        std::vector<Pair> pairs;
        for (const Pair link : of_node(ranked_, u)) {
            pairs.push_back(pair_with(u, end_, link.v));
        }
        RowPlaces places(scorer_.score_pairs(pairs));
        tallier(u, [&](double score, double count) { places.add_rivals(score, count); });
        pairs.clear();
        for (const Node v : no_rivals(u)) {
            pairs.push_back(pair_with(u, end_, v));
        }
        for (const double score : scorer_.score_pairs(pairs)) {
            places.add_rivals(score, -1);
        }
        return places;
    }

    const Scorer &scorer_;
    const PairSpace &space_;
    End end_;
    std::vector<Pair> ranked_;
    std::vector<Pair> left_out_;
};

} // namespace

Ranks rank_locally(const Scorer &scorer, const PairSpace &space, std::span<const Pair> links,
                   std::span<const Pair> left_out) {
    std::vector<double> ranks = EndRanker(scorer, space, End::source, links, left_out).ranks();
    if (space.ordered() && !space.two_mode()) {
        std::ranges::copy(EndRanker(scorer, space, End::target, links, left_out).ranks(),
                          std::back_inserter(ranks));
    }
    Ranks sums{0, 0, 0};
    for (const double rank : ranks) {
        sums.mrr += 1 / rank;
        sums.hits_at_1 += rank <= 1 ? 1 : 0;
        sums.hits_at_10 += rank <= 10 ? 1 : 0;
    }
    const auto count = static_cast<double>(ranks.size());
    return {sums.mrr / count, sums.hits_at_1 / count, sums.hits_at_10 / count};
}

} // namespace linkplex::detail
