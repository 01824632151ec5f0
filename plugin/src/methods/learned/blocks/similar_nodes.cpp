// What similar nodes do. Two nodes are similar if they reach the same neighbours by the same arms;
// each node keeps its most similar ones, and each of those votes with the cube of its cosine.
#include "methods/learned/block.hpp"
#include "runtime/vectorised.hpp"

#include <bit>

namespace linkplex::detail {
namespace {

constexpr std::size_t most_similar_nodes = 256;

struct SimilarNode {
    Node node;
    float vote;
};

struct SimilarityTables {
    explicit SimilarityTables(FeatureContext &shared)
        : context(shared), kept(shared.number("similar_nodes", most_similar_nodes)) {
        if (kept == 0) {
            return;
        }
        const std::string &target = shared.target_name();
        first_slot = shared.add_ends(
            {"similar/sum", "similar nodes that are linked so in " + target, Family::paths, 1},
            "fewer ", "more ");
        shared.add_ends({"similar/share", "share of similar nodes that are linked so in " + target,
                         Family::paths});
        shared.add_ends(
            {"similar/any_layer", "similar nodes that are linked so in any layer", Family::paths},
            "fewer ", "more ");
        shared.add(
            {"similar/both", "links in " + target + " between similar nodes", Family::paths});
        shared.add({"similar/both_share",
                    "share of pairs of similar nodes that " + target + " links", Family::paths});
        find_similar_nodes(shared.network, arm_masks(shared));
    }

    /// By arc, a bit for each of its arms.
    static Buffer<std::uint64_t> arm_masks(const FeatureContext &shared) {
        const Snapshot &network = shared.network;
        std::vector<std::uint64_t> bit_of(network.arms().size());
        std::uint64_t bit = 1;
        for (const Arm arm : shared.arm_list("similarity")) {
            bit_of[arm] = std::exchange(bit, std::rotl(bit, 1));
        }
        Buffer<std::uint64_t> masks(network.arc_count(), 0);
        parallel_for(masks.size(), 65536, [&](std::size_t arc) {
            network.for_each_arm(static_cast<Arc>(arc),
                                 [&](Arm arm, double) { masks[arc] |= bit_of[arm]; });
        });
        return masks;
    }

    void find_similar_nodes(const Snapshot &network, const Buffer<std::uint64_t> &masks) {
        std::vector<float> norms(network.node_count());
        for (Arc arc = 0; arc < masks.size(); ++arc) {
            norms[network.head(arc)] += static_cast<float>(std::popcount(masks[arc]));
        }
        std::ranges::transform(norms, norms.begin(),
                               [](float size) { return 1 / std::sqrt(std::max(size, 1.0F)); });
        similar.resize(norms.size() * kept);
        counts.resize(norms.size());
        totals.resize(norms.size());
        PerWorker<Row> rows([&] { return Row(network.node_count()); });
        parallel_chunks(norms.size(), 16, "Finding similar nodes", [&](Chunk chunk) {
            std::vector<SimilarNode> found;
            for (auto u = static_cast<Node>(chunk.begin); u < chunk.end; ++u) {
                Row &row = rows[chunk];
                row.block(u);
                vectorised([&] { count_shared_arms(network, masks, u, row); });
                found.clear();
                row.drain([&](Node x, double shared) {
                    found.push_back({x, static_cast<float>(shared) * norms[u] * norms[x]});
                });
                keep_most_similar(network, u, found);
            }
        });
    }

    static void count_shared_arms(const Snapshot &network, const Buffer<std::uint64_t> &masks,
                                  Node u, Row &row) {
        for (Arc arc = network.first_arc(u); arc < network.end_arc(u); ++arc) {
            const Node w = network.head(arc);
            const std::uint64_t to_u = masks[network.reverse(arc)];
            for (Arc onward = network.first_arc(w); to_u != 0 && onward < network.end_arc(w);
                 ++onward) {
                row.add(network.head(onward), std::popcount(to_u & masks[onward]));
            }
        }
    }

    /// `found` holds cosines.
    void keep_most_similar(const Snapshot &network, Node u, std::vector<SimilarNode> &found) {
        counts[u] = static_cast<std::uint32_t>(std::min(kept, found.size()));
        std::partial_sort(found.begin(), found.begin() + counts[u], found.end(),
                          [&](SimilarNode a, SimilarNode b) {
                              return a.vote != b.vote
                                         ? a.vote > b.vote
                                         : network.id_of(a.node) < network.id_of(b.node);
                          });
        for (std::size_t i = 0; i < counts[u]; ++i) {
            const auto [node, cosine] = found[i];
            similar[u * kept + i] = {node, cosine * cosine * cosine};
            totals[u] += similar[u * kept + i].vote;
        }
    }

    [[nodiscard]] std::span<const SimilarNode> of(Node node) const {
        return {similar.data() + node * kept, kept == 0 ? 0 : counts[node]};
    }

    const FeatureContext &context;
    std::size_t kept;
    Slot first_slot = 0;
    Buffer<SimilarNode> similar; ///< `kept` places for each node
    std::vector<std::uint32_t> counts;
    std::vector<float> totals; ///< by node, the sum of its votes
};

class SimilarityView : public BlockView {
public:
    explicit SimilarityView(const SimilarityTables &tables)
        : tables_(tables), votes_(tables.counts.size()) {}

    void arrive(const Viewpoint &from) override {
        for_each_vote(from, [&](Node y, std::uint8_t flags, float vote) {
            votes_[y].similar_in_target += (flags & link_flag(from)) != 0 ? vote : 0;
            votes_[y].similar_in_any += flags != 0 ? vote : 0;
        });
        for_each_link(from.node, [&](Node y, std::uint8_t flags) {
            votes_[y].own_in_target = (flags & link_flag(from)) != 0 ? 1 : 0;
            votes_[y].own_in_any = flags != 0 ? 1 : 0;
        });
    }

    void leave(const Viewpoint &from) override {
        for_each_vote(from, [&](Node y, std::uint8_t, float) { votes_[y] = {}; });
        for_each_link(from.node, [&](Node y, std::uint8_t) { votes_[y] = {}; });
    }

    void describe(const Viewpoint &from, Node partner, FeatureValues &values) override {
        if (tables_.kept == 0) {
            return;
        }
        Votes theirs;
        for (const auto [y, vote] : tables_.of(partner)) {
            theirs.add(y == from.node ? votes_without_own_link(from, partner) : votes_[y], vote);
        }
        const Votes &ours = votes_[partner];
        if (ours.similar_in_any + theirs.own_in_any + theirs.similar_in_target == 0) {
            return;
        }
        const float our_total = std::max(tables_.totals[from.node], 1e-18F);
        const float their_total = std::max(tables_.totals[partner], 1e-18F);
        const bool ordered = tables_.context.ordered;
        const Slot slot = tables_.first_slot;
        from.add_ends(values, slot, ordered, std::sqrt(ours.similar_in_target),
                      std::sqrt(theirs.own_in_target));
        from.add_ends(values, slot + 2, ordered, std::sqrt(ours.similar_in_target / our_total),
                      std::sqrt(theirs.own_in_target / their_total));
        from.add_ends(values, slot + 4, ordered, std::sqrt(ours.similar_in_any / our_total),
                      std::sqrt(theirs.own_in_any / their_total));
        values.add(slot + 6, std::sqrt(std::sqrt(theirs.similar_in_target)));
        values.add(slot + 7, std::sqrt(theirs.similar_in_target / our_total / their_total));
    }

private:
    /// The links to a node from the viewpoint's similar nodes, and from the viewpoint itself.
    struct Votes {
        float similar_in_target = 0;
        float similar_in_any = 0;
        float own_in_target = 0;
        float own_in_any = 0;

        void add(const Votes &other, float weight) {
            similar_in_target += weight * other.similar_in_target;
            similar_in_any += weight * other.similar_in_any;
            own_in_target += weight * other.own_in_target;
            own_in_any += weight * other.own_in_any;
        }
    };

    static std::uint8_t link_flag(const Viewpoint &from) {
        return from.as == End::source ? FeatureContext::target_out : FeatureContext::target_in;
    }

    /// The pair's own link must not come back as a link between its two similar ends.
    [[nodiscard]] Votes votes_without_own_link(const Viewpoint &from, Node partner) const {
        const std::uint8_t back = FeatureContext::mirrored(link_flag(from));
        Votes votes;
        for (const auto [x, vote] : tables_.of(from.node)) {
            const bool is_own = x == partner && (from.flags_to[x] & link_flag(from)) != 0;
            votes.similar_in_target += (from.flags_to[x] & back) != 0 && !is_own ? vote : 0;
        }
        return votes;
    }

    template <class Visit>
    void for_each_link(Node node, Visit visit) const {
        const Snapshot &network = tables_.context.network;
        for (Arc arc = network.first_arc(node); tables_.kept > 0 && arc < network.end_arc(node);
             ++arc) {
            visit(network.head(arc), tables_.context.flags[arc]);
        }
    }

    template <class Visit>
    void for_each_vote(const Viewpoint &from, Visit visit) const {
        for (const SimilarNode similar : tables_.of(from.node)) {
            for_each_link(similar.node,
                          [&](Node y, std::uint8_t flags) { visit(y, flags, similar.vote); });
        }
    }

    const SimilarityTables &tables_;
    std::vector<Votes> votes_; ///< by node
};

} // namespace

FeatureBlock similar_node_block(FeatureContext &context) {
    return block_of<SimilarityView, SimilarityTables>(context);
}

} // namespace linkplex::detail
