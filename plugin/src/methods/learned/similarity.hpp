// Each node's most similar nodes. Two nodes are similar if they reach the same neighbours by the
// same arms.
#pragma once

#include "network/snapshot.hpp"

namespace linkplex::detail {

struct SimilarNode {
    Node node;
    float vote; ///< the cube of the cosine, so that the few closest outweigh the many others
};

class SimilarNodes {
public:
    static constexpr std::size_t most_arms = 128;
    /// Models before format 3 tell only this many apart, and take each further arm for an earlier
    /// one.
    static constexpr std::size_t arms_in_word = 64;

    /// Looks at the links in `arms`, and keeps up to `most` for each node.
    SimilarNodes(const Snapshot &network, std::span<const Arm> arms, std::size_t most,
                 std::size_t arms_told_apart);

    /// The most similar first; ties by id.
    [[nodiscard]] std::span<const SimilarNode> of(Node node) const {
        return {similar_.data() + node * most_, counts_[node]};
    }
    /// The sum of their votes, and never zero.
    [[nodiscard]] float total(Node node) const { return std::max(totals_[node], 1e-18F); }

private:
    void find_all(const Snapshot &network, const auto &vectors);

    std::size_t most_;
    Buffer<SimilarNode> similar_; ///< `most_` places for each node
    std::vector<std::uint32_t> counts_;
    std::vector<float> totals_;
};

} // namespace linkplex::detail
