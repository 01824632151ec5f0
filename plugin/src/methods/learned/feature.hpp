// A feature, and the values of all features for one pair.
#pragma once

#include "network/topology.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <span>
#include <string>
#include <vector>

namespace linkplex::detail {

/// A pair is linked if it is so in any way. It is a newcomer's, or in an unknown row, only where
/// the model tells those apart.
enum class PairKind : std::uint8_t {
    unlinked,
    linked,
    newcomer,
    in_unknown_row,
    linked_in_unknown_row
};
inline constexpr std::size_t pair_kinds = 5;

enum class Family { triads, neighbours, paths, degrees, other_layers, attributes, recency };

struct Feature {
    std::string key; ///< the same in every release
    std::string name;
    Family family;
    /// Its slope where a layer has too few links to fit on.
    double default_slope = 0;
    /// How many squared standard errors its slope must show to be kept; 0 keeps it anyway.
    double doubt = 0;
    /// What it says of a pair, to follow "They". It may be null, or give nothing.
    std::function<std::string(Pair)> ground = nullptr;
    /// Whether it joins the term for linked pairs.
    bool differs_if_linked = family == Family::paths || family == Family::degrees;
    /// Whether all pairs of a target have the same value, which makes it a part of the baseline.
    bool is_constant = false;
    /// The name of its block.
    std::string_view block{};
};

/// The feature of a pair that was not observed. No fit sees such a pair, so its slope is set.
inline constexpr const char *unknown_pair_key = "response/pair";

/// The features of one pair that may differ from zero.
class FeatureValues {
public:
    using Slot = std::uint32_t;
    struct Entry {
        Slot slot;
        float value;
    };

    explicit FeatureValues(std::size_t features) : entries_(features) {}

    void clear() { size_ = 0; }
    void add(Slot slot, float value) { entries_[size_++] = {slot, value}; }
    void add_to_last(float value) { entries_[size_ - 1].value += value; }
    /// For two slots in a row. An unordered pair has no source and target, but a smaller and a
    /// larger value.
    void add_ends(Slot slot, bool ordered, float at_source, float at_target) {
        add(slot, ordered ? at_source : std::min(at_source, at_target));
        add(slot + 1, ordered ? at_target : std::max(at_source, at_target));
    }
    [[nodiscard]] std::span<const Entry> entries() const { return {entries_.data(), size_}; }

    PairKind kind = PairKind::unlinked;

private:
    std::vector<Entry> entries_;
    std::size_t size_ = 0;
};

using Slot = FeatureValues::Slot;

/// Nearly the logarithm to base 2, and exactly that of a power of 2. It is continuous and rises,
/// and takes a tenth of the time. Saved models depend on its very values.
inline float quick_log(float value) {
    const auto bits = std::bit_cast<std::int32_t>(value);
    const float fraction = static_cast<float>(bits & 0x7FFFFF) * 0x1p-23F;
    return static_cast<float>((bits >> 23) - 127) + fraction * (1.346F - 0.346F * fraction);
}

} // namespace linkplex::detail
