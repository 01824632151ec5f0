// Short walks that may step from a node to one of its look-alikes, as well as along links.
#include "methods/learned/attributes/smoothing.hpp"

namespace linkplex::detail {
namespace {

/// Walks enter as ln(1 + sum / this).
constexpr float faintest_lookalike_walk = 0.01F;

struct LookalikeTables {
    LookalikeTables(FeatureContext &shared, const Attribute &of)
        : context(shared), smoothing(Smoothing::of(shared)),
          lookalikes(Lookalikes::of(of, shared.network.node_count())),
          first_slot(static_cast<Slot>(shared.features.size())) {
        const auto ground = [&of](Pair) { return "are near nodes with similar " + of.name; };
        for (const auto &[key, name] : {std::pair("lookalikes/linked/", "links to look-alikes in "),
                                        {"lookalikes/shared/", "shared look-alikes in "},
                                        {"lookalikes/walks/", "walks through look-alikes in "}}) {
            shared.add({key + of.name, name + of.name, Family::attributes, 0.3, 0, ground});
        }
    }

    const FeatureContext &context;
    const Smoothing *smoothing;
    std::shared_ptr<const Lookalikes> lookalikes;
    Slot first_slot;
};

class LookalikeView : public BlockView {
public:
    explicit LookalikeView(const LookalikeTables &tables)
        : tables_(tables), network_(tables.context.network), reached_(network_.node_count()) {}

    void arrive(const Viewpoint &from) override {
        for (const NodeId id : touched_) {
            reached_[id] = {};
        }
        touched_.clear();
        const auto [own_id, own_weight] = tables_.smoothing->self(from.node);
        for (const auto [id, weight] : tables_.smoothing->neighbours(from.node)) {
            at(id).linked = own_weight * weight;
            spread(id, own_weight * weight, &Reached::after_link);
        }
        for (const auto [id, likeness] : (*tables_.lookalikes)[own_id]) {
            at(id).alike = likeness;
            spread(id, likeness, &Reached::after_alike);
        }
    }

    void describe(const Viewpoint & /*from*/, Node partner, FeatureValues &values) override {
        const auto [own_id, own_weight] = tables_.smoothing->self(partner);

        std::array<float, 3> walks{};
        for (const auto [id, weight] : tables_.smoothing->neighbours(partner)) {
            walks[0] += own_weight * weight * reached_[id].alike;
            walks[2] += own_weight * weight * reached_[id].after_alike;
        }
        for (const auto [id, likeness] : (*tables_.lookalikes)[own_id]) {
            walks[0] += likeness * reached_[id].linked;
            walks[1] += likeness * reached_[id].alike;
            walks[2] += likeness * (reached_[id].after_alike + reached_[id].after_link);
        }
        for (Slot i = 0; i < walks.size(); ++i) {
            if (walks[i] > 0) {
                values.add(tables_.first_slot + i,
                           std::log(1 + walks[i] / faintest_lookalike_walk));
            }
        }
    }

private:
    /// In one step, and in one more along a link.
    struct Reached {
        float linked = 0;
        float alike = 0;
        float after_link = 0;
        float after_alike = 0;
    };

    Reached &at(NodeId id) { return reached_[touched_.emplace_back(id)]; }

    void spread(NodeId from, float walks, float Reached::*field) {
        const Node node = network_.node_of(from);
        const float share = walks * tables_.smoothing->self(node).likeness;
        tables_.context.for_each_neighbour(node, tables_.smoothing->flag, [&](Node next, auto) {
            const auto [id, weight] = tables_.smoothing->self(next);
            at(id).*field += share * weight;
        });
    }

    const LookalikeTables &tables_;
    const Snapshot &network_;
    std::vector<Reached> reached_; ///< by NodeId
    std::vector<NodeId> touched_;
};

} // namespace

bool lookalike_settings(const Planning & /*planning*/, FeatureLayout &layout) {
    return layout.profiles() > 0;
}

FeatureBlock lookalike_block(FeatureContext &context) {
    return block_for_each_profile<LookalikeView, LookalikeTables>(context);
}

} // namespace linkplex::detail
