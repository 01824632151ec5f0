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

double partner_count(const PairSpace &space, Node node, End end) {
    const PairSpace::Classes &partners = space.partners(space.class_of(node), end);
    std::size_t count = 0;
    for (PairSpace::Class of = 0; of < space.class_count(); ++of) {
        count += partners[of] ? space.members(of).size() : 0;
    }
    return static_cast<double>(count);
}

/// `scores` are those of the row's own test links. Sorts those, rather than the many rivals.
void place_in_row(Row &row, double rivals, std::span<const double> scores,
                  std::span<double> ranks) {
    std::vector<TieKey> keys(scores.size());
    std::ranges::transform(scores, keys.begin(), tie_key);
    std::ranges::sort(keys);
    std::vector<double> places(keys.size() + 1);
    const auto add_rivals = [&](double score, double count) {
        const auto [low, high] = std::equal_range(keys.begin(), keys.end(), tie_key(score));
        places[static_cast<std::size_t>(low - keys.begin())] += count / 2;
        places[static_cast<std::size_t>(high - keys.begin())] += count / 2;
    };
    for (const Node v : row.nodes()) {
        if (!row.blocked(v)) {
            add_rivals(row[v], 1);
            --rivals;
        }
    }
    add_rivals(0, rivals);
    std::partial_sum(places.rbegin(), places.rend(), places.rbegin());
    for (std::size_t i = 0; i < scores.size(); ++i) {
        ranks[i] =
            1 + places[static_cast<std::size_t>(std::ranges::lower_bound(keys, tie_key(scores[i])) -
                                                keys.begin()) +
                       1];
    }
}

std::vector<double> ranks_from(const Scorer &scorer, const PairSpace &space, End end,
                               std::span<const Pair> links, std::span<const Pair> left_out) {
    const std::vector<Pair> ranked = seen_from(space, end, links);
    const std::vector<Pair> no_rivals = seen_from(space, end, left_out);
    const PairGroups groups(ranked, End::source);
    const Snapshot &network = space.network();
    std::vector<double> ranks(ranked.size());
    scan_rows(scorer, {space, groups.nodes, Reach::all_partners, Excluded::nothing, end},
              [&](Chunk, std::size_t i, Row &row) {
                  const Node u = groups.nodes[i];
                  std::vector<double> scores;
                  for (const Pair link : of_node(ranked, u)) {
                      scores.push_back(row[link.v]);
                  }
                  double rivals =
                      partner_count(space, u, end) -
                      (space.partners(space.class_of(u), end)[space.class_of(u)] ? 1 : 0);
                  const auto leave_out = [&](Node v) {
                      rivals -= row.blocked(v) ? 0 : 1;
                      row.block(v);
                  };
                  for (const Pair pair : of_node(no_rivals, u)) {
                      leave_out(pair.v);
                  }
                  for (Arc arc = network.first_arc(u); arc < network.end_arc(u); ++arc) {
                      if (space.is_link(end == End::source ? arc : network.reverse(arc))) {
                          leave_out(network.head(arc));
                      }
                  }
                  place_in_row(row, rivals, scores, std::span(ranks).subspan(groups.first[i]));
              });
    return ranks;
}

} // namespace

Ranks rank_locally(const Scorer &scorer, const PairSpace &space, std::span<const Pair> links,
                   std::span<const Pair> left_out) {
    std::vector<double> ranks = ranks_from(scorer, space, End::source, links, left_out);
    if (space.ordered() && !space.two_mode()) {
        std::ranges::copy(ranks_from(scorer, space, End::target, links, left_out),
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
