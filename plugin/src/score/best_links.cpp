#include "score/best_links.hpp"

#include "runtime/message.hpp"
#include "score/best_so_far.hpp"
#include "score/shards.hpp"
#include "score/ties.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <numeric>

namespace linkplex::detail {
namespace {

std::vector<bool> selection_mask(const Snapshot &network, const LinkQuery &query) {
    std::vector<bool> selected(network.node_count(), !query.nodes);
    if (query.nodes) {
        for (const Node node : *query.nodes) {
            selected[node] = true;
        }
    }
    return selected;
}

std::vector<ScoredPair> oriented(std::vector<ScoredPair> links, const PairSpace &space,
                                 const std::vector<bool> &selected) {
    const Snapshot &network = space.network();
    if (space.ordered()) {
        return links;
    }
    for (ScoredPair &link : links) {
        auto &[u, v] = link.pair;
        const bool forwards = selected[u] && space.is_offered(v);
        const bool backwards = selected[v] && space.is_offered(u);
        if (forwards == backwards ? network.id_of(v) < network.id_of(u) : backwards) {
            std::swap(u, v);
        }
    }
    return links;
}

std::vector<ScoredPair> best_overall(const Scorer &scorer, const LinkQuery &query) {
    const PairSpace &space = query.space;
    const std::vector<bool> selected = selection_mask(space.network(), query);
    const bool partial = std::ranges::count(selected, false) > 0;
    const auto selected_at = [&](End end) {
        std::vector<Node> rows = space.nodes_at(end);
        std::erase_if(
            rows, [&](Node node) { return !selected[node] || !is_dealt_to(query.shard, node); });
        return rows;
    };

    // Busy nodes come first and hold most of the best links, so the floor rises early. Any worker's
    // floor holds for all, and skipping below it never changes the result.
    std::atomic<double> floor = query.least;
    PerWorker<BestSoFar> best([&] { return BestSoFar(query); });
    const std::vector<Node> sources =
        partial && query.incoming ? std::vector<Node>() : selected_at(End::source);
    const bool meets_pairs_twice = partial && !space.ordered();
    scan_rows(scorer,
              {space, sources, partial ? Reach::all_partners : Reach::each_pair_once,
               query.excluded, End::source, query.k, &floor},
              [&](Chunk chunk, std::size_t i, Row &row) {
                  BestSoFar &own = best[chunk];
                  own.raise_floor(floor);
                  row.drain([&, u = sources[i]](Node v, double score) {
                      if (!meets_pairs_twice || v < u || !selected[v] || !space.is_offered(u)) {
                          own.offer({u, v}, score);
                      }
                  });
                  if (own.floor() > floor) {
                      floor = own.floor();
                  }
              });
    if (partial && space.ordered()) {
        const std::vector<Node> targets = selected_at(End::target);
        scan_rows(scorer,
                  {space, targets, Reach::all_partners, query.excluded, End::target, query.k},
                  [&](Chunk chunk, std::size_t i, Row &row) {
                      row.drain([&](Node u, double score) {
                          if (query.incoming || !selected[u] || !space.is_offered(targets[i])) {
                              best[chunk].offer({u, targets[i]}, score);
                          }
                      });
                  });
    }
    return oriented(BestSoFar::merged(best, query), space, selected);
}

std::vector<ScoredPair> best_per_node(const Scorer &scorer, const LinkQuery &query) {
    const std::vector<Node> rows = query.rows();
    std::vector<std::vector<ScoredPair>> by_node(rows.size());
    std::atomic<std::size_t> total = 0;
    const auto collect = [&](std::span<const Node> nodes, End end, const auto &position_of) {
        scan_rows(scorer, {query.space, nodes, Reach::all_partners, query.excluded, end, query.k},
                  [&](Chunk, std::size_t i, Row &row) {
                      BestSoFar best(query);
                      row.drain([&](Node v, double score) {
                          best.offer(pair_with(nodes[i], end, v), score);
                      });
                      check_listable(total += (by_node[position_of(i)] = best.ranked()).size());
                  });
    };
    collect(std::span(rows).first(query.incoming ? 0 : rows.size()), End::source, std::identity());
    std::vector<Node> targets;
    std::vector<std::size_t> positions;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        if (query.incoming || !query.space.can_be(rows[i], End::source)) {
            targets.push_back(rows[i]);
            positions.push_back(i);
        }
    }
    collect(targets, End::target, [&](std::size_t i) { return positions[i]; });
    std::vector<ScoredPair> links;
    links.reserve(total);
    for (auto &own : by_node) {
        links.insert(links.end(), own.begin(), own.end());
        own = {};
    }
    return links;
}

/// Refuses a result that a sample of rows shows to be too long, before any of it is collected.
void check_expected_length(const Scorer &scorer, const LinkQuery &query) {
    constexpr std::size_t rows_for_estimate = 256;
    const std::vector<Node> nodes = query.rows();
    const auto rows = static_cast<double>(nodes.size());
    const double most = std::min(static_cast<double>(query.k) * (query.per_node ? rows : 1),
                                 rows * scorer.network().node_count());
    if (most <= max_listed_links) {
        return;
    }
    std::vector<Node> sample(std::min(rows_for_estimate, nodes.size()));
    for (std::size_t i = 0; i < sample.size(); ++i) {
        sample[i] = nodes[(2 * i + 1) * nodes.size() / (2 * sample.size())];
    }
    std::vector<double> lengths(sample.size());
    scan_rows(scorer, {query.space, sample, Reach::all_partners, query.excluded},
              [&](Chunk, std::size_t i, Row &row) {
                  const auto listed = static_cast<double>(std::ranges::count_if(
                      row.nodes(), [&](Node v) { return row[v] >= query.least; }));
                  // An unordered pair stands in the rows of both its ends.
                  lengths[i] = query.per_node ? std::min(listed, static_cast<double>(query.k))
                                              : listed / (query.space.ordered() ? 1 : 2);
              });
    const auto size = static_cast<double>(sample.size());
    const double mean = std::accumulate(lengths.begin(), lengths.end(), 0.0) / size;
    const double square =
        std::inner_product(lengths.begin(), lengths.end(), lengths.begin(), 0.0) / size;
    const double standard_error = std::sqrt(std::max(0.0, square - mean * mean) / size);
    check_listable(static_cast<std::size_t>(rows * std::max(0.0, mean - 4 * standard_error)));
}

class ListedScorer : public Scorer {
public:
    ListedScorer(const PairSpace &space, std::vector<Pair> pairs, std::vector<double> scores)
        : Scorer(space.network(), space.ordered()), pairs_(std::move(pairs)),
          scores_(std::move(scores)) {}

    [[nodiscard]] RowFiller row_filler() const override {
        return [this](const RowRequest &request, Row &row) {
            add_group(request.u, request.as, row);
            if (!ordered() && request.end != request.u) {
                add_group(request.u, other_end(request.as), row);
            }
        };
    }

private:
    void add_group(Node node, End end, Row &row) const {
        const PairGroups &groups = end == End::source ? by_source_ : by_target_;
        for (const auto i : groups.of(node)) {
            row.add(end == End::source ? pairs_[i].v : pairs_[i].u, scores_[i]);
        }
    }

    std::vector<Pair> pairs_;
    std::vector<double> scores_;
    PairGroups by_source_{pairs_, End::source};
    PairGroups by_target_{pairs_, End::target};
};

} // namespace

std::vector<Node> LinkQuery::rows() const {
    std::vector<Node> all = nodes ? *nodes : space.network().topology().node_of;
    std::erase_if(all, [&](Node node) {
        return !nodes && !space.can_be(node, incoming ? End::target : End::source);
    });
    return all;
}

std::vector<ScoredPair> best_links(const Scorer &scorer, const LinkQuery &query) {
    if (query.k == 0) {
        return {};
    }
    check_expected_length(scorer, query);
    return query.per_node ? best_per_node(scorer, query) : best_overall(scorer, query);
}

std::unique_ptr<Scorer> restricted_to(const Scorer &scorer, const PairSpace &space,
                                      std::vector<Pair> pairs) {
    std::vector<double> scores = scorer.score_pairs(pairs);
    return std::make_unique<ListedScorer>(space, std::move(pairs), std::move(scores));
}

std::unique_ptr<Scorer> scorer_of_places(const PairSpace &space, std::vector<ScoredPair> links) {
    for (ScoredPair &link : links) {
        link.pair = space.canonical(link.pair);
    }
    std::erase_if(links, [&](const ScoredPair &link) {
        return space.group_of(link.pair.u) != space.group_of(link.pair.v);
    });
    std::ranges::sort(links, [](const ScoredPair &a, const ScoredPair &b) {
        return a.pair != b.pair ? a.pair < b.pair : a.score > b.score;
    });
    const std::size_t given = links.size();
    links.erase(
        std::unique(links.begin(), links.end(), [](auto &a, auto &b) { return a.pair == b.pair; }),
        links.end());
    if (links.size() < given) {
        note("scored pairs that repeat or reverse another: ", given - links.size(),
             "; each keeps its highest score");
    }
    std::ranges::stable_sort(links, {}, &ScoredPair::score);
    std::vector<Pair> pairs;
    std::vector<double> places;
    for (std::size_t i = 0; i < links.size(); ++i) {
        pairs.push_back(links[i].pair);
        places.push_back(i > 0 && tie_key(links[i].score) == tie_key(links[i - 1].score)
                             ? places.back()
                             : static_cast<double>(i + 1));
    }
    return std::make_unique<ListedScorer>(space, std::move(pairs), std::move(places));
}

} // namespace linkplex::detail
