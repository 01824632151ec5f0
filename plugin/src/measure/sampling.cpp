#include "measure/sampling.hpp"

#include "measure/all_pairs.hpp"
#include "options/spelling.hpp"
#include "runtime/message.hpp"
#include "runtime/random_draws.hpp"
#include "score/maa.hpp"

#include <algorithm>
#include <numeric>

namespace linkplex::detail {

Negatives::Negatives(const PairSpace &space, std::span<const Pair> positives, std::uint64_t seed)
    : space_(space), positive_keys_(positives.size()), seed_(seed) {
    std::transform(positives.begin(), positives.end(), positive_keys_.begin(),
                   [&](Pair pair) { return space_.key(pair); });
    std::sort(positive_keys_.begin(), positive_keys_.end());
}

bool Negatives::is_positive(Pair pair) const {
    return std::binary_search(positive_keys_.begin(), positive_keys_.end(), space_.key(pair));
}

PairSample Negatives::near(std::optional<std::size_t> size) const {
    const auto scorer = equal_weight_maa(space_.network());
    const double rate =
        size ? static_cast<double>(*size) / (scorer->total_score() * (space_.directed() ? 2 : 1))
             : std::numeric_limits<double>::infinity();
    // The sum of two nodes' draws is uniform, and independent between any two pairs, which is
    // all that the estimates need, at a fraction of the cost of a hash for each pair.
    const RandomDraws random(seed_, RandomDraws::Purpose::near_pairs);
    Buffer<std::uint32_t> draws(space_.network().node_count());
    for (Node node = 0; node < draws.size(); ++node) {
        draws[node] = static_cast<std::uint32_t>(random.bits(space_.draw_key(node)));
    }

    struct Drawn {
        std::uint64_t key;
        Pair pair;
        double weight;
    };
    PerWorker<std::vector<Drawn>> drawn([] { return std::vector<Drawn>(); });
    const std::vector<Node> rows = space_.nodes_at(End::source);
    scan_rows(*scorer, {space_, rows, Reach::each_pair_once},
              [&](Chunk chunk, std::size_t i, Row &row) {
                  row.drain([&, u = rows[i], scale = rate * 0x1p32](Node v, double score) {
                      if (draws[u] + draws[v] < score * scale && !is_positive({u, v})) {
                          const double chance = std::min(1.0, score * rate);
                          drawn[chunk].push_back({space_.key({u, v}), {u, v}, 1 / chance});
                      }
                  });
              });

    std::vector<Drawn> all;
    drawn.for_each([&](const auto &own) { all.insert(all.end(), own.begin(), own.end()); });
    std::sort(all.begin(), all.end(), [](const Drawn &a, const Drawn &b) { return a.key < b.key; });
    PairSample sample;
    for (const Drawn &entry : all) {
        sample.pairs.push_back(entry.pair);
        sample.weights.push_back(entry.weight);
    }
    return sample;
}

PairSample Negatives::any(std::size_t draws) const {
    PairSample sample{space_.sample(draws, seed_), {}};
    const double weight = space_.count() / static_cast<double>(sample.pairs.size());
    std::erase_if(sample.pairs, [&](Pair pair) { return !contains(pair); });
    sample.weights.assign(sample.pairs.size(), weight);
    return sample;
}

PairSample leading_sample(std::span<const Pair> links, std::size_t most) {
    const auto kept = links.first(std::min(most, links.size()));
    const double weight = static_cast<double>(links.size()) / static_cast<double>(kept.size());
    return {{kept.begin(), kept.end()}, std::vector(kept.size(), weight)};
}

Ranking rank_against_sample(const Scorer &scorer, const PairSpace &space,
                            std::span<const Pair> positives, std::uint64_t seed) {
    constexpr std::size_t draws = 1'200'000;
    const double negative_count = count_negatives(space, positives);
    note("the network is large, so the AUC and Precision of this method are estimated from a "
         "weighted sample of about ",
         draws, " non-links; ", spelled("exact"), " scores all pairs");
    // Another seed than the fit's, so that the model is not measured on its own examples.
    PairSample sample = Negatives(space, positives, ~seed).hard(draws);
    const double total = std::accumulate(sample.weights.begin(), sample.weights.end(), 0.0);
    for (double &weight : sample.weights) {
        weight *= negative_count / total;
    }
    Ranking ranking;
    ranking.reset(scorer.score_pairs(positives));
    ranking.add(scorer.score_pairs(sample.pairs), sample.weights);
    return ranking;
}

} // namespace linkplex::detail
