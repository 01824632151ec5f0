#include "score/best_links.hpp"

#include "runtime/message.hpp"
#include "score/ties.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <numeric>

namespace linkplex::detail {
namespace {

void check_listable(std::size_t links) {
    if (links > max_listed_links) {
        fail("the result would pass the limit of ", max_listed_links / 1'000'000,
             " million links; ask for fewer");
    }
}

/// Keeps the best k of what it is offered, in constant amortised time for each.
class BestSoFar {
public:
    BestSoFar(const Snapshot &network, std::size_t k) : network_(network), k_(k) {}

    /// No score below this can be among the best k.
    [[nodiscard]] double floor() const { return floor_; }
    void raise_floor(double floor) { floor_ = std::max(floor_, floor); }

    void offer(Pair pair, double score) {
        if (score >= floor_) {
            consider(pair, score);
        }
    }

    void absorb(const BestSoFar &other) {
        for (const Entry &entry : other.entries_) {
            offer(entry.link.pair, entry.link.score);
        }
    }

    /// Tied links get the score of the first, so that the scores never rise.
    std::vector<ScoredPair> ranked() {
        keep_best();
        std::sort(entries_.begin(), entries_.end());
        std::vector<ScoredPair> links;
        links.reserve(entries_.size());
        for (const Entry &entry : entries_) {
            const bool tied = !links.empty() && tie_key(links.back().score) == entry.key;
            links.push_back({entry.link.pair, tied ? links.back().score : entry.link.score});
        }
        return links;
    }

private:
    struct Entry {
        TieKey key;
        std::uint64_t place;
        ScoredPair link;
        bool operator<(const Entry &other) const {
            return key != other.key ? key > other.key : place < other.place;
        }
    };

    void consider(Pair pair, double score) {
        const Entry entry{tie_key(score), network_.pair_key(pair), {pair, score}};
        if (entry < last_) {
            entries_.push_back(entry);
            if (entries_.size() / 2 >= k_) {
                keep_best();
            }
            check_listable(std::min(entries_.size(), k_));
        }
    }

    void keep_best() {
        if (entries_.size() >= k_) {
            const auto last = entries_.begin() + static_cast<std::ptrdiff_t>(k_ - 1);
            std::nth_element(entries_.begin(), last, entries_.end());
            last_ = *last;
            entries_.resize(k_);
            // The margin covers the width of a tie and the rounding of a scorer's bound.
            raise_floor(last_.link.score - std::abs(last_.link.score) * 1e-9);
        }
    }

    const Snapshot &network_;
    std::size_t k_;
    double floor_ = std::numeric_limits<double>::lowest();
    Entry last_{std::numeric_limits<TieKey>::min(), 0, {}};
    std::vector<Entry> entries_;
};

std::vector<bool> selection_mask(const Snapshot &network, const LinkQuery &query) {
    std::vector<bool> selected(network.node_count(), !query.nodes);
    if (query.nodes) {
        for (const Node node : *query.nodes) {
            selected[node] = true;
        }
    }
    return selected;
}

std::vector<ScoredPair> oriented(std::vector<ScoredPair> links, const Snapshot &network,
                                 const std::vector<bool> &selected) {
    for (ScoredPair &link : links) {
        auto &[u, v] = link.pair;
        if (selected[u] == selected[v] ? network.id_of(v) < network.id_of(u) : selected[v]) {
            std::swap(u, v);
        }
    }
    return links;
}

std::vector<ScoredPair> best_overall(const Scorer &scorer, const LinkQuery &query) {
    const Snapshot &network = scorer.network();
    const std::vector<bool> selected = selection_mask(network, query);
    std::vector<Node> rows = all_nodes(network);
    std::erase_if(rows, [&](Node node) { return !selected[node]; });
    const bool partial = rows.size() < network.node_count();

    // Busy nodes come first and hold most of the best links, so the floor rises early. Any worker's
    // floor holds for all, and skipping below it never changes the result.
    std::atomic<double> floor = std::numeric_limits<double>::lowest();
    const RowScan scan{rows, partial ? Reach::all : Reach::earlier, query.missing, query.k, &floor};
    PerWorker<BestSoFar> best([&] { return BestSoFar(network, query.k); });
    scan_rows(scorer, scan, [&](Chunk chunk, std::size_t i, Row &row) {
        BestSoFar &own = best[chunk];
        own.raise_floor(floor);
        row.drain([&, u = rows[i]](Node v, double score) {
            if (!partial || v < u || !selected[v]) {
                own.offer({u, v}, score);
            }
        });
        if (own.floor() > floor) {
            floor = own.floor();
        }
    });
    BestSoFar all(network, query.k);
    best.for_each([&](const BestSoFar &own) { all.absorb(own); });
    return oriented(all.ranked(), network, selected);
}

std::span<const Node> queried_nodes(const Snapshot &network, const LinkQuery &query) {
    return query.nodes ? *query.nodes : network.topology().node_of;
}

std::vector<ScoredPair> best_per_node(const Scorer &scorer, const LinkQuery &query) {
    const auto rows = queried_nodes(scorer.network(), query);
    std::vector<std::vector<ScoredPair>> by_node(rows.size());
    std::atomic<std::size_t> total = 0;
    scan_rows(scorer, {rows, Reach::all, query.missing, query.k},
              [&](Chunk, std::size_t i, Row &row) {
                  BestSoFar best(scorer.network(), query.k);
                  row.drain([&](Node v, double score) { best.offer({rows[i], v}, score); });
                  by_node[i] = best.ranked();
                  check_listable(total += by_node[i].size());
              });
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
    constexpr std::size_t sampled_rows = 256;
    const auto nodes = queried_nodes(scorer.network(), query);
    const auto rows = static_cast<double>(nodes.size());
    const double most = std::min(static_cast<double>(query.k) * (query.per_node ? rows : 1),
                                 rows * scorer.network().node_count());
    if (most <= max_listed_links) {
        return;
    }
    std::vector<Node> sample(std::min(sampled_rows, nodes.size()));
    for (std::size_t i = 0; i < sample.size(); ++i) {
        sample[i] = nodes[(2 * i + 1) * nodes.size() / (2 * sample.size())];
    }
    std::vector<double> lengths(sample.size());
    scan_rows(scorer, {sample, Reach::all, query.missing}, [&](Chunk, std::size_t i, Row &row) {
        // A link of the whole list can stand in the rows of both its ends.
        lengths[i] = query.per_node ? static_cast<double>(std::min(row.nodes().size(), query.k))
                                    : static_cast<double>(row.nodes().size()) / 2;
    });
    const auto size = static_cast<double>(sample.size());
    const double mean = std::accumulate(lengths.begin(), lengths.end(), 0.0) / size;
    const double square =
        std::inner_product(lengths.begin(), lengths.end(), lengths.begin(), 0.0) / size;
    const double standard_error = std::sqrt(std::max(0.0, square - mean * mean) / size);
    check_listable(static_cast<std::size_t>(rows * std::max(0.0, mean - 4 * standard_error)));
}

/// A scorer whose rows hold only some pairs, scored beforehand.
class ListedScorer : public Scorer {
public:
    ListedScorer(const Scorer &scorer, std::span<const Pair> pairs)
        : Scorer(scorer.network()), pairs_(pairs),
          scores_(scorer.score_pairs(pairs)), groups_{PairGroups(pairs, PairGroups::By::later_node),
                                                      PairGroups(pairs,
                                                                 PairGroups::By::earlier_node)} {}

    [[nodiscard]] RowFiller row_filler() const override {
        return [this](const RowRequest &request, Row &row) {
            for (const PairGroups &groups :
                 std::span(groups_).first(request.end == request.u ? 1 : 2)) {
                const auto at =
                    std::lower_bound(groups.nodes.begin(), groups.nodes.end(), request.u);
                if (at == groups.nodes.end() || *at != request.u) {
                    continue;
                }
                for (const auto i : groups[static_cast<std::size_t>(at - groups.nodes.begin())]) {
                    row.add(pairs_[i].u == request.u ? pairs_[i].v : pairs_[i].u, scores_[i]);
                }
            }
        };
    }

private:
    std::span<const Pair> pairs_;
    std::vector<double> scores_;
    std::array<PairGroups, 2> groups_;
};

} // namespace

std::vector<ScoredPair> best_links(const Scorer &scorer, const LinkQuery &query) {
    if (query.k == 0) {
        return {};
    }
    check_expected_length(scorer, query);
    return query.per_node ? best_per_node(scorer, query) : best_overall(scorer, query);
}

std::vector<ScoredPair> best_links_among(const Scorer &scorer, const LinkQuery &query,
                                         std::span<const Pair> candidates) {
    return best_links(ListedScorer(scorer, candidates), query);
}

} // namespace linkplex::detail
