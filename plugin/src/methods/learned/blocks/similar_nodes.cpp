// What similar nodes do. The nodes that are like one end of a pair vote for it if they are linked
// to the other end, or to the nodes that are like that.
#include "methods/learned/block.hpp"
#include "methods/learned/similarity.hpp"

namespace linkplex::detail {
namespace {

std::size_t similar_nodes_kept(const FeatureContext &context) {
    constexpr std::size_t most = 256;
    return context.number("similar_nodes", most);
}

struct SimilarityTables {
    explicit SimilarityTables(FeatureContext &shared)
        : context(shared),
          similar(shared.network, shared.arm_list("similarity"), similar_nodes_kept(shared),
                  shared.layout.numbers.contains("arms_told_apart")
                      ? shared.number("arms_told_apart", SimilarNodes::most_arms)
                      : SimilarNodes::arms_in_word) {
        const std::string &target = shared.target_name();
        const std::string linked_so = "similar nodes that are linked so in ";
        sum = shared.add_ends({"similar/sum", linked_so + target, Family::paths, 1}, "fewer ",
                              "more ");
        share = shared.add_ends({"similar/share", "share of " + linked_so + target, Family::paths});
        any_layer = shared.add_ends({"similar/any_layer", linked_so + "any layer", Family::paths},
                                    "fewer ", "more ");
        both = shared.add(
            {"similar/both", "links in " + target + " between similar nodes", Family::paths});
        both_share = shared.add({"similar/both_share",
                                 "share of pairs of similar nodes that " + target + " links",
                                 Family::paths});
        if (shared.layout.has("peer")) {
            likeness =
                shared.add_ends({"similar/total", "likeness to similar nodes", Family::degrees});
        }
    }

    const FeatureContext &context;
    SimilarNodes similar;
    Slot sum;
    Slot share;
    Slot any_layer;
    Slot both;
    Slot both_share;
    /// It tells how much a vote is worth, and matters only for the order of a node's best.
    std::optional<Slot> likeness;
};

/// The links that reach a node, each counted with some weight.
struct LinksIn {
    float in_target = 0;
    float in_any = 0;

    void add(LinksIn other, float weight) {
        in_target += weight * other.in_target;
        in_any += weight * other.in_any;
    }
};

struct Votes {
    LinksIn from_similar; ///< from the nodes that are like the viewpoint, by their votes
    LinksIn from_viewpoint;
};

class SimilarityView : public BlockView {
public:
    explicit SimilarityView(const SimilarityTables &tables)
        : tables_(tables), votes_(tables.context.network.node_count(), Votes()) {}

    void arrive(const Viewpoint &from) override {
        for (const SimilarNode similar : tables_.similar.of(from.node)) {
            for_each_link(from, similar.node, [&](Votes &votes, LinksIn link) {
                votes.from_similar.add(link, similar.vote);
            });
        }
        for_each_link(from, from.node,
                      [](Votes &votes, LinksIn link) { votes.from_viewpoint = link; });
    }

    void leave(const Viewpoint &from) override {
        const auto clear = [](Votes &votes, LinksIn) { votes = {}; };
        for (const SimilarNode similar : tables_.similar.of(from.node)) {
            for_each_link(from, similar.node, clear);
        }
        for_each_link(from, from.node, clear);
    }

    void expect(Node partner) const override {
        const auto similar = tables_.similar.of(partner);
        for (std::size_t i = 0; i < similar.size(); i += 8) {
            __builtin_prefetch(&similar[i]);
        }
    }

    void describe(const Viewpoint &from, Node partner, FeatureValues &values) override {
        const Votes around_partner = votes_around(from, partner);
        const LinksIn ours = votes_[partner].from_similar;
        const LinksIn theirs = around_partner.from_viewpoint;
        const float between = around_partner.from_similar.in_target;
        const float our_total = tables_.similar.total(from.node);
        const float their_total = tables_.similar.total(partner);
        const auto add_roots = [&](Slot slot, float own, float partners) {
            from.add_ends(values, slot, tables_.context.ordered, std::sqrt(own),
                          std::sqrt(partners));
        };
        if (tables_.likeness) {
            add_roots(*tables_.likeness, std::sqrt(our_total), std::sqrt(their_total));
        }
        if (ours.in_any + theirs.in_any + between == 0) {
            return;
        }
        add_roots(tables_.sum, ours.in_target, theirs.in_target);
        add_roots(tables_.share, ours.in_target / our_total, theirs.in_target / their_total);
        add_roots(tables_.any_layer, ours.in_any / our_total, theirs.in_any / their_total);
        values.add(tables_.both, std::sqrt(std::sqrt(between)));
        values.add(tables_.both_share, std::sqrt(between / our_total / their_total));
    }

private:
    /// That of a target link which runs as the pair's would.
    static std::uint8_t link_flag(const Viewpoint &from) {
        return from.as == End::source ? FeatureContext::target_out : FeatureContext::target_in;
    }

    /// Calls `visit(the neighbour's votes, the link)` for each of a node's links.
    template <class Visit>
    void for_each_link(const Viewpoint &from, Node node, Visit visit) {
        tables_.context.for_each_neighbour(
            node, FeatureContext::in_any, [&](Node neighbour, std::uint8_t flags) {
                visit(votes_[neighbour], LinksIn{(flags & link_flag(from)) != 0 ? 1.0F : 0.0F, 1});
            });
    }

    /// The votes that reach the nodes which are like the partner.
    [[nodiscard]] Votes votes_around(const Viewpoint &from, Node partner) const {
        Votes sums;
        for (const auto [node, vote] : tables_.similar.of(partner)) {
            const Votes votes =
                node == from.node ? votes_for_viewpoint(from, partner) : votes_[node];
            sums.from_similar.add(votes.from_similar, vote);
            sums.from_viewpoint.add(votes.from_viewpoint, vote);
        }
        return sums;
    }

    /// The pair's own link must not come back as a link between its two similar ends.
    [[nodiscard]] Votes votes_for_viewpoint(const Viewpoint &from, Node partner) const {
        const std::uint8_t back = FeatureContext::mirrored(link_flag(from));
        Votes votes;
        for (const auto [node, vote] : tables_.similar.of(from.node)) {
            const bool is_own = node == partner && (from.flags_to[node] & link_flag(from)) != 0;
            votes.from_similar.in_target += (from.flags_to[node] & back) != 0 && !is_own ? vote : 0;
        }
        return votes;
    }

    const SimilarityTables &tables_;
    Buffer<Votes> votes_; ///< by node
};

} // namespace

bool similar_node_settings(const Planning &planning, FeatureLayout &layout) {
    constexpr double kept = 32;
    const Snapshot &network = planning.space.network();
    const WorkBudget &budget = planning.problem.budget;
    const bool is_affordable = network.two_step_paths() <= budget.paths_for_similar_nodes &&
                               network.node_count() <= budget.nodes_for_similar_nodes *
                                                           (planning.space.has_triads() ? 1 : 2);
    layout.arm_lists["similarity"] = leading(planning.arms, SimilarNodes::most_arms);
    layout.numbers["similar_nodes"] = is_affordable ? kept : 0;
    layout.numbers["arms_told_apart"] = planning.arms.size() > SimilarNodes::arms_in_word
                                            ? double{SimilarNodes::most_arms}
                                            : double{SimilarNodes::arms_in_word};
    return true;
}

FeatureBlock similar_node_block(FeatureContext &context) {
    return similar_nodes_kept(context) > 0 ? block_of<SimilarityView, SimilarityTables>(context)
                                           : FeatureBlock();
}

} // namespace linkplex::detail
