// Paths of two and three steps, whose links count by how much has happened on them lately.
#include "methods/learned/time/recency_features.hpp"
#include "score/least_keys.hpp"

#include <cmath>

namespace linkplex::detail {
namespace {

/// Paths enter as ln(1 + sum / this).
constexpr float faintest_recent_path = 0.002F;

/// Each node's strongest ties of late, in any layer and direction. A network keeps them.
struct RecentTies {
    static constexpr std::size_t for_each_node = 32;
    static constexpr std::size_t half_life = 2;

    struct Tie {
        Node node;
        float weight;
    };

    RecentTies(const Snapshot &network, const Timeline &timeline)
        : weights(network.arc_count()), first(network.node_count() + 1) {
        std::vector<float> scales(network.node_count());
        parallel_for(scales.size(), 1024, [&](std::size_t node) {
            float sum = 1;
            for (Arc arc = network.first_arc(static_cast<Node>(node));
                 arc < network.end_arc(static_cast<Node>(node)); ++arc) {
                float count = 0;
                network.for_each_arm_place(arc, [&](Arm, std::size_t place) {
                    const Recency &own = timeline.by_arc_arm[place];
                    count += own.counts[half_life] + 0.02F * own.counts.back();
                });
                sum += weights[arc] = std::sqrt(count);
            }
            scales[node] = 1 / std::sqrt(sum);
        });
        std::vector<std::uint64_t> keys;
        for (Node node = 0; node < scales.size(); ++node) {
            keys.clear();
            for (Arc arc = network.first_arc(node); arc < network.end_arc(node); ++arc) {
                weights[arc] *= scales[node] * scales[network.head(arc)];
                keys.push_back(falling_key(weights[arc], network.head(arc)));
            }
            keep_least(keys, for_each_node);
            for (const std::uint64_t key : keys) {
                ties.push_back({item_in(key), positive_value_in(key)});
            }
            first[node + 1] = ties.size();
        }
    }

    [[nodiscard]] std::span<const Tie> operator[](Node node) const {
        return std::span(ties).subspan(first[node], first[node + 1] - first[node]);
    }

    Buffer<float> weights; ///< by arc
    std::vector<std::size_t> first;
    std::vector<Tie> ties;
};

struct RecentPathTables {
    explicit RecentPathTables(FeatureContext &shared)
        : network(shared.network), first_slot(static_cast<Slot>(shared.features.size())) {
        const auto recency = RecencyTables::of(shared);
        ties = network.shape().kept.get<RecentTies>(recency->scale, [&] {
            return std::make_shared<RecentTies>(network, *recency->timeline);
        });
        for (const char *steps : {"two", "three"}) {
            shared.add({.key = concat("recent_paths/", steps),
                        .name = concat("recent paths of ", steps, " steps"),
                        .family = Family::recency,
                        .default_slope = 0.2,
                        .differs_if_linked = true});
        }
    }

    const Snapshot &network;
    Slot first_slot;
    std::shared_ptr<const RecentTies> ties;
};

class RecentPathView : public BlockView {
public:
    explicit RecentPathView(const RecentPathTables &tables)
        : tables_(tables), ties_(*tables.ties), reached_(tables.network.node_count()) {}

    void arrive(const Viewpoint &from) override {
        const Snapshot &network = tables_.network;
        for (const auto [w, weight] : ties_[from.node]) {
            reached_[w][0] = weight;
            for (Arc arc = network.first_arc(w); arc < network.end_arc(w); ++arc) {
                reached_[network.head(arc)][1] += weight * ties_.weights[arc];
            }
        }
    }

    void leave(const Viewpoint &from) override {
        for (const RecentTies::Tie tie : ties_[from.node]) {
            reached_[tie.node] = {};
            tables_.network.for_each_neighbour(tie.node, [&](Node x) { reached_[x] = {}; });
        }
    }

    void describe(const Viewpoint &from, Node partner, FeatureValues &values) override {
        std::array<float, 2> paths{};
        for (const auto [x, weight] : ties_[partner]) {
            paths[0] += weight * reached_[x][0];
            paths[1] += weight * reached_[x][1];
        }
        for (Slot i = 0; i < paths.size(); ++i) {
            if (paths[i] > 0 && partner != from.node) {
                values.add(tables_.first_slot + i, std::log(1 + paths[i] / faintest_recent_path));
            }
        }
    }

private:
    const RecentPathTables &tables_;
    const RecentTies &ties_;
    /// By node, the paths of one step and of two from the viewpoint.
    std::vector<std::array<float, 2>> reached_;
};

} // namespace

bool recent_path_settings(const Planning & /*planning*/, FeatureLayout &layout) {
    return layout.time_scale.has_value();
}

FeatureBlock recent_path_block(FeatureContext &context) {
    return block_of<RecentPathView, RecentPathTables>(context);
}

} // namespace linkplex::detail
