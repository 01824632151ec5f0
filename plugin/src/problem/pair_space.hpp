// Which pairs of nodes are candidates for a link of the target layer, whether or not they have one.
#pragma once

#include "network/snapshot.hpp"

#include <linkplex/options.hpp>

#include <array>
#include <bitset>

namespace linkplex::detail {

/// The end of its pairs that a node stands at.
enum class End { source, target };

inline End other_end(End end) {
    return end == End::source ? End::target : End::source;
}

/// The pair with `node` at the end `end`.
inline Pair pair_with(Node node, End end, Node partner) {
    return end == End::source ? Pair{node, partner} : Pair{partner, node};
}

/// The end of a layer's links at which more nodes stand: the people, and not their countries.
End wide_end(const Snapshot &network, Layer layer);

/// Whether a Selection is applied to the pairs of a whole network, or to each node's own list, in
/// which only the other end must be a partner.
enum class Scope { whole_network, each_node };

class PairSpace {
public:
    /// Nodes of one class have the same partners. Class 0 has none.
    using Class = std::uint16_t;
    /// A selection splits each type in four: its nodes are asked about or not, and offered or not.
    static constexpr Class classes_in_type = 4;
    /// Before that, it may be split in four: newcomers and others, who responded or did not.
    using Classes = std::bitset<max_node_types * 4 * classes_in_type + 1>;

    /// The snapshot must outlive the space.
    PairSpace(const Snapshot &network, Layer target, Cold cold = Cold::keep);
    /// All pairs, whatever their types.
    static PairSpace everything(const Snapshot &network, bool ordered);

    /// The same, in which a link of the target is still a candidate if `recurring`.
    [[nodiscard]] PairSpace with_repeats(bool recurring) && {
        has_repeats_ = recurring;
        is_narrowed_ = is_narrowed_ || recurring;
        return std::move(*this);
    }
    /// The same, in which a link that runs against a directed candidate links it too.
    [[nodiscard]] PairSpace with_both_ways(bool both_ways) && {
        both_ways_ = both_ways;
        return std::move(*this);
    }
    /// A part of it. `kind_of(node)` is below `kinds`, or else leaves the node out. Only the pairs
    /// for which `keeps(the source's kind, the target's)` stay.
    [[nodiscard]] PairSpace split(unsigned kinds, const std::function<unsigned(Node)> &kind_of,
                                  const std::function<bool(unsigned, unsigned)> &keeps) const;
    /// The same, in which these pairs are taken.
    [[nodiscard]] PairSpace barring(std::span<const IdPair> pairs) &&;
    /// The part of a space that a selection leaves.
    [[nodiscard]] PairSpace narrowed(const Selection &selection, Scope scope) const;

    [[nodiscard]] const Snapshot &network() const { return network_; }
    [[nodiscard]] Layer target() const { return target_; }
    /// Whether the target layer is.
    [[nodiscard]] bool directed() const { return directed_; }
    /// Whether all sources are of one type, and all targets of another.
    [[nodiscard]] bool two_mode() const { return two_mode_; }
    /// Whether a pair's two ends have roles.
    [[nodiscard]] bool ordered() const { return directed_ || two_mode_; }

    /// The target's arm by which a node at this end reaches its partners.
    [[nodiscard]] Arm arm_at(End end) const {
        return end == End::source ? target_arm_ : network_.arms().in(target_);
    }
    /// Equal for two spaces of one problem that have the same candidates.
    [[nodiscard]] std::uint64_t fingerprint() const;

    [[nodiscard]] Class class_of(Node node) const { return classes_[node]; }
    [[nodiscard]] Class class_count() const { return static_cast<Class>(members_.size()); }
    /// By group, and then by rising id.
    [[nodiscard]] std::span<const Node> members(Class of) const { return members_[of]; }
    [[nodiscard]] const Classes &partners(Class of, End end) const {
        return partners_[static_cast<std::size_t>(end)][of];
    }
    [[nodiscard]] bool can_be(Node node, End end) const {
        return partners(class_of(node), end).any();
    }
    [[nodiscard]] bool has_groups() const { return has_groups_; }
    [[nodiscard]] std::uint32_t group_of(Node node) const {
        return has_groups_ ? network_.shape().group_of_id[network_.id_of(node)] : 0;
    }
    /// Those of some nodes, which are sorted by group, that are in the group of `node`.
    [[nodiscard]] std::span<const Node> in_group_of(Node node, std::span<const Node> nodes) const {
        return has_groups_ ? nodes_in_group(group_of(node), nodes) : nodes;
    }
    /// Whether their classes and their groups make the two a pair.
    [[nodiscard]] bool admits(Node node, End as, Node partner) const {
        return partners(class_of(node), as)[class_of(partner)] &&
               group_of(node) == group_of(partner);
    }
    /// Calls `visit(members)` for each class that holds partners of a node, with those of its
    /// group.
    template <class Visit>
    void for_each_partner_class(Node node, End end, Visit visit) const {
        for (Class of = 0; of < class_count(); ++of) {
            if (partners(class_of(node), end)[of]) {
                visit(in_group_of(node, members(of)));
            }
        }
    }
    /// The node itself may be among them.
    [[nodiscard]] std::size_t partner_count(Node node, End end) const {
        std::size_t count = 0;
        for_each_partner_class(node, end, [&](std::span<const Node> own) { count += own.size(); });
        return count;
    }
    /// In rising order.
    [[nodiscard]] std::vector<Node> nodes_at(End end) const;

    /// The one way to write a pair. Its first node is the one whose row lists it.
    [[nodiscard]] Pair canonical(Pair pair) const {
        const bool swapped = two_mode_ ? !can_be(pair.u, End::source) : pair.u < pair.v;
        return swapped && !directed_ ? Pair{pair.v, pair.u} : pair;
    }
    /// As results give it: the source first, or else the smaller id.
    [[nodiscard]] Pair as_shown(Pair pair) const {
        return ordered() || network_.id_of(pair.u) < network_.id_of(pair.v)
                   ? (ordered() ? canonical(pair) : pair)
                   : Pair{pair.v, pair.u};
    }
    /// A name for a canonical pair, from its NodeIds, and its place in a tie.
    [[nodiscard]] std::uint64_t key(Pair pair) const {
        const auto [u, v] = network_.ids_of(pair);
        return ordered() || u < v ? std::uint64_t{u} << 32U | v : std::uint64_t{v} << 32U | u;
    }
    /// Stands for a node in random draws. The past of a network must not depend on later names.
    [[nodiscard]] std::uint32_t draw_key(Node node) const {
        return network_.shape().cut_in_time ? node : network_.id_of(node).number();
    }

    /// For a canonical pair.
    [[nodiscard]] bool contains(Pair pair) const {
        return pair.u != pair.v && admits(pair.u, End::source, pair.v);
    }
    [[nodiscard]] double count() const;
    /// `draws` pairs chosen uniformly and independently, or each pair once if there are no more.
    [[nodiscard]] std::vector<Pair> sample(std::size_t draws, std::uint64_t seed) const;

    /// Whether the target layer links the arc's tail to its head.
    [[nodiscard]] bool is_link(Arc arc) const { return network_.has_arm(arc, target_arm_); }
    [[nodiscard]] bool is_link(Pair pair) const {
        const auto arc = network_.find_arc(pair);
        return arc && is_link(*arc);
    }
    /// Whether the pair is no candidate because of its links: one of the target that cannot repeat,
    /// or one of an avoided layer.
    [[nodiscard]] bool is_taken(Arc arc) const {
        return (!has_repeats_ && is_link(arc)) || is_avoided(arc);
    }
    [[nodiscard]] bool is_taken(Pair pair) const {
        const auto arc = network_.find_arc(pair);
        return (arc && is_taken(*arc)) || is_barred(pair);
    }
    /// Whether it is taken although it has no such link: a known non-link in a list, or an unknown
    /// pair in a test.
    [[nodiscard]] bool is_barred(Pair pair) const {
        return barred_ && std::binary_search((*barred_)[0].begin(), (*barred_)[0].end(), pair);
    }
    /// Those pairs of a node, with the node first.
    [[nodiscard]] std::span<const Pair> barred_at(Node node, End as) const;
    /// Each canonical pair of the space that is taken.
    [[nodiscard]] std::vector<Pair> taken_pairs() const;
    [[nodiscard]] bool is_avoided(Arc arc) const {
        bool found = false;
        if (!is_avoided_arm_.empty()) {
            network_.for_each_arm(arc,
                                  [&](Arm arm, double) { found = found || is_avoided_arm_[arm]; });
        }
        return found;
    }
    [[nodiscard]] bool is_avoided(Pair pair) const {
        const auto arc = network_.find_arc(pair);
        return arc && is_avoided(*arc);
    }
    /// How many of the space's pairs are taken.
    [[nodiscard]] double count_taken() const;
    /// Whether the node may be suggested to others.
    [[nodiscard]] bool is_offered(Node node) const { return offered_[class_of(node)]; }
    /// Whether a candidate counts as linked by what links its reverse.
    [[nodiscard]] bool counts_both_ways() const { return !directed_ || both_ways_; }
    /// Whether an arm of an arc links that candidate, rather than only its reverse.
    [[nodiscard]] bool links_candidate(Arm arm) const {
        return counts_both_ways() || !network_.arms().incoming(arm);
    }
    /// Whether nothing but a link of the target links the candidate.
    [[nodiscard]] bool is_exclusive_link(Arc arc) const {
        std::size_t arms = 0;
        network_.for_each_arm(arc,
                              [&](Arm arm, double) { arms += links_candidate(arm) ? 1U : 0U; });
        return arms == 1 && is_link(arc);
    }
    /// Calls `visit(layer)` for each layer that links the candidate which an arc stands for.
    template <class Visit>
    void for_each_layer(Arc arc, Visit visit) const {
        std::size_t previous = SIZE_MAX;
        network_.for_each_arm(arc, [&](Arm arm, double) {
            if (const Layer layer = network_.arms().layer(arm);
                links_candidate(arm) && layer != previous) {
                visit(layer);
                previous = layer;
            }
        });
    }
    [[nodiscard]] std::size_t layers_linking(Arc arc) const {
        std::size_t layers = 0;
        for_each_layer(arc, [&](Layer) { ++layers; });
        return layers;
    }

    /// Calls `visit(canonical pair, arc)` for each candidate whose nodes are neighbours.
    template <class Visit>
    void for_each_adjacent(Visit visit) const {
        network_.for_each_link([&](Pair pair, Arc arc) {
            if (contains(pair)) {
                visit(pair, arc);
            }
            if (ordered() && contains({pair.v, pair.u})) {
                visit(Pair{pair.v, pair.u}, network_.reverse(arc));
            }
        });
    }

    /// Whether the types let any candidate have a shared neighbour.
    [[nodiscard]] bool has_triads() const;

private:
    PairSpace(const Snapshot &network, Layer target, bool directed, bool typed, Cold cold);
    struct Block {
        Class source;
        Class target;
    };

    void find_partners();
    void add_refined_blocks(Block block, bool only_served, bool targets_ask);
    void split_classes(const std::vector<bool> &asked, const std::vector<bool> &offered);
    /// The pairs of one block in one group.
    struct Cell {
        std::span<const Node> sources;
        std::span<const Node> targets;
        bool is_square;
        double pairs;
    };
    [[nodiscard]] std::vector<Cell> cells() const;
    [[nodiscard]] std::span<const Node> nodes_in_group(std::uint32_t group,
                                                       std::span<const Node> nodes) const;
    [[nodiscard]] std::vector<Pair> each_pair() const;

    const Snapshot &network_;
    Layer target_;
    Arm target_arm_;
    bool directed_;
    bool two_mode_ = false;
    std::vector<Class> classes_;
    std::vector<std::vector<Node>> members_;
    std::vector<Block> blocks_; ///< the pairs of classes that make up the space
    std::array<std::vector<Classes>, 2> partners_;
    Classes offered_ = ~Classes();
    std::vector<bool> is_avoided_arm_; ///< empty if none is
    /// By end, with that end first, and sorted. An unordered pair stands there both ways round.
    std::shared_ptr<const std::array<std::vector<Pair>, 2>> barred_;
    bool has_groups_ = false;
    bool is_narrowed_ = false;
    bool has_repeats_ = false;
    bool both_ways_ = false;
};

} // namespace linkplex::detail
