// Who can be linked at all: what a node's other arms say of its standing at each end of the target.
// Those who have a birthplace mostly have a citizenship, and those who have a capital never do.
#include "methods/learned/block.hpp"
#include "score/least_keys.hpp"

namespace linkplex::detail {
namespace {

/// Counts the nodes of a group by their links in the target: none, one, two, and more.
struct Census {
    std::array<float, 4> nodes{};
    float links_of_busy_nodes = 0; ///< of those with more than three

    void add(std::uint32_t links) {
        nodes.at(std::min<std::size_t>(links, 3)) += 1;
        links_of_busy_nodes += links > 3 ? static_cast<float>(links) : 0;
        with_three_ += links == 3 ? 1 : 0;
    }
    [[nodiscard]] float share_linked() const {
        const float linked = nodes[1] + nodes[2] + nodes[3];
        return linked / (linked + nodes[0] + 2);
    }
    /// In proportion to the missing links of a node that shows so many. A missing link leaves its
    /// node with one fewer, so this follows from the nodes that show one more (Good 1953).
    [[nodiscard]] float missing(std::uint32_t links, float prior) const {
        if (links >= 3) {
            const auto count = static_cast<float>(links);
            return (count * links_of_busy_nodes + prior) /
                   (links_of_busy_nodes + 3 * with_three_ + 1);
        }
        const float with_one_more = links == 2 ? with_three_ : nodes.at(links + 1);
        return (static_cast<float>(links + 1) * with_one_more + prior) / (nodes.at(links) + 1);
    }

private:
    float with_three_ = 0;
};

struct RoleTables {
    static constexpr std::size_t width = 9;
    using Facts = std::array<float, width>;
    /// Places among them.
    static constexpr std::size_t mean_missing = 3;
    static constexpr std::size_t degree_in_all = 8;

    explicit RoleTables(FeatureContext &shared)
        : context(shared), first_slot(static_cast<Slot>(shared.features.size())) {
        const std::array<std::array<const char *, 2>, width> names{
            {{"best_share", "best sign of standing there"},
             {"mean_share", "mean sign of standing there"},
             {"least_share", "least sign of standing there"},
             {"mean_missing", "missing links, by its other arms"},
             {"most_missing", "missing links, by its best arm"},
             {"missing", "missing links, by its degree"},
             {"degree", "degree in this layer"},
             {"present", "presence in this layer"},
             {"all", "degree in all layers"}}};
        for (const auto [key, name] : std::span(names).first(used)) {
            shared.add_sides({.key = concat("role/", key),
                              .name = name,
                              .family = Family::degrees,

                              .differs_if_linked = false});
        }
        if (shared.layout.serves_all_layers) {
            shared.add({.key = "role/links",
                        .name = "links of this layer",
                        .family = Family::degrees,
                        .is_constant = true});
            shared.add_sides({.key = "role/nodes",
                              .name = "nodes in this layer",
                              .family = Family::degrees,
                              .differs_if_linked = false,
                              .is_constant = true});
        }
        describe_end(End::source);
        describe_end(End::target);
    }

    void describe_end(End end) {
        const Snapshot &network = context.network;
        const Arm own_arm = context.space.arm_at(end);
        const std::vector<Node> nodes = context.space.nodes_at(end);
        Census all;
        std::vector<Census> by_arm(network.arms().size());
        for (const Node node : nodes) {
            const std::uint32_t links = network.degree(node, own_arm);
            if (network.degree(node) > 0) {
                all.add(links);
            }
            for (const NodeArm &entry : network.node_arms(node)) {
                by_arm[entry.arm].add(links);
            }
        }
        const auto side = static_cast<std::size_t>(end);
        log_nodes.at(side) = quick_log(1 + all.nodes[1] + all.nodes[2] + all.nodes[3]);
        facts.at(side).resize(network.node_count());
        std::vector<std::uint64_t> keys;
        for (const Node node : nodes) {
            const Facts &own = facts.at(side)[node] = facts_of(node, own_arm, all, by_arm);
            keys.push_back(falling_key(own[mean_missing] + own[degree_in_all] / 8, node));
        }
        std::ranges::sort(keys);
        std::ranges::transform(keys, std::back_inserter(likeliest.at(side)), item_in);
    }

    [[nodiscard]] Facts facts_of(Node node, Arm own_arm, const Census &all,
                                 std::span<const Census> by_arm) const {
        constexpr float faintest = 1e-3F;
        const Snapshot &network = context.network;
        const std::uint32_t links = network.degree(node, own_arm);
        const float usual = all.missing(links, 0.3F);
        const auto logarithm = [](float value) { return quick_log(1 + value / faintest); };
        float others = 0;
        std::array<float, 3> shares{0, 0, 1};
        std::array<float, 2> missing{};
        for (const NodeArm &entry : network.node_arms(node)) {
            if (entry.arm != own_arm) {
                const float share = by_arm[entry.arm].share_linked();
                const float own = logarithm(by_arm[entry.arm].missing(links, usual));
                shares = {std::max(shares[0], share), shares[1] + share,
                          std::min(shares[2], share)};
                missing = {missing[0] + own, std::max(missing[1], own)};
                ++others;
            }
        }
        if (others == 0) {
            others = 1;
            shares.fill(all.share_linked());
            missing.fill(logarithm(usual));
        }
        // A link in the target is the surest sign of all.
        const auto sign = [&](float share) { return logarithm(links > 0 ? 1 : share); };
        return {sign(shares[0]),
                sign(shares[1] / others),
                sign(shares[2]),
                missing[0] / others,
                missing[1],
                logarithm(usual),
                quick_log(1 + static_cast<float>(links)),
                links > 0 ? 1.0F : 0.0F,
                quick_log(1 + static_cast<float>(network.degree(node)))};
    }

    const FeatureContext &context;
    Slot first_slot;

    /// A model of one layer has the last four among its degrees.
    std::size_t used = context.layout.serves_all_layers ? width : width - 4;
    float log_links = quick_log(1 + static_cast<float>(context.network.link_count(context.target)));
    /// By end.
    std::array<std::vector<Facts>, 2> facts;
    std::array<float, 2> log_nodes{};
    std::array<std::vector<Node>, 2> likeliest;
};

class RoleView : public BlockView {
public:
    explicit RoleView(const RoleTables &tables) : tables_(tables) {}

    void describe(const Viewpoint &from, Node partner, FeatureValues &values) override {
        const auto end = static_cast<std::size_t>(from.as);
        const RoleTables::Facts &ours = tables_.facts[end][from.node];
        const RoleTables::Facts &theirs = tables_.facts[1 - end][partner];
        Slot slot = tables_.first_slot;
        for (std::size_t i = 0; i < tables_.used; ++i, slot += 2) {
            tables_.context.set_sides(values, slot, from.as, ours[i], theirs[i]);
        }
        if (tables_.context.layout.serves_all_layers) {
            values.add(slot, tables_.log_links);
            tables_.context.set_sides(values, slot + 1, from.as, tables_.log_nodes[end],
                                      tables_.log_nodes[1 - end]);
        }
    }

    void nominate(const Viewpoint &from, Nominations &nominations) override {
        nominations.take_first(tables_.likeliest.at(static_cast<std::size_t>(other_end(from.as))));
    }

private:
    const RoleTables &tables_;
};

} // namespace

bool role_settings(const Planning &planning, FeatureLayout &layout) {
    // With fewer arms, the degrees in each have slopes of their own.
    constexpr std::size_t arms_with_degrees = 12;
    return planning.space.network().arms().size() > arms_with_degrees || layout.serves_all_layers;
}

FeatureBlock role_block(FeatureContext &context) {
    return block_of<RoleView, RoleTables>(context);
}

} // namespace linkplex::detail
