#include "measure/sampling.hpp"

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

PairSample Negatives::near_by_paths(std::size_t draws) const {
    const Snapshot &network = space_.network();
    const auto scorer = equal_weight_maa(network);
    const auto weights_of = [&](Node w) {
        const auto weights = scorer->source_weights().subspan(
            network.first_arc(w), network.end_arc(w) - network.first_arc(w));
        return weights.first(network.degree(w) < 2 ? 0 : weights.size());
    };
    // A middle node is drawn by the square of its summed weights, and then each end by its weight.
    std::vector<double> masses(network.node_count());
    parallel_for(masses.size(), 16384, [&](std::size_t w) {
        const auto weights = weights_of(static_cast<Node>(w));
        masses[w] = std::pow(std::accumulate(weights.begin(), weights.end(), 0.0), 2);
    });
    const double spacing =
        std::accumulate(masses.begin(), masses.end(), 0.0) / static_cast<double>(draws);
    const RandomDraws random(seed_, RandomDraws::Purpose::near_pairs);
    PairSample sample;
    std::vector<double> sums;
    double passed = 0;
    std::uint64_t draw = 0;
    for (Node w = 0; w < masses.size(); ++w) {
        passed += masses[w];
        for (sums.clear();
             (static_cast<double>(draw) + random.uniform(3 * draw)) * spacing < passed; ++draw) {
            if (const auto weights = weights_of(w); sums.empty()) {
                std::partial_sum(weights.begin(), weights.end(), std::back_inserter(sums));
            }
            const auto end = [&](std::uint64_t item) {
                const auto at = std::upper_bound(sums.begin(), sums.end() - 1,
                                                 random.uniform(item) * sums.back());
                return network.head(network.first_arc(w) + static_cast<Arc>(at - sums.begin()));
            };
            if (const Pair pair = space_.canonical({end(3 * draw + 1), end(3 * draw + 2)});
                contains(pair)) {
                sample.pairs.push_back(pair);
            }
        }
    }
    std::sort(sample.pairs.begin(), sample.pairs.end());
    sample.pairs.erase(std::unique(sample.pairs.begin(), sample.pairs.end()), sample.pairs.end());
    for (const double score : scorer->score_pairs(sample.pairs)) {
        const double expected_draws = score / spacing * (space_.directed() ? 1 : 2);
        sample.weights.push_back(-1 / std::expm1(-expected_draws));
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

} // namespace linkplex::detail
