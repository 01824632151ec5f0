#include "methods/learned/similarity.hpp"

#include "runtime/parallel.hpp"
#include "runtime/vectorised.hpp"
#include "score/row.hpp"

#include <bit>

namespace linkplex::detail {
namespace {

struct Cosine {
    Node node;
    float value;
};

/// The cosines between nodes, each a vector with a 1 for every neighbour and arm that it has.
class LinkVectors {
public:
    LinkVectors(const Snapshot &network, std::span<const Arm> arms)
        : network_(network), arm_bits_(network.arc_count(), 0), scales_(network.node_count()) {
        std::vector<std::uint64_t> bit_of(network.arms().size());
        for (std::size_t i = 0; i < arms.size(); ++i) {
            bit_of[arms[i]] = std::uint64_t{1} << i % 64;
        }
        parallel_for(arm_bits_.size(), 65536, [&](std::size_t arc) {
            network.for_each_arm(static_cast<Arc>(arc),
                                 [&](Arm arm, double) { arm_bits_[arc] |= bit_of[arm]; });
        });
        for (Arc arc = 0; arc < arm_bits_.size(); ++arc) {
            scales_[network.head(arc)] += static_cast<float>(std::popcount(arm_bits_[arc]));
        }
        std::ranges::transform(scales_, scales_.begin(),
                               [](float ones) { return 1 / std::sqrt(std::max(ones, 1.0F)); });
    }

    /// Those of `u` with other nodes that are not zero. `row` is scratch space.
    void find_cosines(Node u, Row &row, std::vector<Cosine> &found) const {
        row.block(u);
        vectorised([&] { count_shared(u, row); });
        found.clear();
        row.drain([&](Node x, double shared) {
            found.push_back({x, static_cast<float>(shared) * scales_[u] * scales_[x]});
        });
    }

private:
    void count_shared(Node u, Row &row) const {
        for (Arc arc = network_.first_arc(u); arc < network_.end_arc(u); ++arc) {
            const Node w = network_.head(arc);
            const std::uint64_t to_u = arm_bits_[network_.reverse(arc)];
            for (Arc onward = network_.first_arc(w); to_u != 0 && onward < network_.end_arc(w);
                 ++onward) {
                row.add(network_.head(onward), std::popcount(to_u & arm_bits_[onward]));
            }
        }
    }

    const Snapshot &network_;
    Buffer<std::uint64_t> arm_bits_; ///< by arc
    std::vector<float> scales_;      ///< by node, one over the length of its vector
};

} // namespace

SimilarNodes::SimilarNodes(const Snapshot &network, std::span<const Arm> arms, std::size_t most)
    : most_(most), similar_(network.node_count() * most), counts_(network.node_count()),
      totals_(network.node_count()) {
    const LinkVectors vectors(network, arms);
    const auto closer = [&](Cosine a, Cosine b) {
        return a.value != b.value ? a.value > b.value
                                  : network.id_of(a.node) < network.id_of(b.node);
    };
    PerWorker<Row> rows([&] { return Row(network.node_count()); });
    parallel_chunks(network.node_count(), 16, "Finding similar nodes", [&](Chunk chunk) {
        std::vector<Cosine> found;
        for (auto u = static_cast<Node>(chunk.begin); u < chunk.end; ++u) {
            vectors.find_cosines(u, rows[chunk], found);
            counts_[u] = static_cast<std::uint32_t>(std::min(most, found.size()));
            std::partial_sort(found.begin(), found.begin() + counts_[u], found.end(), closer);
            for (std::size_t i = 0; i < counts_[u]; ++i) {
                const auto [node, cosine] = found[i];
                similar_[u * most + i] = {node, cosine * cosine * cosine};
                totals_[u] += cosine * cosine * cosine;
            }
        }
    });
}

} // namespace linkplex::detail
