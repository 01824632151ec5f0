#include "measure/all_pairs.hpp"

#include "runtime/message.hpp"

#include <bit>
#include <numeric>

namespace linkplex::detail {
namespace {

/// Counts scores into slots. Most pairs share a single neighbour and so repeat a few scores; a
/// small cache counts those without touching the levels, which may be far larger than any cache.
class SlotCounter {
public:
    explicit SlotCounter(const PositiveLevels &levels)
        : levels_(levels), counts_(levels.slot_count(), 0) {}

    void count(Row &row) {
        if (evicted_scores_.size() < row.nodes().size()) {
            evicted_scores_.resize(2 * row.nodes().size());
            evicted_counts_.resize(evicted_scores_.size());
        }
        std::size_t evicted = 0;
        row.drain([&, cache = recent_.data(), scores = evicted_scores_.data(),
                   counts = evicted_counts_.data()](Node, double score) {
            // A hit is a coin toss, so this must not branch.
            const auto bits = std::bit_cast<std::uint64_t>(score);
            Recent &recent = cache[bits * 0x9E3779B97F4A7C15U >> (64 - cache_bits)];
            const std::int64_t hit = recent.bits == bits ? 1 : 0;
            scores[evicted] = std::bit_cast<double>(recent.bits);
            counts[evicted] = static_cast<double>(recent.count);
            evicted += static_cast<std::size_t>(1 - hit);
            recent = {bits, recent.count * hit + 1};
        });
        levels_.tally(std::span(evicted_scores_).first(evicted), evicted_counts_, counts_);
    }

    void add_to(Ranking &ranking) {
        for (const Recent &recent : recent_) {
            ranking.add(std::bit_cast<double>(recent.bits), static_cast<double>(recent.count));
        }
        std::ranges::transform(counts_, ranking.negatives, ranking.negatives.begin(), std::plus());
    }

private:
    static constexpr unsigned cache_bits = 13;

    struct Recent {
        std::uint64_t bits = 0;
        std::int64_t count = 0;
    };

    const PositiveLevels &levels_;
    Buffer<double> counts_;
    std::vector<Recent> recent_{1U << cache_bits};
    std::vector<double> evicted_scores_;
    std::vector<double> evicted_counts_;
};

void count_missing_pairs(const Scorer &scorer, const PairSpace &space, Ranking &ranking) {
    if (scorer.tally_all_pairs(space,
                               [&](double score, double count) { ranking.add(score, count); })) {
        const std::vector<Pair> links = space.taken_pairs();
        ranking.add(scorer.score_pairs(links), std::vector(links.size(), -1.0));
        return;
    }
    PerWorker<SlotCounter> counters([&] { return SlotCounter(ranking.levels); });
    const std::vector<Node> rows = space.nodes_at(End::source);
    scan_rows(scorer, {space, rows, Reach::each_pair_once},
              [&](Chunk chunk, std::size_t, Row &row) { counters[chunk].count(row); });
    counters.for_each([&](SlotCounter &counter) { counter.add_to(ranking); });
}

/// By pair: -1 if it is a candidate, and 0 if it is taken.
std::vector<double> minus_missing(const PairSpace &space, std::span<const Pair> pairs) {
    std::vector<double> counts(pairs.size());
    parallel_for(pairs.size(), 4096,
                 [&](std::size_t i) { counts[i] = space.is_taken(pairs[i]) ? 0 : -1; });
    return counts;
}

} // namespace

double count_negatives(const PairSpace &space, std::span<const Pair> positives) {
    const auto missing_positives =
        static_cast<double>(std::ranges::count(minus_missing(space, positives), -1));
    const double negatives = space.count() - space.count_taken() - missing_positives;
    if (negatives == 0) {
        throw Untestable("it links every pair of nodes, so there is no non-link to compare with");
    }
    return negatives;
}

Ranking rank_against_all_pairs(const Scorer &scorer, const PairSpace &space,
                               std::span<const Pair> positives) {
    const double negatives = count_negatives(space, positives);
    scorer.check_affordable(space.nodes_at(End::source).size());
    const std::vector<double> scores = scorer.score_pairs(positives);
    Ranking ranking;
    ranking.reset(scores);
    count_missing_pairs(scorer, space, ranking);
    // The pass met the positives too. Taking them out afterwards keeps a look-up out of its loop.
    ranking.add(scores, minus_missing(space, positives));
    ranking.add(0, negatives -
                       std::accumulate(ranking.negatives.begin(), ranking.negatives.end(), 0.0));
    return ranking;
}

} // namespace linkplex::detail
