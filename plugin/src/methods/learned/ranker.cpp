#include "methods/learned/ranker.hpp"

#include <cmath>
#include <numeric>

namespace linkplex::detail {
namespace {

/// By slot. Odd names of layers can give two features one key, so each search starts after the last
/// find.
void add_slopes(const Term &term, std::span<const Feature> features, std::vector<double> &slopes) {
    std::size_t next = 0;
    for (const Coefficient &coefficient : term.coefficients) {
        for (std::size_t step = 0; step < features.size(); ++step) {
            if (const std::size_t slot = (next + step) % features.size();
                features[slot].key == coefficient.key) {
                slopes[slot] += coefficient.slope;
                next = slot + 1;
                break;
            }
        }
    }
}

} // namespace

Ranker::Ranker(std::span<const Term> terms, std::span<const Feature> features) {
    std::vector<Sum> blank{{{-HUGE_VAL}, 0, std::vector<double>(features.size())}};
    const auto ramp_of = [&](const Term &term) { return term.ramp.value_or(Ramp{-HUGE_VAL}); };
    for (const Term &term : terms) {
        if (std::ranges::count(blank, ramp_of(term), &Sum::ramp) == 0) {
            blank.push_back({ramp_of(term), 0, blank[0].slopes});
        }
    }
    for (std::size_t kind = 0; kind < pair_kinds; ++kind) {
        std::vector<Sum> &sums = sums_.at(kind) = blank;
        for (const Term &term : terms) {
            if (term.applies_to(static_cast<PairKind>(kind))) {
                Sum &sum = *std::ranges::find(sums, ramp_of(term), &Sum::ramp);
                sum.intercept += term.intercept;
                add_slopes(term, features, sum.slopes);
            }
        }
    }
}

double Ranker::Sum::of(std::span<const float> row) const {
    return std::inner_product(row.begin(), row.end(), slopes.begin(), intercept);
}

double Ranker::split(const FeatureValues &values,
                     const std::function<void(Slot, double, double)> &visit) const {
    const std::vector<Sum> &sums = sums_.at(static_cast<std::size_t>(values.kind));
    const bool is_linked =
        values.kind == PairKind::linked || values.kind == PairKind::linked_in_unknown_row;
    const std::vector<Sum> &if_unlinked =
        sums_.at(static_cast<std::size_t>(values.kind) - (is_linked ? 1 : 0));
    const double plain = sums[0].of(values.entries());
    const auto weighted = [&](const std::vector<Sum> &own, auto part) {
        double total = 0;
        for (const Sum &sum : own) {
            total += sum.ramp.weight_at(plain) * part(sum);
        }
        return total;
    };
    for (const FeatureValues::Entry entry : values.entries()) {
        const auto share = [&](const Sum &sum) { return sum.slopes[entry.slot] * entry.value; };
        const double usual = weighted(if_unlinked, share);
        visit(entry.slot, usual, weighted(sums, share) - usual);
    }
    return weighted(sums, [](const Sum &sum) { return sum.intercept; });
}

} // namespace linkplex::detail
