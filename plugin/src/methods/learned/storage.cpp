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

void load_attributes(const Json &fields, FeatureLayout &layout) {
    for (const Json &own : fields.value("attributes", Json::array())) {
        const auto *kind =
            std::ranges::find(attribute_kind_names, own.at("kind").get<std::string>());
        if (kind == attribute_kind_names.end()) {
            fail_damaged("an attribute is of no known kind");
        }
        layout.attributes.push_back(
            {own.at("name"), static_cast<AttributeKind>(kind - attribute_kind_names.begin())});
    }
    layout.crossed = fields.value("crossed", layout.crossed);
    const auto is_column = [&](std::size_t place) {
        return place < layout.attributes.size() && !is_profile(layout.attributes[place].kind);
    };
    const auto is_valid = [&](auto places) { return is_column(places[0]) && is_column(places[1]); };
    const bool has_columns =
        !std::ranges::all_of(layout.attributes, is_profile, &AttributeUse::kind);
    if (layout.attributes.size() + layout.crossed.size() > longest_arm_list ||
        !std::ranges::all_of(layout.crossed, is_valid) || layout.has("column") != has_columns) {
        fail_damaged("its features do not fit its attributes");
    }
}

Json json_of_calibration(std::span<const CalibrationPoint> points) {
    Json list = Json::array();
    for (const auto &[score, log_odds] : points) {
        list.push_back({score, log_odds});
    }
    return list;
}

std::vector<CalibrationPoint> saved_calibration(const Json &owner) {
    std::vector<CalibrationPoint> points;
    for (const Json &point : owner.at("calibration")) {
        points.push_back({point.at(0), point.at(1)});
    }
    if (std::ranges::adjacent_find(points, std::greater_equal(), &CalibrationPoint::score) !=
        points.end()) {
        fail_damaged("its calibration does not rise");
    }
    return points;
}

std::vector<double> saved_slopes(const Json &owner, const LearnedModel &model) {
    if (owner.at("slopes").size() != model.features.size()) {
        fail_damaged("its slopes do not fit its features");
    }
    return owner.at("slopes");
}

FeatureLayout saved_layout(const SavedParameters &saved) {
    FeatureLayout layout{saved.fields.value("blocks", first_blocks())};
    for (const std::string &block : layout.blocks) {
        if (std::ranges::count(block_names(), block) == 0) {
            fail_damaged(concat("it has the unknown block of features ", shown(block)));
        }
    }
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
    load_attributes(saved.fields, layout);
    if (saved.fields.contains("time")) {
        const Json &time = saved.fields.at("time");
        const TimeScale scale{time.at("shortest_half_life"), time.at("longest_half_life")};
        if (!scale.is_usable()) {
            fail_damaged("its half-lives do not rise, or lie too far apart");
        }
        layout.time_scale = scale;
        layout.serves_all_layers = time.at("serves_all_layers");
    }
    return layout;
}

} // namespace

int LearnedModel::format() const {
    if (layout.numbers.contains("arms_told_apart")) {
        return 3;
    }
    return layout.blocks == first_blocks() && slopes.in_lists.slopes.empty() &&
                   !layout.serves_newcomers
               ? 1
               : 2;
}

void LearnedModel::save(Json &fields) const {
    if (layout.blocks != first_blocks()) {
        fields["blocks"] = layout.blocks;
    }
    fields["arm_lists"] = layout.arm_lists;
    fields["numbers"] = layout.numbers;
    for (const auto &[name, kind] : layout.attributes) {
        fields["attributes"].push_back({{"name", name}, {"kind", name_of(kind)}});
    }
    if (!layout.crossed.empty()) {
        fields["crossed"] = layout.crossed;
    }
    if (const auto &scale = layout.time_scale) {
        fields["time"] = {{"shortest_half_life", scale->shortest},
                          {"longest_half_life", scale->longest},
                          {"serves_all_layers", layout.serves_all_layers},
                          {"span", forecast_span}};
    }
    fields["intercept"] = slopes.intercept;
    for (std::size_t i = 0; i < features.size(); ++i) {
        const auto &[key, name, spread] = features[i];
        fields["coefficients"].push_back(
            {{"key", key}, {"name", name}, {"slope", slopes.of_features[i]}, {"spread", spread}});
    }
    if (const ListTerm &term = slopes.in_lists; !term.slopes.empty()) {
        fields["in_lists"] = {{"from", term.from},
                              {"phase", term.phase},
                              {"intercept", term.intercept},
                              {"slopes", term.slopes}};
    }
    fields["calibration"] = json_of_calibration(calibration);
    if (const auto &own = slopes.for_newcomers) {
        fields["newcomers"] = {{"intercept", own->intercept},
                               {"slopes", own->of_features},
                               {"calibration", json_of_calibration(newcomers_calibration)}};
    }
}

SharedParameters load_learned(const SavedParameters &saved) {
    auto model = std::make_shared<LearnedModel>();
    model->layout = saved_layout(saved);
    model->slopes.intercept = saved.fields.at("intercept");
    if (model->layout.time_scale) {
        model->forecast_span = saved.fields.at("time").at("span");
    }
    for (const Json &own : saved.fields.at("coefficients")) {
        model->features.push_back({own.at("key"), own.at("name"), own.at("spread")});
        model->slopes.of_features.push_back(own.at("slope"));
    }
    if (saved.fields.contains("in_lists")) {
        const Json &term = saved.fields.at("in_lists");
        model->slopes.in_lists = {term.at("from"), term.at("phase"), term.at("intercept"),
                                  saved_slopes(term, *model)};
        if (!(model->slopes.in_lists.phase > 0)) {
            fail_damaged("its second sum is never phased in");
        }
    }
    model->calibration = saved_calibration(saved.fields);
    if (saved.fields.contains("newcomers")) {
        const Json &part = saved.fields.at("newcomers");
        model->slopes.for_newcomers =
            std::make_shared<Slopes>(Slopes{part.at("intercept"), saved_slopes(part, *model)});
        model->newcomers_calibration = saved_calibration(part);
        model->layout.serves_newcomers = true;
    }
    return model;
}

} // namespace linkplex::detail
