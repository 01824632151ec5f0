// For each target, the sequences of arms that lead to its links. It is plain data.
#pragma once

#include "network/arms.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <map>
#include <span>

namespace linkplex::detail {

/// From a link's source to its target.
class ArmSequence {
public:
    static constexpr std::size_t longest = 7;

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] std::span<const Arm> arms() const { return std::span(arms_).first(size_); }
    [[nodiscard]] ArmSequence then(Arm arm) const {
        ArmSequence longer = *this;
        longer.arms_[longer.size_++] = arm;
        return longer;
    }
    /// The same path, as its other end sees it.
    [[nodiscard]] ArmSequence reversed(const Arms &all) const {
        ArmSequence other;
        while (other.size_ < size_) {
            other.arms_[other.size_] = all.opposite(arms_[size_ - 1U - other.size_]);
            ++other.size_;
        }
        return other;
    }

    [[nodiscard]] std::pair<std::uint64_t, std::uint64_t> bits() const {
        const auto words = std::bit_cast<std::array<std::uint64_t, 2>>(*this);
        return {words[0], words[1]};
    }
    bool operator==(const ArmSequence &other) const { return bits() == other.bits(); }
    bool operator<(const ArmSequence &other) const {
        return size_ != other.size_ ? size_ < other.size_ : arms_ < other.arms_;
    }

private:
    std::array<Arm, longest> arms_{};
    std::uint16_t size_ = 0;
};

struct TypedRule {
    ArmSequence steps;
    /// By end: how likely a link is for each unit of chance that a random walk from that end, along
    /// the steps, arrives at the other.
    std::array<float, 2> rates{};
    /// The share of the pairs that it joins which the target links.
    float confidence = 0;
    /// The share of the target's links that it accounts for, where rules compete for each.
    float weight = 0;
    /// How many of the target's links it joins.
    float support = 0;
};

/// By falling weight. Where the ends have no roles, a rule stands for its reverse too.
using TypedRules = std::vector<TypedRule>;
using PathTable = std::map<Layer, TypedRules>;

/// Adds the reverse of each rule that differs from it.
inline TypedRules with_reverses(TypedRules rules, const Arms &arms) {
    for (TypedRule rule : TypedRules(rules)) {
        if (const ArmSequence reverse = rule.steps.reversed(arms); reverse != rule.steps) {
            rule.steps = reverse;
            std::swap(rule.rates[0], rule.rates[1]);
            rules.push_back(rule);
        }
    }
    return rules;
}

} // namespace linkplex::detail
