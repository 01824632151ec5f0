// The learned model's part of a saved model.
#include "methods/learned/features.hpp"
#include "methods/learned/model.hpp"

#include <nlohmann/json.hpp>

namespace linkplex::detail {
namespace {

constexpr std::size_t longest_arm_list = 256;

/// Those of a file that names none.
std::vector<std::string> first_blocks() {
    return {"triad", "path", "walk", "similar_node", "degree", "own_link"};
}

FeatureLayout saved_layout(const SavedParameters &saved) {
    FeatureLayout layout{saved.fields.value("blocks", first_blocks())};
    for (const auto &[name, list] : saved.fields.at("arm_lists").items()) {
        std::vector<Arm> &arms = layout.arm_lists[name];
        for (const std::size_t arm : list.get<std::vector<std::size_t>>()) {
            if (arm >= saved.arms.size() || arms.size() == longest_arm_list) {
                fail_damaged("its features do not fit its layers");
            }
            arms.push_back(static_cast<Arm>(saved.arms[arm]));
        }
    }
    saved.fields.at("numbers").get_to(layout.numbers);
    return layout;
}

} // namespace

int LearnedModel::format() const {
    return layout.blocks == first_blocks() && slopes.in_lists.slopes.empty() ? 1 : 2;
}

void LearnedModel::save(Json &fields) const {
    if (layout.blocks != first_blocks()) {
        fields["blocks"] = layout.blocks;
    }
    fields["arm_lists"] = layout.arm_lists;
    fields["numbers"] = layout.numbers;
    fields["intercept"] = slopes.intercept;
    for (std::size_t i = 0; i < features.size(); ++i) {
        const auto &[key, name, spread] = features[i];
        fields["coefficients"].push_back(
            {{"key", key}, {"name", name}, {"slope", slopes.of_features[i]}, {"spread", spread}});
    }
    if (const ListTerm &term = slopes.in_lists; !term.slopes.empty()) {
        fields["in_lists"] = {
            {"from", term.from}, {"intercept", term.intercept}, {"slopes", term.slopes}};
    }
    fields["calibration"] = Json::array();
    for (const auto &[score, log_odds] : calibration) {
        fields["calibration"].push_back({score, log_odds});
    }
}

SharedParameters load_learned(const SavedParameters &saved) {
    auto model = std::make_shared<LearnedModel>();
    model->layout = saved_layout(saved);
    model->slopes.intercept = saved.fields.at("intercept");
    for (const Json &own : saved.fields.at("coefficients")) {
        model->features.push_back({own.at("key"), own.at("name"), own.at("spread")});
        model->slopes.of_features.push_back(own.at("slope"));
    }
    if (saved.fields.contains("in_lists")) {
        const Json &term = saved.fields.at("in_lists");
        model->slopes.in_lists = {term.at("from"), term.at("intercept"), term.at("slopes")};
        if (model->slopes.in_lists.slopes.size() != model->features.size()) {
            fail_damaged("its slopes do not fit its features");
        }
    }
    for (const Json &point : saved.fields.at("calibration")) {
        model->calibration.push_back({point.at(0), point.at(1)});
    }
    if (std::ranges::adjacent_find(model->calibration, std::greater_equal(),
                                   &CalibrationPoint::score) != model->calibration.end()) {
        fail_damaged("its calibration does not rise");
    }
    return model;
}

} // namespace linkplex::detail
