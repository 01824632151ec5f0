#include "evaluate/all_pairs.hpp"

#include "runtime/message.hpp"

#include <bit>
#include <numeric>

namespace linkplex::detail {
namespace {

/// Counts scores into slots. Most pairs share a single neighbour and so repeat a few scores; a
/// small cache counts those without touching the ladder, which may be far larger than any cache.
class SlotCounter {
public:
    explicit SlotCounter(const Ladder &ladder) : ladder_(ladder), counts_(ladder.slot_count(), 0) {}

    void count(double score) {
        Recent &recent = recent_[std::bit_cast<std::uint64_t>(score) * 0x9E3779B97F4A7C15U >> 53U];
        if (recent.score != score) {
            flush(recent);
            recent = {score, 0};
        }
        ++recent.count;
    }

    void add_to(Buffer<double> &negatives) {
        for (const Recent &recent : recent_) {
            flush(recent);
        }
        std::transform(counts_.begin(), counts_.end(), negatives.begin(), negatives.begin(),
                       std::plus());
    }

private:
    struct Recent {
        double score = 0;
        std::int64_t count = 0;
    };

    void flush(const Recent &recent) {
        counts_[ladder_.slot(recent.score)] += static_cast<double>(recent.count);
    }

    const Ladder &ladder_;
    Buffer<double> counts_;
    std::vector<Recent> recent_{2048};
};

void count_missing_pairs(const Scorer &scorer, Layer target, Ranking &ranking) {
    const Snapshot &network = scorer.network();
    if (scorer.tally_all_pairs([&](double score, double count) { ranking.add(score, count); })) {
        std::vector<Pair> links;
        network.for_each_link([&](Pair link, Arc arc) {
            if (network.in_layer(arc, target)) {
                links.push_back(link);
            }
        });
        for (const double score : scorer.score_pairs(links)) {
            ranking.add(score, -1);
        }
        return;
    }
    PerWorker<SlotCounter> counters([&] { return SlotCounter(ranking.ladder); });
    const std::vector<Node> rows = all_nodes(network);
    scan_rows(scorer, {rows, Reach::earlier, {target}}, [&](Chunk chunk, std::size_t, Row &row) {
        row.drain([&counter = counters[chunk]](Node, double score) { counter.count(score); });
    });
    counters.for_each([&](SlotCounter &counter) { counter.add_to(ranking.negatives); });
}

} // namespace

double count_negatives(const Snapshot &network, Layer target, std::span<const Pair> positives) {
    const auto missing = std::count_if(positives.begin(), positives.end(),
                                       [&](Pair pair) { return !network.linked(pair, target); });
    const double negatives = network.pair_count() -
                             static_cast<double>(network.link_count(target)) -
                             static_cast<double>(missing);
    if (negatives == 0) {
        throw Untestable("it links every pair of nodes, so there is no non-link to compare with");
    }
    return negatives;
}

Ranking rank_against_all_pairs(const Scorer &scorer, Layer target,
                               std::span<const Pair> positives) {
    const Snapshot &network = scorer.network();
    const double negatives = count_negatives(network, target, positives);
    scorer.check_affordable(network.node_count());
    const std::vector<double> scores = scorer.score_pairs(positives);
    Ranking ranking;
    ranking.reset(scores);
    count_missing_pairs(scorer, target, ranking);
    // The pass met the positives too. Taking them out afterwards keeps a look-up out of its loop.
    for (std::size_t i = 0; i < positives.size(); ++i) {
        if (!network.linked(positives[i], target)) {
            ranking.add(scores[i], -1);
        }
    }
    ranking.add(0, negatives -
                       std::accumulate(ranking.negatives.begin(), ranking.negatives.end(), 0.0));
    return ranking;
}

} // namespace linkplex::detail
