// From a pair's features to its score, and to the shares of that. It sees no network.
#pragma once

#include "methods/learned/feature.hpp"

#include <array>
#include <optional>

namespace linkplex::detail {

struct Coefficient {
    std::string key; ///< as in Feature
    std::string name;
    double slope = 0;
    double spread = 1; ///< the feature's standard deviation where it was fitted
};

/// What tells a likely pair from a hopeless one is not what tells a node's best partner from its
/// tenth. So a term may be phased in, as the sum of the terms without a ramp rises.
struct Ramp {
    double from;
    double phase = 2; ///< the rise over which that happens

    [[nodiscard]] double weight_at(double sum) const {
        return std::clamp((sum - from) / phase, 0.0, 1.0);
    }
    bool operator==(const Ramp &) const = default;
};

/// A score is the sum of the terms that apply to its pair.
struct Term {
    /// Known pairs are all but the newcomers' and those of unknown rows. A linked pair gets a
    /// second term on top.
    enum class When { known, linked, newcomer, in_unknown_row, linked_in_unknown_row };

    When when = When::known;
    std::optional<Ramp> ramp{};
    double intercept = 0;
    std::vector<Coefficient> coefficients{};

    [[nodiscard]] bool applies_to(PairKind kind) const {
        return static_cast<int>(when) == static_cast<int>(kind) ||
               (when == When::known && kind == PairKind::linked) ||
               (when == When::in_unknown_row && kind == PairKind::linked_in_unknown_row);
    }
};

inline constexpr const char *if_linked_otherwise = ", if linked otherwise";

class Ranker {
public:
    /// Finds each coefficient's feature by its key. One that has none adds nothing.
    Ranker(std::span<const Term> terms, std::span<const Feature> features);

    [[nodiscard]] double score(const FeatureValues &values) const {
        return score(values.kind, values.entries());
    }
    /// For a row that has a value for each feature.
    [[nodiscard]] double score(PairKind kind, std::span<const float> row) const {
        return score<float>(kind, row);
    }

    /// Calls `visit(slot, share, share if linked)` for each value, and returns the rest of the
    /// score.
    double split(const FeatureValues &values,
                 const std::function<void(Slot, double, double)> &visit) const;

private:
    /// All terms of one ramp, or of none, that apply to a kind of pair.
    struct Sum {
        Ramp ramp;
        double intercept;
        std::vector<double> slopes; ///< by slot

        [[nodiscard]] double of(std::span<const float> row) const;
        [[nodiscard]] double of(std::span<const FeatureValues::Entry> values) const {
            // Two sums, so that each addition need not wait for the one before.
            std::array<double, 2> sums{intercept, 0};
            for (const auto [slot, value] : values) {
                sums = {sums[1], sums[0] + slopes[slot] * value};
            }
            return sums[0] + sums[1];
        }
    };

    template <class Value>
    [[nodiscard]] double score(PairKind kind, std::span<const Value> values) const {
        const std::span<const Sum> sums = sums_[static_cast<std::size_t>(kind)];
        const double plain = sums[0].of(values);
        double total = plain;
        for (const Sum &sum : sums.subspan(1)) {
            total += plain > sum.ramp.from ? sum.ramp.weight_at(plain) * sum.of(values) : 0;
        }
        return total;
    }

    /// By kind of pair: the sum without a ramp, and then one for each ramp.
    std::array<std::vector<Sum>, pair_kinds> sums_;
};

} // namespace linkplex::detail
