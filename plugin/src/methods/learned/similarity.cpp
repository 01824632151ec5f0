#include "methods/learned/similarity.hpp"

#include "runtime/parallel.hpp"
#include "runtime/vectorised.hpp"
#include "score/least_keys.hpp"

#include <bit>
#include <bitset>

namespace linkplex::detail {
namespace {

/// One worker's counts of the links that other nodes share with one.
struct SharedLinks {
    explicit SharedLinks(Node nodes) : counts(nodes, 0) {}

    Buffer<std::uint32_t> counts;
    Buffer<Node> touched;
};

/// The cosines between nodes, each a vector with a 1 for every neighbour and arm that it has.
/// With more arms than `Bits`, several count as one.
template <std::size_t Bits>
class LinkVectors {
public:
    LinkVectors(const Snapshot &network, std::span<const Arm> arms)
        : network_(network), arm_bits_(network.arc_count()), scales_(network.node_count()) {
        std::vector<ArmSet> bit_of(network.arms().size());
        for (std::size_t i = 0; i < arms.size(); ++i) {
            bit_of[arms[i]].set(i % Bits);
        }
        parallel_for(arm_bits_.size(), 65536, [&](std::size_t arc) {
            network.for_each_arm(static_cast<Arc>(arc),
                                 [&](Arm arm, double) { arm_bits_[arc] |= bit_of[arm]; });
        });
        for (Arc arc = 0; arc < arm_bits_.size(); ++arc) {
            scales_[network.head(arc)] += static_cast<float>(arm_bits_[arc].count());
        }
        std::ranges::transform(scales_, scales_.begin(),
                               [](float ones) { return 1 / std::sqrt(std::max(ones, 1.0F)); });
    }

    /// Those of `u` with other nodes that are not zero, as falling keys with the node's id.
    void find_cosines(Node u, SharedLinks &shared, std::vector<std::uint64_t> &found) const {
        shared.counts[u] = 1;
        vectorised([&] { found.resize(count_shared(u, shared)); });
        shared.counts[u] = 0;
        std::transform(shared.touched.data(), shared.touched.data() + found.size(), found.begin(),
                       [&](Node x) {
                           return falling_key(
                               static_cast<float>(std::exchange(shared.counts[x], 0)) * scales_[u] *
                                   scales_[x],
                               network_.id_of(x).number());
                       });
    }

private:
    using ArmSet = std::bitset<Bits>;

    /// Returns how many nodes it has touched.
    std::size_t count_shared(Node u, SharedLinks &shared) const {
        const Node *heads = network_.topology().head.data();
        const ArmSet *bits = arm_bits_.data();
        std::uint32_t *counts = shared.counts.data();
        std::size_t paths = 0;
        network_.for_each_neighbour(
            u, [&](Node w) { paths += network_.end_arc(w) - network_.first_arc(w); });
        shared.touched.resize(std::max(shared.touched.size(), paths));
        Node *next = shared.touched.data();
        for (Arc arc = network_.first_arc(u); arc < network_.end_arc(u); ++arc) {
            const ArmSet to_u = bits[network_.reverse(arc)];
            const Arc end = to_u.none() ? 0 : network_.end_arc(heads[arc]);
            for (Arc onward = network_.first_arc(heads[arc]); onward < end; ++onward) {
                const Node x = heads[onward];
                const std::uint32_t before = counts[x];
                const std::uint32_t after =
                    before + static_cast<std::uint32_t>((to_u & bits[onward]).count());
                counts[x] = after;
                *next++ = x | (static_cast<Node>(static_cast<int>(before == 0) &
                                                 static_cast<int>(after != 0)) -
                               1);
            }
        }
        return close_gaps(shared.touched.data(),
                          static_cast<std::size_t>(next - shared.touched.data()));
    }

    const Snapshot &network_;
    std::vector<ArmSet> arm_bits_; ///< by arc
    std::vector<float> scales_;    ///< by node, one over the length of its vector
};

} // namespace

SimilarNodes::SimilarNodes(const Snapshot &network, std::span<const Arm> arms, std::size_t most,
                           std::size_t arms_told_apart)
    : most_(most), similar_(network.node_count() * most), counts_(network.node_count()),
      totals_(network.node_count()) {
    if (std::min(arms.size(), arms_told_apart) <= arms_in_word) {
        find_all(network, LinkVectors<arms_in_word>(network, arms));
    } else {
        find_all(network, LinkVectors<most_arms>(network, arms));
    }
}

void SimilarNodes::find_all(const Snapshot &network, const auto &vectors) {
    PerWorker<SharedLinks> shared([&] { return SharedLinks(network.node_count()); });
    parallel_chunks(network.node_count(), 16, "Finding similar nodes", [&](Chunk chunk) {
        std::vector<std::uint64_t> found;
        for (auto u = static_cast<Node>(chunk.begin); u < chunk.end; ++u) {
            vectors.find_cosines(u, shared[chunk], found);
            keep_least(found, most_);
            std::ranges::sort(found);
            counts_[u] = static_cast<std::uint32_t>(found.size());
            for (std::size_t i = 0; i < counts_[u]; ++i) {
                const Node node = network.node_of(NodeId(item_in(found[i])));
                const float cosine = positive_value_in(found[i]);
                similar_[u * most_ + i] = {node, cosine * cosine * cosine};
                totals_[u] += cosine * cosine * cosine;
            }
        }
    });
}

} // namespace linkplex::detail
