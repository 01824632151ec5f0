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

    /// For a link that was ranked, with the row's node first.
    [[nodiscard]] double rank_of(Pair seen) const {
        return *(ranks_.begin() +
                 (std::lower_bound(ranked_.begin(), ranked_.end(), seen) - ranked_.begin()));
    }

private:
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

    /// The possible partners that are no rivals: the node itself, and its true links.
    [[nodiscard]] std::vector<Node> no_rivals(Node u) const {
        const Snapshot &network = space_.network();
        std::vector<Node> nodes{u};
        std::ranges::transform(of_node(left_out_, u), std::back_inserter(nodes), &Pair::v);
        std::ranges::transform(space_.barred_at(u, end_), std::back_inserter(nodes), &Pair::v);
        for (Arc arc = network.first_arc(u); arc < network.end_arc(u); ++arc) {
            if (space_.is_taken(end_ == End::source ? arc : network.reverse(arc))) {
                nodes.push_back(network.head(arc));
            }
        }
        std::erase_if(nodes, [&](Node v) { return !space_.admits(u, end_, v); });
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
    std::vector<double> ranks_ = ranks();
};

} // namespace

std::vector<LinkRank> rank_locally(const Scorer &scorer, const PairSpace &space,
                                   std::span<const Pair> links, std::span<const Pair> left_out,
                                   bool wants_both_ends) {
    const EndRanker sources(scorer, space, End::source, links, left_out);
    std::optional<EndRanker> targets;
    if (space.ordered() && (wants_both_ends || !space.two_mode())) {
        targets.emplace(scorer, space, End::target, links, left_out);
    }
    std::vector<LinkRank> ranks;
    for (const Pair given : links) {
        const auto [u, v] = space.as_shown(given);
        const double if_ordered = targets ? targets->rank_of({v, u}) : NAN;
        ranks.push_back({space.network().id_of(u).number(), space.network().id_of(v).number(),
                         sources.rank_of({u, v}),
                         space.ordered() ? if_ordered : sources.rank_of({v, u})});
    }
    return ranks;
}

double place_among(double score, std::span<const double> rivals) {
    double place = 1;
    for (const double rival : rivals) {
        place += tie_key(rival) == tie_key(score) ? 0.5 : static_cast<double>(rival > score);
    }
    return place;
}

Ranks summary_of(std::vector<LinkRank> links, bool counts_targets, const Options &options) {
    // By the node that asks, so that the order of the links does not show in the last digits.
    std::vector<std::tuple<igraph_integer_t, igraph_integer_t, double>> asked;
    for (const LinkRank &link : links) {
        asked.emplace_back(link.source, link.target, link.from_source);
        if (counts_targets) {
            asked.emplace_back(link.target, link.source, link.from_target);
        }
    }
    std::ranges::sort(asked);
    std::vector<double> places(asked.size());
    std::ranges::transform(asked, places.begin(), [](const auto &own) { return std::get<2>(own); });
    const auto count = static_cast<double>(places.size());
    const auto share_within = [&](igraph_integer_t last) {
        return static_cast<double>(std::ranges::count_if(
                   places, [&](double place) { return place <= static_cast<double>(last); })) /
               count;
    };
    Ranks ranks{std::accumulate(places.begin(), places.end(), 0.0,
                                [](double sum, double place) { return sum + 1 / place; }) /
                    count,
                share_within(1), share_within(10)};
    std::ranges::transform(options.hits, std::back_inserter(ranks.hits), share_within);
    ranks.links = options.keep_ranks ? std::move(links) : std::vector<LinkRank>();
    return ranks;
}

Ranks mean_of_ranks(std::span<const std::pair<const Ranks *, double>> parts) {
    double total = 0;
    for (const auto &[own, weight] : parts) {
        total += std::isnan(own->mrr) ? 0 : weight;
    }
    Ranks mean = total > 0 ? Ranks{0, 0, 0} : Ranks();
    for (const auto &[own, weight] : parts) {
        std::ranges::copy(own->links, std::back_inserter(mean.links));
        if (std::isnan(own->mrr)) {
            continue;
        }
        for (const auto field : {&Ranks::mrr, &Ranks::hits_at_1, &Ranks::hits_at_10}) {
            mean.*field += own->*field * weight / total;
        }
        mean.hits.resize(own->hits.size());
        for (std::size_t i = 0; i < own->hits.size(); ++i) {
            mean.hits[i] += own->hits[i] * weight / total;
        }
    }
    return mean;
}

} // namespace linkplex::detail
