// The learned model's part of a saved model.
#include "methods/learned/model.hpp"

#include <nlohmann/json.hpp>

namespace linkplex::detail {
namespace {

constexpr std::size_t longest_arm_list = 256;

constexpr std::size_t most_saved_terms = 64;
constexpr std::array when_names{"known", "linked", "newcomer", "in_unknown_row",
                                "linked_in_unknown_row"};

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
    const bool has_columns = layout.profiles() < std::ssize(layout.attributes);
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

std::vector<CalibrationPoint> saved_calibration(const Json &list) {
    std::vector<CalibrationPoint> points;
    for (const Json &point : list) {
        points.push_back({point.at(0), point.at(1)});
    }
    if (std::ranges::adjacent_find(points, std::greater_equal(), &CalibrationPoint::score) !=
        points.end()) {
        fail_damaged("its calibration does not rise");
    }
    return points;
}

Json json_of_term(const Term &term) {
    Json own{{"when", when_names.at(static_cast<std::size_t>(term.when))}};
    if (term.ramp) {
        own["ramp"] = {{"from", term.ramp->from}, {"phase", term.ramp->phase}};
    }
    own["intercept"] = term.intercept;
    own["coefficients"] = Json::array();
    for (const auto &[key, name, slope, spread] : term.coefficients) {
        own["coefficients"].push_back(
            {{"key", key}, {"name", name}, {"slope", slope}, {"spread", spread}});
    }
    return own;
}

Term saved_term(const Json &own) {
    const auto when =
        std::ranges::find(when_names, own.at("when").get<std::string>()) - when_names.begin();
    Term term{static_cast<Term::When>(when), {}, own.at("intercept")};
    if (own.contains("ramp")) {
        term.ramp = {own.at("ramp").at("from"), own.at("ramp").at("phase")};
    }
    if (when == std::ssize(when_names) || (term.ramp && !(term.ramp->phase > 0))) {
        fail_damaged("one of its terms never applies");
    }
    for (const Json &entry : own.at("coefficients")) {
        term.coefficients.push_back(
            {entry.at("key"), entry.at("name"), entry.at("slope"), entry.at("spread")});
    }
    return term;
}

/// The scorer checks the first term's keys against the network's features.
void check_terms(const LearnedModel &model) {
    const std::vector<Term> &terms = model.terms;
    const auto fits = [&](const Term &term) {
        return term.coefficients.size() <= terms[0].coefficients.size() &&
               std::ranges::all_of(term.coefficients, [&](const Coefficient &own) {
                   return std::ranges::count(terms[0].coefficients, own.key, &Coefficient::key) > 0;
               });
    };
    if (terms.empty() || terms.size() > most_saved_terms || terms[0].when != Term::When::known ||
        !std::ranges::all_of(terms, fits) ||
        (!model.newcomers_calibration.empty() && !model.has_term(Term::When::newcomer))) {
        fail_damaged("its slopes do not fit its features");
    }
}

Sieves saved_sieves(const Json &own) {
    const Sieves sieves{own.at("peers"), own.at("weights"), own.at("kept")};
    if (sieves.peers > most_peers || std::ranges::min(sieves.kept) == 0 ||
        std::ranges::max(sieves.kept) > max_nodes ||
        !std::ranges::all_of(sieves.weights,
                             [](float weight) { return std::abs(weight) < 1e30F; })) {
        fail_damaged("its shortlist is out of range");
    }
    return sieves;
}

Json json_of_paths(const PathTable &paths) {
    Json list = Json::array();
    for (const auto &[target, rules] : paths) {
        for (const auto &[steps, rates, confidence, weight, support] : rules) {
            list.push_back({{"target", target},
                            {"arms", std::vector(steps.arms().begin(), steps.arms().end())},
                            {"rates", rates},
                            {"confidence", confidence},
                            {"weight", weight},
                            {"support", support}});
        }
    }
    return list;
}

std::shared_ptr<const PathTable> saved_paths(const Json &list, const SavedParameters &saved) {
    const auto paths = std::make_shared<PathTable>();
    for (const Json &own : list) {
        TypedRule rule{
            {}, own.at("rates"), own.at("confidence"), own.at("weight"), own.at("support")};
        const std::vector<std::size_t> arms = own.at("arms");
        const std::size_t target = own.at("target");
        if (arms.empty() || arms.size() > ArmSequence::longest ||
            std::ranges::max(arms) >= saved.arms.size() || target >= saved.layers.size()) {
            fail_damaged("its rules do not fit its layers");
        }
        const auto is_rate = [](float rate) { return rate >= 0 && rate < 1e9F; };
        if (!(rule.confidence >= 0 && rule.confidence < 1) ||
            !std::ranges::all_of(rule.rates, is_rate)) {
            fail_damaged("one of its rules is out of range");
        }
        for (const std::size_t arm : arms) {
            rule.steps = rule.steps.then(static_cast<Arm>(saved.arms[arm]));
        }
        (*paths)[static_cast<Layer>(saved.layers[target])].push_back(rule);
    }
    return paths;
}

FeatureLayout saved_layout(const Json &fields, const SavedParameters &saved) {
    FeatureLayout layout{fields.at("blocks").get<std::vector<std::string>>()};
    for (const std::string &block : layout.blocks) {
        if (!is_block(block)) {
            fail_damaged(concat("it has the unknown block of features ", shown(block)));
        }
    }
    for (const auto &[name, list] : fields.at("arm_lists").items()) {
        std::vector<Arm> &arms = layout.arm_lists[name];
        for (const std::size_t arm : list.get<std::vector<std::size_t>>()) {
            if (arm >= saved.arms.size() || arms.size() == longest_arm_list) {
                fail_damaged("its features do not fit its layers");
            }
            arms.push_back(static_cast<Arm>(saved.arms[arm]));
        }
    }
    fields.at("numbers").get_to(layout.numbers);
    load_attributes(fields, layout);
    layout.serves_newcomers = fields.at("had_newcomers");
    if (fields.contains("time")) {
        const Json &time = fields.at("time");
        const TimeScale scale{time.at("shortest_half_life"), time.at("longest_half_life")};
        if (!scale.is_usable()) {
            fail_damaged("its half-lives do not rise, or lie too far apart");
        }
        layout.time_scale = scale;
    }
    layout.serves_all_layers = fields.at("serves_all_layers");
    if (fields.contains("rules")) {
        layout.paths = saved_paths(fields.at("rules"), saved);
    }
    return layout;
}

} // namespace

void LearnedModel::save(Json &fields) const {
    fields["blocks"] = layout.blocks;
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

                          {"span", forecast_span}};
    }
    fields["serves_all_layers"] = layout.serves_all_layers;
    fields["had_newcomers"] = layout.serves_newcomers;
    std::ranges::transform(terms, std::back_inserter(fields["terms"]), json_of_term);
    fields["shortlist"] = {
        {"peers", sieves.peers}, {"weights", sieves.weights}, {"kept", sieves.kept}};
    fields["calibration"] = json_of_calibration(calibration);
    fields["newcomers_calibration"] = json_of_calibration(newcomers_calibration);
    for (const auto &[key, points] : {std::pair("unlinked_calibration", &unlinked_calibration),
                                      {"rows_calibration", &rows_calibration}}) {
        if (!points->empty()) {
            fields[key] = json_of_calibration(*points);
        }
    }
    if (layout.paths) {
        fields["rules"] = json_of_paths(*layout.paths);
    }
}

SharedParameters load_learned(const SavedParameters &saved) {
    const Json fields =
        saved.fields.contains("terms") ? saved.fields : in_newest_format(saved.fields);
    auto model = std::make_shared<LearnedModel>();
    model->layout = saved_layout(fields, saved);
    if (model->layout.time_scale) {
        model->forecast_span = fields.at("time").at("span");
    }
    std::ranges::transform(fields.at("terms"), std::back_inserter(model->terms), saved_term);
    if (fields.contains("shortlist")) {
        model->sieves = saved_sieves(fields.at("shortlist"));
    }
    model->calibration = saved_calibration(fields.at("calibration"));
    model->newcomers_calibration = saved_calibration(fields.at("newcomers_calibration"));
    model->unlinked_calibration =
        saved_calibration(fields.value("unlinked_calibration", Json::array()));
    model->rows_calibration = saved_calibration(fields.value("rows_calibration", Json::array()));
    check_terms(*model);
    model->needs_same_features = !saved.layers_differ;
    return model;
}

} // namespace linkplex::detail
