// Which blocks, which arms and which costly features the learned model uses on a network.
#pragma once

#include "problem/problem.hpp"

#include <map>

namespace linkplex::detail {

/// It is saved with the model, so that a later network is described in the same way.
struct FeatureLayout {
    std::vector<std::string> blocks{};
    std::map<std::string, std::vector<Arm>> arm_lists{};
    std::map<std::string, double> numbers{};

    [[nodiscard]] bool has(std::string_view block) const {
        return std::ranges::count(blocks, block) > 0;
    }
};

/// Whether the network is so large that the model is fitted on each node's list too.
bool fits_lists(const Problem &problem);

/// The model stays small however many layers there are.
FeatureLayout choose_layout(const Problem &problem);

/// Says which costly features a model of this layout does without.
void note_features_left_out(const FeatureLayout &layout);

} // namespace linkplex::detail
