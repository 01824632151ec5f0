#include "methods/maa/terms.hpp"

#include "runtime/parallel.hpp"
#include "runtime/vectorised.hpp"
#include "score/triads.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace linkplex::detail {
namespace {

constexpr std::size_t max_dense_layers = 6;

/// One position for each class of equal pairs, in the order of `before`. Leaves the classes' summed
/// weights.
template <class Before>
std::vector<std::size_t> merge_weights(std::vector<double> &weights, Before before) {
    std::vector<std::size_t> order(weights.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), before);
    std::vector<std::size_t> kept;
    std::vector<double> sums;
    for (const std::size_t i : order) {
        if (kept.empty() || before(kept.back(), i)) {
            kept.push_back(i);
            sums.push_back(0);
        }
        sums.back() += weights[i];
    }
    weights = std::move(sums);
    return kept;
}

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
        scores.resize(columns_[0].size());
        // Blocks keep the running sums in the first-level cache.
        constexpr std::size_t block = 512;
        for (std::size_t begin = 0; begin < scores.size(); begin += block) {
            vectorised([&, sums = &scores[begin], size = std::min(block, scores.size() - begin)] {
                std::fill_n(sums, size, 0);
                for (std::size_t a = 0; a < eta.size(); ++a) {
                    for (std::size_t b = 0; b <= a; ++b) {
                        const double factor = eta[a] * eta[b];
                        const double *terms = &columns_[term_index(a, b)][begin];
                        for (std::size_t i = 0; i < size; ++i) {
                            sums[i] += factor * terms[i];
                        }
                    }
                }
            });
        }
    }

    void merge_equal(std::vector<double> &weights) override {
        const auto before = [this](std::size_t i, std::size_t j) {
            const auto differing = std::find_if(columns_.begin(), columns_.end(),
                                                [&](const auto &c) { return c[i] != c[j]; });
            return differing != columns_.end() && (*differing)[i] < (*differing)[j];
        };
        const std::vector<std::size_t> kept = merge_weights(weights, before);
        for (std::vector<double> &column : columns_) {
            std::vector<double> merged(kept.size());
            std::ranges::transform(kept, merged.begin(), [&](std::size_t i) { return column[i]; });
            column = std::move(merged);
        }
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
        std::map<std::vector<Part>, std::uint32_t> arms;
        const auto arm_of = [&](const std::vector<Part> &parts) {
            const auto [at, is_new] =
                arms.try_emplace(parts, static_cast<std::uint32_t>(arms.size()));
            if (is_new) {
                parts_.insert(parts_.end(), parts.begin(), parts.end());
                part_ends_.push_back(parts_.size());
            }
            return at->second;
        };
        const auto link_arm = [&](Node w, Arc arc) {
            if (arm_of_arc[arc] == unused) {
                std::vector<Part> parts;
                network.for_each_layer(arc, [&](Layer layer) {
                    parts.emplace_back(
                        layer, link_factor(network, {layer, network.degree(w, layer)}, rule));
                });
                arm_of_arc[arc] = arm_of(parts);
            }
            return arm_of_arc[arc];
        };
        const auto add_wedge = [&](std::uint32_t one, std::uint32_t other) {
            wedges_.push_back({std::min(one, other), std::max(one, other)});
        };
        for (const Pair pair : pairs) {
            check_interruption();
            network.for_each_shared_neighbour(pair, [&](Node w, Arc to_u, Arc to_v) {
                const std::uint32_t first = link_arm(w, to_u);
                add_wedge(first, link_arm(w, to_v));
                network.for_each_layer(to_u, [&](Layer layer) {
                    if (rule == DegreeRule::shift && network.in_layer(to_v, layer)) {
                        const double surplus =
                            same_layer_surplus(network, {layer, network.degree(w, layer)});
                        const std::uint32_t arm = arm_of({{layer, std::sqrt(surplus)}});
                        add_wedge(arm, arm);
                    }
                });
            });
            wedge_ends_.push_back(wedges_.size());
        }
    }

    /// Pairs end up in the order of their numbers of wedges, so the loop that sums those is
    /// predictable.
    void merge_equal(std::vector<double> &weights) override {
        const auto before = [this](std::size_t i, std::size_t j) {
            const auto a = wedges_of(i);
            const auto b = wedges_of(j);
            return a.size() != b.size()
                       ? a.size() < b.size()
                       : std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end());
        };
        std::vector<Pair> wedges;
        std::vector<std::size_t> ends;
        for (const std::size_t i : merge_weights(weights, before)) {
            wedges.insert(wedges.end(), wedges_of(i).begin(), wedges_of(i).end());
            ends.push_back(wedges.size());
        }
        wedges_ = std::move(wedges);
        wedge_ends_ = std::move(ends);
    }

    void score(std::span<const double> eta, std::vector<double> &scores) const override {
        std::vector<double> arms;
        sum_runs(part_ends_, arms,
                 [&](std::size_t i) { return eta[parts_[i].first] * parts_[i].second; });
        sum_runs(wedge_ends_, scores,
                 [&](std::size_t i) { return arms[wedges_[i].u] * arms[wedges_[i].v]; });
    }

private:
    /// A layer, and the factor of its weight.
    using Part = std::pair<Layer, double>;

    [[nodiscard]] std::span<const Pair> wedges_of(std::size_t pair) const {
        return std::span(wedges_)
            .first(wedge_ends_[pair])
            .subspan(pair == 0 ? 0 : wedge_ends_[pair - 1]);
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
