#include "measure/estimates.hpp"

#include "measure/all_pairs.hpp"
#include "measure/sampling.hpp"
#include "runtime/random_draws.hpp"

#include <numeric>

namespace linkplex::detail {
namespace {

/// The negatives come in this many independent parts, whose spread gives the error.
constexpr std::size_t sample_parts = 8;

/// `add_part(part, ranking)` counts that part's negatives, in any unit.
Ranking rank_against_parts(std::span<const double> scores, double positives, double negatives,
                           const std::function<void(std::size_t, Ranking &)> &add_part) {
    const double share = static_cast<double>(scores.size()) / positives;
    Ranking part;
    part.reset(scores, std::vector(scores.size(), 1 / share));
    Ranking all = part;
    const auto scale_to = [](double total, Buffer<double> &slots) {
        const double factor = total / std::accumulate(slots.begin(), slots.end(), 1e-300);
        std::ranges::transform(slots, slots.begin(), [&](double count) { return count * factor; });
    };
    std::vector<Metrics> by_part;
    for (std::size_t i = 0; i < sample_parts; ++i) {
        std::ranges::fill(part.negatives, 0);
        add_part(i, part);
        std::ranges::transform(part.negatives, all.negatives, all.negatives.begin(), std::plus());
        scale_to(negatives, part.negatives);
        by_part.push_back(part.metrics());
    }
    scale_to(negatives, all.negatives);
    const Metrics mean = all.metrics();
    const auto error_of = [&](double Metrics::*field) {
        // A mean of values from 0 to 1 varies at most as a coin's does.
        const auto count = static_cast<double>(scores.size());
        double variance =
            std::max(mean.*field * (1 - mean.*field), 1 / count) * (1 - share) / count;
        for (const Metrics &own : by_part) {
            variance += std::pow(own.*field - mean.*field, 2) / (sample_parts * (sample_parts - 1));
        }
        return std::sqrt(variance);
    };
    all.auc_error = error_of(&Metrics::auc);
    all.precision_error = error_of(&Metrics::precision);
    return all;
}

/// Rows at even steps through the summed degrees, each with the number of rows that it stands for.
std::pair<std::vector<Node>, std::vector<double>> spaced_rows(const PairSpace &space,
                                                              std::size_t count, double offset) {
    const Snapshot &network = space.network();
    const std::vector<Node> sources = space.nodes_at(End::source);
    const auto size_of = [&](Node node) {
        return network.degree(node) + network.arc_count() / (1.0 + network.node_count());
    };
    double spacing = 0;
    for (const Node node : sources) {
        spacing += size_of(node) / static_cast<double>(count);
    }
    std::pair<std::vector<Node>, std::vector<double>> rows;
    for (const Node node : sources) {
        const double chance = size_of(node) / spacing;
        if (std::floor(offset + chance) > std::floor(offset)) {
            rows.first.push_back(node);
            rows.second.push_back(1 / std::min(chance, 1.0));
        }
        offset += chance;
    }
    return rows;
}

} // namespace

Ranking rank_against_sample(const Scorer &scorer, const PairSpace &space,
                            std::span<const Pair> positives, std::size_t draws,
                            std::uint64_t seed) {
    const double negatives = count_negatives(space, positives);
    // Another seed than the fit's, so that the model is not measured on its own examples.
    const PairSample sample = Negatives(space, positives, ~seed).hard(draws);
    const std::vector<double> scores = scorer.score_pairs(sample.pairs);
    return rank_against_parts(scorer.score_pairs(positives), static_cast<double>(positives.size()),
                              negatives, [&](std::size_t part, Ranking &ranking) {
                                  for (std::size_t i = 0; i < scores.size(); ++i) {
                                      if (sample.pairs[i].u % sample_parts == part) {
                                          ranking.add(scores[i], sample.weights[i]);
                                      }
                                  }
                              });
}

Ranking rank_within_rows(const Scorer &scorer, const PairSpace &space,
                         std::span<const Pair> positives, std::size_t rows, std::uint64_t seed) {
    const double negatives = count_negatives(space, positives);
    const std::size_t rows_in_part = std::max(2 * rows_per_batch, rows / 4 / sample_parts);
    const RandomDraws random(seed, RandomDraws::Purpose::far_pairs);
    const auto add_part = [&](std::size_t part, Ranking &ranking) {
        const auto sample = spaced_rows(space, rows_in_part, random.uniform(part));
        // Each row has its own counts, so that their sum does not depend on the threads.
        std::vector<std::vector<double>> slots(sample.first.size());
        scan_rows(scorer, {space, sample.first, Reach::all_partners},
                  [&](Chunk, std::size_t i, Row &row) {
                      const Node u = sample.first[i];
                      for (const Pair link : positives) {
                          if (link.u == u || (link.v == u && !space.ordered())) {
                              row.block(link.u == u ? link.v : link.u);
                          }
                      }
                      std::vector<double> scores;
                      for (Node v = 0; v < space.network().node_count(); ++v) {
                          if (!row.blocked(v) && space.admits(u, End::source, v)) {
                              scores.push_back(row[v]);
                          }
                      }
                      slots[i].resize(ranking.negatives.size());
                      ranking.levels.tally(scores, std::vector(scores.size(), sample.second[i]),
                                           slots[i]);
                  });
        for (const std::vector<double> &own : slots) {
            std::ranges::transform(own, ranking.negatives, ranking.negatives.begin(), std::plus());
        }
    };
    return rank_against_parts(
        scorer.score_pairs(positives.first(std::min(positives.size(), rows - rows / 4))),
        static_cast<double>(positives.size()), negatives, add_part);
}

} // namespace linkplex::detail
