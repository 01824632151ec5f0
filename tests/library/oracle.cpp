#include "oracle.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

namespace oracle {
namespace {

double sum(const Reals &values) {
    return std::accumulate(values.begin(), values.end(), 0.0);
}

Matrix zeros(std::size_t size) {
    return {size, Reals(size)};
}

/// The standard fixes the engine's output, but not that of its distributions.
bool happens(std::mt19937_64 &random, double chance) {
    return static_cast<double>(random() >> 11U) * 0x1p-53 < chance;
}

template <class Chance>
Net network_by_chance(int nodes, int layers, std::uint64_t seed, Chance chance) {
    std::mt19937_64 random(seed);
    Net net{nodes, std::vector<Links>(layers)};
    for (int layer = 0; layer < layers; ++layer) {
        for (const auto &[u, v] : all_pairs(nodes)) {
            if (happens(random, chance(layer, u, v))) {
                net.layers[layer].emplace_back(u, v);
            }
        }
    }
    return net;
}

void add_triads(const Matrix &first, const Matrix &second, bool shifted, double factor,
                Matrix &scores) {
    const auto discount = [&](double k) { return std::log(shifted ? k + 1 : std::max(k, 2.0)); };
    const double densities = mean_degree(first) * mean_degree(second);
    for (std::size_t w = 0; w < scores.size(); ++w) {
        const double term =
            1 / std::sqrt(densities * discount(sum(first[w])) * discount(sum(second[w])));
        for (std::size_t u = 0; u < scores.size(); ++u) {
            for (std::size_t v = 0; first[w][u] == 1 && v < scores.size(); ++v) {
                scores[u][v] += u != v && second[w][v] == 1 ? factor * term : 0;
            }
        }
    }
}

} // namespace

Matrix Net::adjacency(int layer) const {
    Matrix matrix = zeros(nodes);
    for (const auto &[u, v] : layers[layer]) {
        matrix[u][v] = matrix[v][u] = u == v ? 0 : 1;
    }
    return matrix;
}

Matrix Net::aggregate() const {
    Net merged{nodes, {{}}};
    for (const Links &links : layers) {
        merged.layers[0].insert(merged.layers[0].end(), links.begin(), links.end());
    }
    return merged.adjacency(0);
}

Net untidy_network(std::uint64_t seed) {
    std::mt19937_64 random(seed);
    const auto below = [&](int bound) { return static_cast<int>(random() % bound); };
    Net net{2 + below(29), {}};
    net.layers.resize(1 + below(seed % 4 == 0 ? 12 : 4));
    for (Links &links : net.layers) {
        const int hub = below(net.nodes);
        links.resize(below(6) == 0 ? 0 : below(3 * net.nodes));
        for (auto &[u, v] : links) {
            u = below(4) == 0 ? hub : below(net.nodes);
            v = below(net.nodes);
        }
    }
    return net;
}

Net independent_layers(int nodes, int layers, double chance, std::uint64_t seed) {
    return network_by_chance(nodes, layers, seed, [&](int, int, int) { return chance; });
}

Net grouped_layers(int nodes, int layers, int related, std::uint64_t seed) {
    return network_by_chance(nodes, layers, seed, [&](int layer, int u, int v) {
        const double within = u / 10 == v / 10 ? 0.45 : 0.5 / nodes;
        return layer < related ? within : 5.0 / nodes;
    });
}

Reals random_eta(int layers, std::uint64_t seed) {
    std::mt19937_64 random(~seed);
    Reals eta(layers);
    for (double &weight : eta) {
        weight = happens(random, 0.2) ? 0 : static_cast<double>(random() % 1000);
    }
    eta[random() % layers] += 1;
    return eta;
}

Links all_pairs(int nodes) {
    Links pairs;
    for (int u = 0; u < nodes; ++u) {
        for (int v = u + 1; v < nodes; ++v) {
            pairs.emplace_back(u, v);
        }
    }
    return pairs;
}

double mean_degree(const Matrix &adjacency) {
    double ends = 0;
    double active = 0;
    for (const Reals &row : adjacency) {
        ends += sum(row);
        active += sum(row) > 0 ? 1 : 0;
    }
    return ends / active;
}

Matrix maa(const Net &net, Reals eta, linkplex::DegreeRule rule) {
    const double total = sum(eta);
    Matrix scores = zeros(net.nodes);
    for (int a = 0; a < net.layer_count(); ++a) {
        for (int b = 0; b < net.layer_count(); ++b) {
            add_triads(net.adjacency(a), net.adjacency(b),
                       rule == linkplex::DegreeRule::shift && a != b,
                       eta[a] / total * eta[b] / total, scores);
        }
    }
    return scores;
}

Matrix baseline(const Matrix &adjacency, linkplex::Method method) {
    using enum linkplex::Method;
    Matrix scores = zeros(adjacency.size());
    for (const auto &[u, v] : all_pairs(static_cast<int>(adjacency.size()))) {
        double score = 0;
        for (const Reals &middle : adjacency) {
            if (middle[u] == 1 && middle[v] == 1) {
                score += method == aa ? 1 / std::log(sum(middle)) : 1;
            }
        }
        if (method == jc && score > 0) {
            score /= sum(adjacency[u]) + sum(adjacency[v]) - score;
        }
        scores[u][v] = scores[v][u] = method == pa ? sum(adjacency[u]) * sum(adjacency[v]) : score;
    }
    return scores;
}

Matrix katz(const Matrix &steps, double beta) {
    Matrix scores = zeros(steps.size());
    for (std::size_t u = 0; u < steps.size(); ++u) {
        Reals walks(steps.size());
        walks[u] = 1;
        for (int length = 1; length <= 80; ++length) {
            Reals longer(steps.size());
            for (std::size_t v = 0; v < steps.size(); ++v) {
                longer[v] =
                    beta * std::inner_product(walks.begin(), walks.end(), steps[v].begin(), 0.0);
                scores[u][v] += longer[v];
            }
            walks = longer;
        }
    }
    return scores;
}

linkplex::Metrics metrics(const Reals &positives, const Reals &negatives) {
    const auto tied = [](double a, double b) { return std::abs(a - b) <= 1e-12 * std::abs(a); };
    const auto count_tied = [&](const Reals &scores, double score) {
        return static_cast<double>(
            std::ranges::count_if(scores, [&](double other) { return tied(other, score); }));
    };
    const auto count_above = [&](const Reals &scores, double score) {
        return static_cast<double>(std::ranges::count_if(
            scores, [&](double other) { return other > score && !tied(other, score); }));
    };
    linkplex::Metrics result;
    const double n = result.positives = static_cast<double>(positives.size());
    const double m = result.negatives = static_cast<double>(negatives.size());
    for (const double score : positives) {
        const double above = count_above(positives, score) + count_above(negatives, score);
        const double level = count_tied(positives, score) + count_tied(negatives, score);
        result.auc +=
            (m - count_above(negatives, score) - count_tied(negatives, score) / 2) / n / m;
        result.precision += std::clamp(n - above, 0.0, level) / level / n;
        result.average_precision +=
            (count_above(positives, score) + count_tied(positives, score)) / (above + level) / n;
    }
    const bool signed_scores =
        std::min(std::ranges::min(positives), std::ranges::min(negatives)) < 0;
    result.p1 = signed_scores ? 1 : count_above(positives, 0) / n;
    result.p2 = signed_scores ? 1 : count_above(negatives, 0) / m;
    result.auc_min = (1 + result.p1) * (1 - result.p2) / 2;
    result.auc_max = result.auc_min + result.p1 * result.p2;
    return result;
}

} // namespace oracle
