// Formats 1 and 2 had one list of features, in which a copy of a feature stood for its slope for
// linked pairs, and up to two further lists of slopes.
#include "methods/learned/model.hpp"

#include <nlohmann/json.hpp>

namespace linkplex::detail {
namespace {

/// Adds the term that `part` has slopes for and, unless it is the newcomers', that for linked
/// pairs.
void add_terms(const Json &features, const Json &part, const std::string &when, Json &terms) {
    constexpr std::string_view copy_mark = "if_linked/";
    if (part.contains("slopes") && part.at("slopes").size() != features.size()) {
        fail_damaged("its slopes do not fit its features");
    }
    Json main{{"when", when}, {"intercept", part.at("intercept")}, {"coefficients", Json::array()}};
    if (part.contains("from")) {
        main["ramp"] = {{"from", part.at("from")}, {"phase", part.at("phase")}};
    }
    Json linked = main;
    linked.update({{"when", "linked"}, {"intercept", 0}});
    for (std::size_t i = 0; i < features.size(); ++i) {
        Json own = features.at(i);
        own["slope"] = part.contains("slopes") ? part.at("slopes").at(i) : own.at("slope");
        const std::string key = own.at("key");
        const std::string name = own.at("name");
        if (key.starts_with(copy_mark)) {
            own.update({{"key", key.substr(copy_mark.size())},
                        {"name", name.substr(0, name.rfind(if_linked_otherwise))}});
        }
        (key.starts_with(copy_mark) ? linked : main)["coefficients"].push_back(own);
    }
    terms.push_back(main);
    if (when == "known" && !linked["coefficients"].empty()) {
        terms.push_back(linked);
    }
}

} // namespace

Json in_newest_format(Json fields) {
    const Json old = fields;
    fields.emplace("blocks", Json{"triad", "path", "walk", "similar_node", "degree", "own_link"});
    fields["serves_all_layers"] =
        old.contains("time") && old.at("time").at("serves_all_layers").get<bool>();
    fields["had_newcomers"] = old.contains("newcomers");
    fields["newcomers_calibration"] =
        old.contains("newcomers") ? old.at("newcomers").at("calibration") : Json::array();
    add_terms(old.at("coefficients"), old, "known", fields["terms"]);
    for (const auto &[part, when] : {std::pair("in_lists", "known"), {"newcomers", "newcomer"}}) {
        if (old.contains(part)) {
            add_terms(old.at("coefficients"), old.at(part), when, fields["terms"]);
        }
    }
    return fields;
}

} // namespace linkplex::detail
