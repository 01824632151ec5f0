// The one rule for when two scores are the same.
#pragma once

#include <bit>
#include <cmath>
#include <cstdint>

namespace linkplex::detail {

/// Rises with the score. Equal for scores that round to the same 37 bits, about eleven digits, so
/// that the order of a sum does not matter. Unlike a tolerance, this is transitive.
using TieKey = std::int64_t;

inline TieKey tie_key(double score) {
    const TieKey magnitude = (std::bit_cast<TieKey>(std::abs(score)) + 0x8000) >> 16;
    return score < 0 ? -magnitude : magnitude;
}

} // namespace linkplex::detail
