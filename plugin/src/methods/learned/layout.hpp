// Which blocks, which arms and which costly features the learned model uses on a network.
#pragma once

#include "methods/learned/rules/path_table.hpp"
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
    /// Whether every node without links is a newcomer, as where the model was fitted.
    bool serves_newcomers = false;

    /// Whether it has terms for the pairs of unknown rows. It is not saved.
    bool serves_unknown_rows = false;

    /// For a model that forecasts.
    std::optional<TimeScale> time_scale{};
    /// Whether its features name no layer, so that its slopes serve any.
    bool serves_all_layers = false;
    /// The rules of its targets; null until they are mined.
    std::shared_ptr<const PathTable> paths{};

    [[nodiscard]] TypedRules rules_of(Layer target) const {
        return paths && paths->contains(target) ? paths->at(target) : TypedRules();
    }

    /// Whether it is for all layers of a network without time, and so learns mostly from lists.
    [[nodiscard]] bool relies_on_lists() const { return has("trait"); }
    [[nodiscard]] std::ptrdiff_t profiles() const {
        return std::ranges::count_if(attributes, is_profile, &AttributeUse::kind);
    }
    [[nodiscard]] bool has(std::string_view block) const {
        return std::ranges::count(blocks, block) > 0;
    }
};

/// What the blocks choose their settings by.
struct Planning {
    const Problem &problem;
    PairSpace space;
    bool sees_own_links;
    /// The target's first, and then those that have most to do with it.
    std::vector<Arm> arms{};
};

inline std::vector<Arm> leading(std::vector<Arm> arms, std::size_t most) {
    arms.resize(std::min(arms.size(), most));
    return arms;
}

/// Whether the network is so large that the model is fitted on each node's list too.
bool fits_lists(const Problem &problem);

/// The layers that a model of this layout is fitted on, and serves alike.
std::vector<Layer> targets_served(const Problem &problem, const FeatureLayout &layout);

/// Whether the target is to be served by a model of all layers.
bool borrows_from_all_layers(const Problem &problem);

/// The model stays small however many layers there are.
FeatureLayout choose_layout(const Problem &problem, bool for_all_layers = false);

FeatureLayout layout_of_degrees(const Problem &problem);

/// The rules of these targets on the problem's training links, for one of so many splits. Null for
/// a layout without rules. One that does not score by them still has them for its reasons.
std::shared_ptr<const PathTable> mine_paths(const Problem &problem, const FeatureLayout &layout,
                                            std::span<const Layer> targets, std::size_t splits = 1);

/// The part of a layout that says anything about a node without links.
FeatureLayout layout_for_newcomers(FeatureLayout layout);

/// Says which costly features a model of this layout does without.
void note_features_left_out(const FeatureLayout &layout);

} // namespace linkplex::detail
