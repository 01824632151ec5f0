// Which blocks, which arms and which costly features the learned model uses on a network.
#pragma once

#include "network/timeline.hpp"
#include "problem/problem.hpp"

#include <map>

namespace linkplex::detail {

struct AttributeUse {
    std::string name;
    AttributeKind kind;
};

/// It is saved with the model, so that a later network is described in the same way.
struct FeatureLayout {
    std::vector<std::string> blocks{};
    std::map<std::string, std::vector<Arm>> arm_lists{};
    std::map<std::string, double> numbers{};
    std::vector<AttributeUse> attributes{};
    /// Places among the attributes: one of a link's source and one of its target, whose categories
    /// are taken together.
    std::vector<std::array<std::size_t, 2>> crossed{};
    /// Whether the model has slopes of their own for the pairs of nodes without links.
    bool serves_newcomers = false;

    /// For a model that forecasts.
    std::optional<TimeScale> time_scale{};
    /// Whether it forecasts any layer, by features that name none.
    bool serves_all_layers = false;

    [[nodiscard]] bool has(std::string_view block) const {
        return std::ranges::count(blocks, block) > 0;
    }
};

/// Whether the network is so large that the model is fitted on each node's list too.
bool fits_lists(const Problem &problem);

/// Whether one model is to forecast all layers. They must then be cut at the same time.
bool forecasts_all_layers(const Problem &problem);

/// The model stays small however many layers there are.
FeatureLayout choose_layout(const Problem &problem);

/// The part of a layout that says anything about a node without links.
FeatureLayout layout_for_newcomers(FeatureLayout layout);

/// Says which costly features a model of this layout does without.
void note_features_left_out(const FeatureLayout &layout);

} // namespace linkplex::detail
