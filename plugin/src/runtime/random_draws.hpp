// Seeded randomness without a stream: what a pair draws depends on the seed and the pair alone, not
// on the order of visits, the number of threads or which other pairs exist.
#pragma once

#include <cstdint>
#include <string_view>

namespace linkplex::detail {

class RandomDraws {
public:
    /// Draws for different purposes are independent.
    enum class Purpose { test, validation, near_pairs, far_pairs, search };

    RandomDraws(std::uint64_t seed, Purpose purpose, std::uint64_t round = 0)
        : state_(mix(mix(mix(seed) + static_cast<std::uint64_t>(purpose)) + round)) {}

    [[nodiscard]] std::uint64_t bits(std::uint64_t item) const { return mix(state_ ^ mix(item)); }

    /// Uniform on [0, 1).
    [[nodiscard]] double uniform(std::uint64_t item) const {
        return static_cast<double>(bits(item) >> 11U) * 0x1p-53;
    }

    static std::uint64_t seed_of(std::string_view name) {
        std::uint64_t seed = 0;
        for (const char byte : name) {
            seed = mix(seed + static_cast<unsigned char>(byte));
        }
        return seed;
    }

    /// One step of SplitMix64 (Steele, Lea and Flood 2014), a bijection.
    static std::uint64_t mix(std::uint64_t word) {
        word += 0x9E3779B97F4A7C15U;
        word = (word ^ word >> 30U) * 0xBF58476D1CE4E5B9U;
        word = (word ^ word >> 27U) * 0x94D049BB133111EBU;
        return word ^ word >> 31U;
    }

private:
    std::uint64_t state_;
};

} // namespace linkplex::detail
