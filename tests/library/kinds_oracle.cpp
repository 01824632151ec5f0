#include "kinds_oracle.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <random>
#include <set>

namespace oracle {
namespace {

double total(const Reals &values) {
    return std::accumulate(values.begin(), values.end(), 0.0);
}

Matrix transposed(const Matrix &matrix) {
    Matrix other = matrix;
    for (const auto &[u, v] : all_pairs(static_cast<int>(matrix.size()))) {
        std::swap(other[u][v], other[v][u]);
    }
    return other;
}

template <class Entry>
Matrix matrix_with(int nodes, Entry entry) {
    Matrix matrix(nodes, Reals(nodes));
    for (const auto &[u, v] : all_pairs(nodes)) {
        matrix[u][v] = entry(u, v);
        matrix[v][u] = entry(v, u);
    }
    return matrix;
}

bool allows(Types types, int layer, int source_type, int target_type) {
    if (types == Types::three) {
        return (source_type + target_type + layer) % 3 != 0 && source_type <= target_type;
    }
    const bool within_a_side = types == Types::two_sides_with_triads && layer == 1;
    return types == Types::none || (source_type == 0 && target_type == (within_a_side ? 0 : 1));
}

/// The places that a rival takes from a link.
double places_taken(double rival, double own) {
    return std::abs(rival - own) <= 1e-12 * std::abs(own) ? 0.5 : static_cast<double>(rival > own);
}

/// B[c] of each arm.
std::vector<Matrix> discounted_arms(const RichNet &net) {
    std::vector<Matrix> arms;
    for (int layer = 0; layer < net.rows.layer_count(); ++layer) {
        const Matrix out = net.strengths(layer);
        const auto active = static_cast<double>(std::ranges::count_if(
            net.rows.adjacency(layer), [](const Reals &row) { return total(row) > 0; }));
        for (const Matrix &x :
             net.directed[layer] ? std::vector{out, transposed(out)} : std::vector(1, out)) {
            Reals k(x.size());
            std::ranges::transform(transposed(x), k.begin(), total);
            arms.push_back(matrix_with(net.rows.nodes, [&](int u, int w) {
                return x[u][w] / std::sqrt(total(k) / active * std::log(std::max(k[w], 2.0)));
            }));
        }
    }
    return arms;
}

} // namespace

std::vector<Kind> all_kinds() {
    std::vector<Kind> kinds;
    kinds.reserve(32);
    for (int i = 0; i < 32; ++i) {
        kinds.push_back({static_cast<Directed>(i % 4), static_cast<Types>(i / 4 % 4), i >= 16});
    }
    return kinds;
}

Matrix RichNet::strengths(int layer) const {
    Matrix sums(rows.nodes, Reals(rows.nodes));
    for (std::size_t row = 0; row < rows.layers[layer].size(); ++row) {
        const auto [u, v] = rows.layers[layer][row];
        sums[u][v] += weights[layer][row];
        sums[v][u] += directed[layer] ? 0 : weights[layer][row];
    }
    Reals linked;
    for (const Reals &row : sums) {
        std::ranges::copy_if(row, std::back_inserter(linked), [](double sum) { return sum > 0; });
    }
    std::ranges::sort(linked);
    const double median = (linked[(linked.size() - 1) / 2] + linked[linked.size() / 2]) / 2;
    return matrix_with(rows.nodes, [&](int u, int v) {
        return weighted || sums[u][v] == 0 ? std::log2(1 + sums[u][v] / median) : 1;
    });
}

Links RichNet::candidates() const {
    std::set<std::pair<std::string, std::string>> joined;
    for (const auto &[u, v] : rows.layers[0]) {
        joined.emplace(types[u], types[v]);
    }
    Links pairs;
    for (const auto &[u, v] : all_pairs(rows.nodes)) {
        const bool forth = joined.contains({types[u], types[v]});
        const bool back = joined.contains({types[v], types[u]});
        const bool ordered = directed[0] || two_mode();
        pairs.insert(pairs.end(), forth || (back && !ordered) ? 1 : 0, {u, v});
        pairs.insert(pairs.end(), back && ordered ? 1 : 0, {v, u});
    }
    return pairs;
}

bool RichNet::two_mode() const {
    const auto [source, target] = rows.layers[0][0];
    return types[source] != types[target] &&
           std::ranges::all_of(rows.layers[0], [&, source = source, target = target](Link link) {
               return types[link.first] == types[source] && types[link.second] == types[target];
           });
}

RichNet random_rows(Kind kind, int nodes, int rows, std::uint64_t seed) {
    std::mt19937_64 random(seed);
    const auto below = [&](int bound) { return static_cast<int>(random() % bound); };
    const int type_count = kind.types == Types::three ? 3 : 2;
    const auto type_of = [&](int node) { return node * type_count / nodes; };
    RichNet net{{nodes, std::vector<Links>(3)}, std::vector<Reals>(3), {}, {}, kind.weighted};
    for (int node = 0; node < nodes; ++node) {
        net.types.push_back(std::to_string(kind.types == Types::none ? 0 : type_of(node)));
    }
    for (int layer = 0; layer < 3; ++layer) {
        net.directed.push_back(kind.directed == Directed::all_layers ||
                               kind.directed ==
                                   (layer == 0 ? Directed::target_only : Directed::all_but_target));
        while (std::ssize(net.rows.layers[layer]) < rows) {
            const int u = below(nodes);
            const int v = below(nodes);
            if ((net.directed[layer] ? u != v : u < v) &&
                allows(kind.types, layer, type_of(u), type_of(v))) {
                net.rows.layers[layer].emplace_back(u, v);
                net.weights[layer].push_back(0.25 * (1 + below(40)));
            }
        }
    }
    return net;
}

Matrix maa(const RichNet &net, const Reals &p, const Reals &q) {
    const std::vector<Matrix> arms = discounted_arms(net);
    return matrix_with(net.rows.nodes, [&](int u, int v) {
        double score = 0;
        for (int w = 0; w < net.rows.nodes; ++w) {
            double at_source = 0;
            double at_target = 0;
            for (std::size_t arm = 0; arm < arms.size(); ++arm) {
                at_source += p[arm] / total(p) * arms[arm][u][w];
                at_target += q[arm] / total(q) * arms[arm][v][w];
            }
            score += at_source * at_target;
        }
        return score;
    });
}

Matrix baseline(const RichNet &net, linkplex::Method method, double beta) {
    using enum linkplex::Method;
    const std::array layers{net.strengths(0), net.strengths(1), net.strengths(2)};
    const Matrix out = matrix_with(net.rows.nodes, [&](int u, int v) {
        double strongest = 0;
        for (const Matrix &x : layers) {
            strongest = std::max({strongest, x[u][v], net.directed[0] ? 0 : x[v][u]});
        }
        return strongest;
    });
    const Matrix in = transposed(out);
    if (method == katz) {
        return oracle::katz(in, beta);
    }
    const auto squares = [](const Reals &x) {
        return std::inner_product(x.begin(), x.end(), x.begin(), 0.0);
    };
    const auto discount = [&](double degree) {
        return method == aa ? std::log(std::max(degree, 2.0))
                            : std::pow(degree, method == ra ? 1 : 0);
    };
    return matrix_with(net.rows.nodes, [&](int u, int v) {
        double shared = 0;
        for (int w = 0; w < net.rows.nodes; ++w) {
            if (out[u][w] * out[w][v] > 0) {
                shared += out[u][w] * out[w][v] /
                          std::sqrt(discount(total(in[w])) * discount(total(out[w])));
            }
        }
        if (method == jc && shared > 0) {
            return shared / (squares(out[u]) + squares(in[v]) - shared);
        }
        return method == pa ? total(out[u]) * total(in[v]) : shared;
    });
}

linkplex::Ranks ranks(const RichNet &net, const Matrix &scores, const Links &positives,
                      const Links &rivals) {
    const bool ordered = net.directed[0] || net.two_mode();
    const int ends = net.two_mode() ? 1 : 2;
    const auto count = static_cast<double>(ends * positives.size());
    linkplex::Ranks result{0, 0, 0};
    for (const auto &[u, v] : positives) {
        for (int end = 0; end < ends; ++end) {
            const int node = end == 0 ? u : v;
            double rank = 1;
            for (const auto &[a, b] : rivals) {
                const std::array has_node{a == node, b == node};
                const bool competes = has_node.at(end) || (!ordered && has_node.at(1 - end));
                rank += static_cast<double>(competes) * places_taken(scores[a][b], scores[u][v]);
            }
            result.mrr += 1 / rank / count;
            result.hits_at_1 += static_cast<double>(rank <= 1) / count;
            result.hits_at_10 += static_cast<double>(rank <= 10) / count;
        }
    }
    return result;
}

} // namespace oracle
