#include "score/terms.hpp"

#include "runtime/parallel.hpp"
#include "score/triads.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>

namespace linkplex::detail {
namespace {

constexpr std::size_t max_dense_layers = 6;

/// For few layers: one column for each pair of layers, so that scoring is a matrix-vector product.
class DenseTerms : public TermStore {
public:
    DenseTerms(const Snapshot &network, DegreeRule rule, std::span<const Pair> pairs)
        : TermStore(network.layer_count()),
          columns_(term_count(layer_count()), std::vector<double>(pairs.size())) {
        parallel_for(pairs.size(), 512, [&](std::size_t i) {
            for_each_triad(network, rule, pairs[i], [&](const Triad &triad) {
                columns_[term_index(triad.a, triad.b)][i] += triad.term;
            });
        });
    }

    void score(std::span<const double> eta, std::vector<double> &scores) const override {
        scores.assign(columns_[0].size(), 0);
        // Blocks keep the running sums in the first-level cache.
        constexpr std::size_t block = 1024;
        for (std::size_t begin = 0; begin < scores.size(); begin += block) {
            const std::size_t end = std::min(scores.size(), begin + block);
            for (std::size_t a = 0; a < eta.size(); ++a) {
                for (std::size_t b = 0; b <= a; ++b) {
                    const double factor = eta[a] * eta[b];
                    const std::vector<double> &column = columns_[term_index(a, b)];
                    for (std::size_t i = begin; i < end; ++i) {
                        scores[i] += factor * column[i];
                    }
                }
            }
        }
    }

    void merge_equal(std::vector<double> &weights) override {
        const auto before = [this](std::size_t i, std::size_t j) {
            const auto differing = std::find_if(columns_.begin(), columns_.end(),
                                                [&](const auto &c) { return c[i] != c[j]; });
            return differing != columns_.end() && (*differing)[i] < (*differing)[j];
        };
        std::vector<std::size_t> order(weights.size());
        std::iota(order.begin(), order.end(), 0);
        std::stable_sort(order.begin(), order.end(), before);

        std::vector<std::vector<double>> columns(columns_.size());
        std::vector<double> sums;
        for (std::size_t i = 0; i < order.size(); ++i) {
            if (i == 0 || before(order[i - 1], order[i])) {
                sums.push_back(0);
                for (std::size_t term = 0; term < columns.size(); ++term) {
                    columns[term].push_back(columns_[term][order[i]]);
                }
            }
            sums.back() += weights[order[i]];
        }
        columns_ = std::move(columns);
        weights = std::move(sums);
    }

private:
    std::vector<std::vector<double>> columns_;
};

/// For many layers: the score stays factorised. An arm is one side of a shared neighbour, a linear
/// form in eta, and a pair stores two arm numbers for each shared neighbour, however many layers
/// those links are in.
class ArmTerms : public TermStore {
public:
    ArmTerms(const Snapshot &network, DegreeRule rule, std::span<const Pair> pairs)
        : TermStore(network.layer_count()) {
        constexpr auto unused = static_cast<std::uint32_t>(-1);
        Buffer<std::uint32_t> arm_of_arc(network.arc_count(), unused);
        std::unordered_map<std::uint64_t, std::uint32_t> surplus_arms;
        const auto link_arm = [&](Node w, Arc arc) {
            if (arm_of_arc[arc] == unused) {
                network.for_each_layer(arc, [&](Layer layer) {
                    parts_.push_back(
                        {layer, link_factor(network, {layer, network.degree(w, layer)}, rule)});
                });
                arm_of_arc[arc] = close_arm();
            }
            return arm_of_arc[arc];
        };
        const auto surplus_arm = [&](Node w, Layer layer) {
            const auto [at, is_new] = surplus_arms.try_emplace(std::uint64_t{w} << 16U | layer);
            if (is_new) {
                const double surplus =
                    same_layer_surplus(network, {layer, network.degree(w, layer)});
                parts_.push_back({layer, std::sqrt(surplus)});
                at->second = close_arm();
            }
            return at->second;
        };
        for (const Pair pair : pairs) {
            check_interruption();
            network.for_each_shared_neighbour(pair, [&](Node w, Arc to_u, Arc to_v) {
                wedges_.push_back({link_arm(w, to_u), link_arm(w, to_v)});
                network.for_each_layer(to_u, [&](Layer layer) {
                    if (rule == DegreeRule::shift && network.in_layer(to_v, layer)) {
                        wedges_.push_back({surplus_arm(w, layer), surplus_arm(w, layer)});
                    }
                });
            });
            wedge_ends_.push_back(wedges_.size());
        }
    }

    void score(std::span<const double> eta, std::vector<double> &scores) const override {
        std::vector<double> arms;
        sum_runs(part_ends_, arms,
                 [&](std::size_t i) { return eta[parts_[i].layer] * parts_[i].factor; });
        sum_runs(wedge_ends_, scores,
                 [&](std::size_t i) { return arms[wedges_[i].u] * arms[wedges_[i].v]; });
    }

private:
    struct Part {
        Layer layer;
        double factor;
    };

    std::uint32_t close_arm() {
        part_ends_.push_back(parts_.size());
        return static_cast<std::uint32_t>(part_ends_.size() - 1);
    }

    template <class Term>
    static void sum_runs(const std::vector<std::size_t> &ends, std::vector<double> &sums,
                         Term term) {
        sums.resize(ends.size());
        std::size_t i = 0;
        for (std::size_t run = 0; run < ends.size(); ++run) {
            double sum = 0;
            for (; i < ends[run]; ++i) {
                sum += term(i);
            }
            sums[run] = sum;
        }
    }

    std::vector<Part> parts_;
    std::vector<std::size_t> part_ends_; ///< by arm
    std::vector<Pair> wedges_;
    std::vector<std::size_t> wedge_ends_; ///< by pair
};

} // namespace

std::unique_ptr<TermStore> collect_terms(const Snapshot &network, DegreeRule rule,
                                         std::span<const Pair> pairs) {
    if (network.layer_count() <= max_dense_layers) {
        return std::make_unique<DenseTerms>(network, rule, pairs);
    }
    return std::make_unique<ArmTerms>(network, rule, pairs);
}

} // namespace linkplex::detail
