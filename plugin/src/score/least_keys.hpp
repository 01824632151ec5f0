// The least few of many keys, without the unpredictable branches of std::nth_element.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

namespace linkplex::detail {

/// One integer that sorts by falling value, and then by rising item.
inline std::uint64_t falling_key(float value, std::uint32_t item) {
    const auto bits = std::bit_cast<std::uint32_t>(value);
    const std::uint32_t if_positive = (bits >> 31U) - 1;
    return std::uint64_t{bits ^ if_positive >> 1U} << 32U | item;
}

inline float positive_value_in(std::uint64_t key) {
    return std::bit_cast<float>(static_cast<std::uint32_t>(key >> 32U) ^ INT32_MAX);
}

inline std::uint32_t item_in(std::uint64_t key) {
    return static_cast<std::uint32_t>(key);
}

/// Takes the place of an item that is not wanted.
inline constexpr std::uint32_t no_item = UINT32_MAX;

/// Loops that miss the cache write every item, or no_item, to the next place and leave the gaps to
/// this. A place that depended on what they load would make each miss wait for the one before.
inline std::size_t close_gaps(std::uint32_t *items, std::size_t count) {
    std::size_t kept = 0;
    for (std::size_t i = 0; i < count; ++i) {
        const std::uint32_t item = items[i];
        items[kept] = item;
        kept += item != no_item ? 1 : 0;
    }
    return kept;
}

/// Keeps the `count` least keys, in an order that depends only on the one given.
inline void select_least(std::vector<std::uint64_t> &keys, std::size_t count) {
    // All before `first` are kept, and none from `last` on.
    std::size_t first = 0;
    std::size_t last = keys.size();
    while (first < count && count < last) {
        const std::uint64_t a = keys[first];
        const std::uint64_t b = keys[(first + last) / 2];
        const std::uint64_t c = keys[last - 1];
        const std::uint64_t pivot = std::max(std::min(a, b), std::min(std::max(a, b), c));

        std::size_t below = first;
        for (std::size_t i = first; i < last; ++i) {
            const std::uint64_t key = keys[i];
            keys[i] = keys[below];
            keys[below] = key;
            below += key < pivot ? 1 : 0;
        }
        if (below == first) {
            // The pivot is the least, and each round must settle some key.
            std::swap(keys[below++], *std::find(&keys[first], &keys[last - 1], pivot));
        }
        (below <= count ? first : last) = below;
    }
    keys.resize(std::min(count, keys.size()));
}

/// Of many groups of keys, the least of each is found cheaply. At least `count` keys are no greater
/// than the greatest of `count` such winners, so all others can go.
inline void drop_most_losers(std::vector<std::uint64_t> &keys, std::size_t count) {
    const std::size_t groups = 2 * count;
    if (count == 0 || keys.size() < 3 * groups) {
        return;
    }
    std::vector<std::uint64_t> winners(keys.begin(),
                                       keys.begin() + static_cast<std::ptrdiff_t>(groups));
    for (std::size_t first = groups; first + groups <= keys.size(); first += groups) {
        for (std::size_t i = 0; i < groups; ++i) {
            winners[i] = std::min(winners[i], keys[first + i]);
        }
    }
    select_least(winners, count);
    const std::uint64_t bound = *std::ranges::max_element(winners);
    std::size_t kept = 0;
    for (const std::uint64_t key : keys) {
        keys[kept] = key;
        kept += key <= bound ? 1 : 0;
    }
    keys.resize(kept);
}

/// As select_least(), and quicker where few of many are kept.
inline void keep_least(std::vector<std::uint64_t> &keys, std::size_t count) {
    drop_most_losers(keys, count);
    select_least(keys, count);
}

} // namespace linkplex::detail
