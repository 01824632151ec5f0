// A feature block: one family of the learned model's features.
#pragma once

#include "methods/learned/feature.hpp"
#include "methods/learned/layout.hpp"
#include "methods/learned/shortlist.hpp"
#include "score/scorer.hpp"
#include "score/triads.hpp"

namespace linkplex::detail {

/// What all blocks know. The problem's network and training links must outlive it.
struct FeatureContext {
    FeatureContext(const Problem &problem, FeatureLayout of_model);

    /// The bits of `flags`. The layers after the target in the layout take the bits between.
    enum Flag : std::uint8_t { target_out = 1, target_in = 2, in_target = 3, in_any = 64 };
    static constexpr std::size_t most_flagged_layers = 4;
    static std::uint8_t layer_flag(std::size_t rank) {
        return static_cast<std::uint8_t>(4U << rank);
    }
    /// The flags of the reverse arc.
    static std::uint8_t mirrored(std::uint8_t flags) {
        return static_cast<std::uint8_t>((flags & ~3U) | (flags & 1U) << 1U | (flags & 2U) >> 1U);
    }

    [[nodiscard]] const std::vector<Arm> &arm_list(const std::string &name) const;
    [[nodiscard]] std::size_t number(const std::string &name, std::size_t most) const;
    [[nodiscard]] std::string arm_name(Arm arm) const {
        return network.arms().name(arm, layer_names[network.arms().layer(arm)]);
    }
    [[nodiscard]] const std::string &target_name() const { return layer_names[target]; }
    /// By node, how many of its arcs have one of these flags.
    [[nodiscard]] std::vector<std::uint32_t> degrees(std::uint8_t wanted) const;

    /// Calls `visit(neighbour, flags)` for each of a node's arcs that has one of these flags.
    template <class Visit>
    void for_each_neighbour(Node node, std::uint8_t wanted, Visit visit) const {
        for (Arc arc = network.first_arc(node); arc < network.end_arc(node); ++arc) {
            if ((flags[arc] & wanted) != 0) {
                visit(network.head(arc), flags[arc]);
            }
        }
    }

    void expect_arcs(Node node) const {
        network.expect_arcs(node);
        __builtin_prefetch(flags.data() + network.first_arc(node));
    }
    /// They are made when they are first needed, which must not be by a worker.
    [[nodiscard]] const NearbyTables &nearby_tables() const;

    Slot add(Feature feature);
    /// Adds the two features that FeatureValues::add_ends() fills: "smaller ...", or "source's
    /// ...".
    Slot add_ends(const Feature &feature, const char *smaller = "smaller ",
                  const char *larger = "larger ");

    /// As add_ends(), for set_sides(). In a model of all layers the two are the wide end and the
    /// narrow one, because which way a relation is written says nothing.
    Slot add_sides(const Feature &feature);
    void set_sides(FeatureValues &values, Slot slot, End as, float own, float partners) const {
        if (!ordered && layout.serves_all_layers) {
            own = partners = (own + partners) / 2;
        }
        values.add_ends(slot, ordered, as == first_side ? own : partners,
                        as == first_side ? partners : own);
    }

    const Snapshot &network;
    PairSpace space;
    UnknownRows unknown_rows;
    const Names &node_names;
    const Names &layer_names;
    Layer target;
    bool ordered;
    bool directed;
    /// False where the protocol hides only pairs that other layers do not show.
    bool sees_own_links;
    FeatureLayout layout;
    bool dated;
    End first_side = layout.serves_all_layers ? wide_end(network, target) : End::source;

    /// As in the layout.
    Attributes attributes;
    /// The other layers that have a flag, most telling first.
    std::vector<Layer> flagged_layers;
    Buffer<std::uint8_t> flags; ///< by arc
    std::vector<Feature> features;
    Kept kept;
};

/// Where the pairs are seen from.
struct Viewpoint {
    static constexpr Arc no_arc = static_cast<Arc>(-1);

    Node node = 0;
    End as = End::source;
    Buffer<Arc> arc_to;            ///< by node
    Buffer<std::uint8_t> flags_to; ///< by node

    /// Shared by the blocks and the sieve, so that a node's walk is made once.
    Shortlist &shortlist(const FeatureContext &context) const {
        return shortlist_ ? *shortlist_ : shortlist_.emplace(context);
    }

    /// Puts the viewpoint's value and its partner's in the order source, target.
    void add_ends(FeatureValues &values, Slot slot, bool ordered, float own, float partners) const {
        values.add_ends(slot, ordered, as == End::source ? own : partners,
                        as == End::source ? partners : own);
    }

private:
    mutable std::optional<Shortlist> shortlist_;
};

/// Calls `visit(arc)` for each of a node's arcs that leads to a marked node. Which they are is a
/// coin toss, so they are found without a branch, 64 at a time.
template <class Visit>
void for_each_marked(const Snapshot &network, Node node, const Buffer<std::uint8_t> &marks,
                     Visit visit) {
    const Node *heads = network.topology().head.data();
    const Arc end = network.end_arc(node);
    for (Arc first = network.first_arc(node); first < end; first += 64) {
        std::uint64_t marked = 0;
        for (Arc arc = std::min(end, first + 64); arc-- > first;) {
            marked = 2 * marked + (marks[heads[arc]] != 0 ? 1 : 0);
        }
        for (; marked != 0; marked &= marked - 1) {
            visit(first + static_cast<Arc>(std::countr_zero(marked)));
        }
    }
}

/// Takes the partners that blocks name: so many by each merit, among those that are allowed.
class Nominations {
public:
    Nominations(const Asker &asker, const Viewpoint &from, std::size_t count)
        : asker_(asker), from_(from), count_(count) {}

    /// The first of some nodes that are allowed, and are no neighbours.
    [[nodiscard]] std::vector<Node> first_open(std::span<const Node> nodes) const;
    void take_first(std::span<const Node> nodes);
    /// From falling keys, which it may change.
    void take_best(std::vector<std::uint64_t> &keys);

    /// Some may repeat.
    std::vector<Node> all;

private:
    [[nodiscard]] bool is_open(Node v) const {
        return v < asker_.end && v != asker_.node && from_.flags_to[v] == 0 &&
               asker_.space.admits(asker_.node, asker_.as, v);
    }

    const Asker &asker_;
    const Viewpoint &from_;
    std::size_t count_;
};

/// One worker's scratch space for a block.
class BlockView {
public:
    BlockView() = default;
    virtual ~BlockView() = default;
    BlockView(const BlockView &) = delete;
    BlockView &operator=(const BlockView &) = delete;

    /// Called after the viewpoint has moved, and before it moves on.
    virtual void arrive(const Viewpoint & /*from*/) {}
    virtual void leave(const Viewpoint & /*from*/) {}
    /// May start to fetch from memory what describe() will soon need.
    virtual void expect(Node /*partner*/) const {}
    virtual void describe(const Viewpoint &from, Node partner, FeatureValues &values) = 0;
    /// May name partners for the shortlist.
    virtual void nominate(const Viewpoint & /*from*/, Nominations & /*nominations*/) {}
};

/// Makes a view for a worker. It owns what the block has worked out for the whole network.
using FeatureBlock = std::function<std::unique_ptr<BlockView>()>;

/// For a view that is made from one shared, immutable `Tables`.
template <class View, class Tables>
FeatureBlock block_of(FeatureContext &context) {
    return [tables = std::make_shared<const Tables>(context)] {
        return std::make_unique<View>(*tables);
    };
}

/// The same, with tables for each attribute that is a profile.
template <class View, class Tables>
FeatureBlock block_for_each_profile(FeatureContext &context) {
    auto tables = std::make_shared<std::deque<Tables>>();
    for (const auto &attribute : context.attributes) {
        if (is_profile(attribute->kind)) {
            tables->emplace_back(context, *attribute);
        }
    }
    struct Views : BlockView {
        void arrive(const Viewpoint &from) override {
            std::ranges::for_each(all, [&](View &view) { view.arrive(from); });
        }
        void expect(Node partner) const override {
            std::ranges::for_each(all, [&](const View &view) { view.expect(partner); });
        }
        void describe(const Viewpoint &from, Node partner, FeatureValues &values) override {
            std::ranges::for_each(all, [&](View &view) { view.describe(from, partner, values); });
        }
        std::deque<View> all;
    };
    return [tables] {
        auto views = std::make_unique<Views>();
        std::ranges::for_each(*tables, [&](const Tables &own) { views->all.emplace_back(own); });
        return views;
    };
}

/// NAME_settings() says whether a new model gets the block, and puts its settings into the layout.
/// NAME_block() adds its features to the context. One that has none for this layout may return
/// nothing.
#define LINKPLEX_BLOCK(name, layers)                                                               \
    bool name##_settings(const Planning &planning, FeatureLayout &layout);                         \
    FeatureBlock name##_block(FeatureContext &context);
#include "methods/learned/block_list.hpp"
#undef LINKPLEX_BLOCK

} // namespace linkplex::detail
