// How busy each end has been lately: in the target, in all layers, and in those that lead to the
// target.
#include "methods/learned/time/recency_features.hpp"

#include <cmath>

namespace linkplex::detail {
namespace {

struct ActivityTables {
    struct AtEnd {
        RecencyValues in_target{};
        /// Its events in related layers, its new links of late and for longer, and how new it is.
        std::array<float, 4> others{};
    };

    explicit ActivityTables(FeatureContext &shared)
        : context(shared), recency(RecencyTables::of(shared)),
          first_slot(shared.add({"layer_activity", "activity of this layer", Family::recency})) {
        const auto add_ends = [&](Feature feature) {
            feature.differs_if_linked = true;
            shared.add_ends(feature);
        };
        for (std::size_t i = 0; i < RecencyValues().size(); ++i) {
            add_ends(RecencyTables::feature(i, "activity", "events in this layer"));
            add_ends(RecencyTables::feature(i, "all_activity", "events in any layer"));
        }
        add_ends({"related_activity", "events in layers that lead to this one", Family::recency});
        add_ends({"new_links/1", "recent new links in this layer", Family::recency});
        add_ends({"new_links/3", "slowly fading new links in this layer", Family::recency});
        add_ends({"newness", "newness in the network", Family::recency});
        // Where one model serves all layers, their sizes are part of the odds.
        layer_activity = shared.layout.serves_all_layers
                             ? recency->values_of(recency->timeline->by_layer[shared.target])[2]
                             : 0;
        const Arms &arms = shared.network.arms();
        ends[0] = activity_in(arms.out(shared.target));
        ends[1] = shared.directed ? activity_in(arms.in(shared.target)) : ends[0];
    }

    [[nodiscard]] std::vector<AtEnd> activity_in(Arm arm) const {
        const Snapshot &network = context.network;
        std::vector<AtEnd> by_node(network.node_count());
        parallel_for(by_node.size(), 16384, [&](std::size_t node) {
            float related = 0;
            float all = 0;
            for (const NodeArm &entry : network.node_arms(static_cast<Node>(node))) {
                const Recency &events = recency->timeline->by_node_arm[network.index_of(entry)];
                related += recency->sequels[1].lift(entry.arm, arm) * events.counts[3];
                all += events.counts[3];
                if (entry.arm == arm) {
                    by_node[node].in_target = recency->values_of(events);
                    const RecencyValues fresh = recency->values_of(
                        recency->timeline->new_by_node_arm[network.index_of(entry)]);
                    by_node[node].others = {0, fresh[1], fresh[3]};
                }
            }
            by_node[node].others[0] = std::log((related + 0.5F) / (all + 0.5F));
            by_node[node].others[3] =
                all > 0 ? 1 / (1 + 10 * recency->timeline->by_node[node].first_age) : 0;
        });
        return by_node;
    }

    const FeatureContext &context;
    std::shared_ptr<const RecencyTables> recency;
    Slot first_slot;
    float layer_activity = 0;
    std::array<std::vector<AtEnd>, 2> ends; ///< by end and node
};

class ActivityView : public BlockView {
public:
    explicit ActivityView(const ActivityTables &tables) : tables_(tables) {}

    void expect(Node partner) const override {
        __builtin_prefetch(&tables_.ends[1][partner]);
        __builtin_prefetch(&tables_.recency->by_node[partner]);
    }

    void describe(const Viewpoint &from, Node partner, FeatureValues &values) override {
        const auto [u, v] = pair_with(from.node, from.as, partner);
        const bool ordered = tables_.context.ordered;
        const ActivityTables::AtEnd &source = tables_.ends[0][u];
        const ActivityTables::AtEnd &target = tables_.ends[1][v];
        const std::vector<RecencyValues> &all = tables_.recency->by_node;
        values.add(tables_.first_slot, tables_.layer_activity);
        Slot slot = tables_.first_slot + 1;
        for (std::size_t i = 0; i < RecencyValues().size(); ++i, slot += 4) {
            values.add_ends(slot, ordered, source.in_target[i], target.in_target[i]);
            values.add_ends(slot + 2, ordered, all[u][i], all[v][i]);
        }
        for (std::size_t i = 0; i < source.others.size(); ++i, slot += 2) {
            values.add_ends(slot, ordered, source.others[i], target.others[i]);
        }
    }

private:
    const ActivityTables &tables_;
};

} // namespace

bool activity_settings(const Planning & /*planning*/, FeatureLayout &layout) {
    return layout.time_scale.has_value();
}

FeatureBlock activity_block(FeatureContext &context) {
    return block_of<ActivityView, ActivityTables>(context);
}

} // namespace linkplex::detail
