// The pair's own links in other arms, and how often each end's links in such an arm are also links
// of the target: views that became purchases, or questions that were returned.
#include "methods/learned/block.hpp"

namespace linkplex::detail {
namespace {

constexpr std::size_t most_arms_with_rates = 4;
/// A node's rate is drawn towards that of the whole arm, as if by this many links.
constexpr float prior_links = 4;

struct OwnLinkTables {
    static constexpr Slot no_slot = static_cast<Slot>(-1);

    struct Rates {
        Slot slot;
        /// By end and node, the logarithm of the node's rate over the arm's.
        std::array<std::vector<float>, 2> lift;
    };

    explicit OwnLinkTables(FeatureContext &shared)
        : context(shared), slots(shared.network.arms().size(), no_slot),
          rates_of(slots.size(), SIZE_MAX) {
        const Arms &arms = shared.network.arms();
        for (const Arm arm : shared.arm_list("own_links")) {
            // An unordered pair has no direction to tell the two arms of a layer apart by.
            const Arm twin = shared.ordered ? arm : arms.opposite(arm);
            if (slots[twin] != no_slot) {
                continue;
            }
            const std::string &layer = shared.layer_names[arms.layer(arm)];
            const bool reverse = shared.ordered && arms.incoming(arm);
            const std::string key = reverse ? "reverse/" + layer : "linked/" + layer;
            slots[arm] = slots[twin] =
                shared.add({key, (reverse ? "linked in reverse in " : "linked in ") + layer,
                            Family::other_layers, 2});
            if (rates.size() < most_arms_with_rates && twin == arm) {
                rates_of[arm] = rates.size();
                rates.push_back(
                    {shared.add_ends(
                         {"rate/" + key,
                          concat("rate at which ", reverse ? "reverse " : "", "links in ", layer,
                                 " are also in ", shared.target_name()),
                          Family::other_layers}),
                     {lift(arm, FeatureContext::target_out),
                      lift(arms.opposite(arm), FeatureContext::target_in)}});
            }
        }
    }

    [[nodiscard]] std::vector<float> lift(Arm arm, std::uint8_t in_target) const {
        const Snapshot &network = context.network;
        std::vector<float> both(network.node_count());
        parallel_for(both.size(), 4096, [&](std::size_t index) {
            const auto node = static_cast<Node>(index);
            for (Arc arc = network.first_arc(node); arc < network.end_arc(node); ++arc) {
                both[node] += (context.flags[arc] & in_target) != 0 && network.has_arm(arc, arm)
                                  ? 1.0F
                                  : 0.0F;
            }
        });
        double links = 2;
        double shared = 1;
        for (Node node = 0; node < both.size(); ++node) {
            links += network.degree(node, arm);
            shared += both[node];
        }
        const auto rate = static_cast<float>(shared / links);
        for (Node node = 0; node < both.size(); ++node) {
            both[node] = std::log((both[node] / rate + prior_links) /
                                  (static_cast<float>(network.degree(node, arm)) + prior_links));
        }
        return both;
    }

    const FeatureContext &context;
    std::vector<Slot> slots;           ///< by arm
    std::vector<std::size_t> rates_of; ///< by arm, its place in `rates`
    std::vector<Rates> rates;
};

class OwnLinkView : public BlockView {
public:
    explicit OwnLinkView(const OwnLinkTables &tables) : tables_(tables) {}

    void describe(const Viewpoint &from, Node partner, FeatureValues &values) override {
        if (from.flags_to[partner] == 0) {
            return;
        }
        const Snapshot &network = tables_.context.network;
        const Pair pair = pair_with(from.node, from.as, partner);
        const Arc arc =
            from.as == End::source ? from.arc_to[partner] : network.reverse(from.arc_to[partner]);
        Slot previous = OwnLinkTables::no_slot;
        network.for_each_arm(arc, [&](Arm arm, double strength) {
            const Slot slot = tables_.slots[arm];
            if (slot != OwnLinkTables::no_slot && slot == std::exchange(previous, slot)) {
                values.add_to_last(static_cast<float>(strength));
            } else if (slot != OwnLinkTables::no_slot) {
                values.add(slot, static_cast<float>(strength));
            }
            if (tables_.rates_of[arm] != SIZE_MAX) {
                const auto &[rate_slot, lift] = tables_.rates[tables_.rates_of[arm]];
                values.add_ends(rate_slot, tables_.context.ordered, lift[0][pair.u],
                                lift[1][pair.v]);
            }
        });
    }

private:
    const OwnLinkTables &tables_;
};

} // namespace

bool own_link_settings(const Planning &planning, FeatureLayout &layout) {
    constexpr std::size_t most_arms = 64;
    std::vector<Arm> arms(planning.arms.begin() + 1, planning.arms.end());
    std::erase_if(arms, [&](Arm arm) {
        return !planning.sees_own_links && planning.space.links_candidate(arm);
    });
    layout.arm_lists["own_links"] = leading(arms, most_arms);
    layout.numbers["linked_slopes"] =
        planning.sees_own_links && (!arms.empty() || planning.problem.options.recurring) ? 1 : 0;
    return true;
}

FeatureBlock own_link_block(FeatureContext &context) {
    return block_of<OwnLinkView, OwnLinkTables>(context);
}

} // namespace linkplex::detail
