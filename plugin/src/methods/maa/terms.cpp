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
        : columns_(term_count(network.arms().size()), std::vector<double>(pairs.size())) {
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

    void add_slopes(std::span<const double> eta, std::span<const double> pulls,
                    std::span<double> slopes) const override {
        for (std::size_t a = 0; a < eta.size(); ++a) {
            for (std::size_t b = 0; b <= a; ++b) {
                const double pull = std::inner_product(pulls.begin(), pulls.end(),
                                                       columns_[term_index(a, b)].begin(), 0.0);
                slopes[a] += pull * eta[b];
                slopes[b] += pull * eta[a];
            }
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

/// For many layers: the score stays factorised. A leg is one side of a shared neighbour, a linear
/// form in eta, and a pair stores two leg numbers for each shared neighbour, however many layers
/// those links are in.
class FactorisedTerms : public TermStore {
public:
    FactorisedTerms(const Snapshot &network, DegreeRule rule, std::span<const Pair> pairs,
                    bool ordered) {
        constexpr auto unused = static_cast<std::uint32_t>(-1);
        const std::uint32_t target_offset = ordered ? network.arms().size() : 0;
        Buffer<std::uint32_t> leg_of_arc(std::size_t{network.arc_count()} * (ordered ? 2 : 1),
                                         unused);
        std::map<std::vector<Part>, std::uint32_t> legs;
        const auto leg_of = [&](const std::vector<Part> &parts) {
            const auto [at, is_new] =
                legs.try_emplace(parts, static_cast<std::uint32_t>(legs.size()));
            if (is_new) {
                parts_.insert(parts_.end(), parts.begin(), parts.end());
                part_ends_.push_back(parts_.size());
            }
            return at->second;
        };
        const auto link_leg = [&](Node w, Arc arc, std::uint32_t offset) {
            std::uint32_t &known =
                leg_of_arc[offset == 0 ? arc : std::size_t{network.arc_count()} + arc];
            if (known == unused) {
                std::vector<Part> parts;
                network.for_each_arm(arc, [&](Arm own, double strength) {
                    parts.emplace_back(
                        offset + network.arms().opposite(own),
                        strength * link_factor(network, own, network.strength(w, own), rule));
                });
                known = leg_of(parts);
            }
            return known;
        };
        const auto add_wedge = [&](std::uint32_t one, std::uint32_t other) {
            wedges_.push_back({std::min(one, other), std::max(one, other)});
        };
        for (const Pair pair : pairs) {
            check_interruption();
            network.for_each_shared_neighbour(pair, [&](Node w, Arc to_u, Arc to_v) {
                const std::uint32_t first = link_leg(w, to_u, 0);
                add_wedge(first, link_leg(w, to_v, target_offset));
                network.for_each_arm(to_u, [&](Arm layer, double) {
                    if (rule == DegreeRule::shift && network.has_arm(to_v, layer)) {
                        const double surplus = same_layer_surplus(network, w, layer);
                        const std::uint32_t leg = leg_of({{layer, std::sqrt(surplus)}});
                        add_wedge(leg, leg);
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
        const std::vector<double> legs = legs_at(eta);
        sum_runs(wedge_ends_, scores,
                 [&](std::size_t i) { return legs[wedges_[i].u] * legs[wedges_[i].v]; });
    }

    void add_slopes(std::span<const double> eta, std::span<const double> pulls,
                    std::span<double> slopes) const override {
        const std::vector<double> legs = legs_at(eta);
        std::vector<double> leg_pulls(legs.size());
        for (std::size_t pair = 0; pair < pulls.size(); ++pair) {
            for (const auto [one, other] : wedges_of(pair)) {
                leg_pulls[one] += pulls[pair] * legs[other];
                leg_pulls[other] += pulls[pair] * legs[one];
            }
        }
        for (std::size_t leg = 0, i = 0; leg < legs.size(); ++leg) {
            for (; i < part_ends_[leg]; ++i) {
                slopes[parts_[i].first] += leg_pulls[leg] * parts_[i].second;
            }
        }
    }

private:
    /// The position of a weight, and its factor.
    using Part = std::pair<std::uint32_t, double>;

    [[nodiscard]] std::vector<double> legs_at(std::span<const double> eta) const {
        std::vector<double> legs;
        sum_runs(part_ends_, legs,
                 [&](std::size_t i) { return eta[parts_[i].first] * parts_[i].second; });
        return legs;
    }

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
    std::vector<std::size_t> part_ends_; ///< by leg
    std::vector<Pair> wedges_;
    std::vector<std::size_t> wedge_ends_; ///< by pair
};

} // namespace

std::unique_ptr<TermStore> collect_terms(const Snapshot &network, DegreeRule rule,
                                         std::span<const Pair> pairs, bool ordered) {
    if (!ordered && network.arms().size() <= max_dense_layers) {
        return std::make_unique<DenseTerms>(network, rule, pairs);
    }
    return std::make_unique<FactorisedTerms>(network, rule, pairs, ordered);
}

} // namespace linkplex::detail
