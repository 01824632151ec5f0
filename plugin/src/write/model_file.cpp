#include "write/model_file.hpp"

#include "options/spelling.hpp"
#include "options/table.hpp"
#include "options/values.hpp"
#include "runtime/unicode.hpp"

#include <nlohmann/json.hpp>

#include <set>

namespace linkplex::detail {
namespace {

using ModelJson = nlohmann::ordered_json;

constexpr const char *model_mark = "linkplex model";
/// A change to the fields, or to what a feature means, needs a new format that still reads the old.
constexpr int model_format = 1;
constexpr std::size_t deepest_model_nesting = 8;
constexpr std::size_t longest_arm_list = 256;

/// The file's layers, and where the network has each of them and their arms.
struct LayerMatch {
    std::vector<std::size_t> layers;
    std::vector<std::size_t> arms;
};

[[noreturn]] void fail_damaged(const std::string &reason) {
    throw Error(reason, IGRAPH_PARSEERROR);
}

LayerMatch match_layers(const ModelJson &layers, const Network &network) {
    const Arms &arms = network.snapshot.arms();
    std::vector<std::string> names;
    for (const ModelJson &layer : layers) {
        names.push_back(layer.at("name"));
    }
    if (!std::is_permutation(names.begin(), names.end(), network.layers.all().begin(),
                             network.layers.all().end())) {
        fail("the model is for the layers ", listed(names), ", but the network has ",
             listed(network.layers.all()), "; select them with ", spelled("layers"),
             ", or fit it again");
    }
    LayerMatch match;
    for (std::size_t i = 0; i < names.size(); ++i) {
        const Layer layer = layer_named(network, names[i]);
        if (layers[i].at("directed").get<bool>() != arms.directed(layer)) {
            fail("layer ", shown(names[i]), " is ",
                 arms.directed(layer) ? "directed" : "undirected",
                 " here, but not in the model; give ", spelled("directed"), " and ",
                 spelled("undirected_layers"), " as when it was fitted");
        }
        match.layers.push_back(layer);
        for (std::size_t arm = arms.out(layer); arm <= arms.in(layer); ++arm) {
            match.arms.push_back(arm);
        }
    }
    return match;
}

/// The two types of the layer's links, source first. None if the network has no types.
std::set<std::array<std::string, 2>> names_of_joined_types(const Shape &shape, Layer layer) {
    std::set<std::array<std::string, 2>> joined;
    for (const auto [source, target] : shape.joined[layer]) {
        joined.insert({shape.type_names[source], shape.type_names[target]});
    }
    return joined;
}

void check_kind(const ModelJson &model, const Network &network, Layer target) {
    if (model.at("weighted").get<bool>() != network.snapshot.shape().weighted) {
        fail("only one of the model and the network is weighted; give ", spelled("weighted"),
             " as when it was fitted");
    }
    const ModelJson joins = names_of_joined_types(network.snapshot.shape(), target);
    if (model.at("joins") != joins) {
        const auto text = [](const ModelJson &json) {
            return shortened(json.dump(-1, ' ', true, ModelJson::error_handler_t::replace), 150);
        };
        fail("its target joins the node types ", text(model.at("joins")), ", but here ",
             text(joins), "; give ", spelled("node_types"), ", ", spelled("two_mode"), " or ",
             spelled("one_mode"), ", and the order of the columns, as when it was fitted");
    }
}

std::vector<double> placed_weights(const ModelJson &given, std::span<const std::size_t> places) {
    const auto weights = given.get<std::vector<double>>();
    if (weights.size() != places.size() ||
        !(std::ranges::min(weights) >= 0 && std::ranges::max(weights) > 0 &&
          std::ranges::max(weights) <= 1)) {
        fail_damaged("its weights do not fit its layers");
    }
    std::vector<double> placed(weights.size());
    for (std::size_t i = 0; i < weights.size(); ++i) {
        placed[places[i]] = weights[i];
    }
    return placed;
}

void read_features(const ModelJson &given, const LayerMatch &match, Parameters &parameters) {
    for (const auto &[name, list] : given.at("arm_lists").items()) {
        std::vector<Arm> &arms = parameters.arm_lists[name];
        for (const std::size_t arm : list.get<std::vector<std::size_t>>()) {
            if (arm >= match.arms.size() || arms.size() == longest_arm_list) {
                fail_damaged("its features do not fit its layers");
            }
            arms.push_back(static_cast<Arm>(match.arms[arm]));
        }
    }
    given.at("numbers").get_to(parameters.numbers);
    parameters.intercept = given.at("intercept");
    for (const ModelJson &own : given.at("coefficients")) {
        parameters.coefficients.push_back(
            {own.at("key"), own.at("name"), own.at("slope"), own.at("spread")});
    }
    for (const ModelJson &point : given.at("calibration")) {
        parameters.calibration.push_back({point.at(0), point.at(1)});
    }
    if (std::ranges::adjacent_find(parameters.calibration, std::greater_equal(),
                                   &CalibrationPoint::score) != parameters.calibration.end()) {
        fail_damaged("its calibration does not rise");
    }
}

template <class Enum>
Enum saved_choice(const ModelJson &options, const char *name) {
    return static_cast<Enum>(
        choice_in({{options.at(name).get<std::string>()}}, option_named(name).info.placeholder));
}

SavedModel model_of_json(const ModelJson &model, const Network &network) {
    if (model.at("kind") != model_mark) {
        fail_damaged("it is another kind of file");
    }
    if (model.at("format") != model_format) {
        throw Error(concat("it has format ", model.at("format").get<int>(),
                           ", and this linkplex reads only ", model_format, "; upgrade linkplex"),
                    IGRAPH_PARSEERROR);
    }
    const LayerMatch match = match_layers(model.at("layers"), network);
    SavedModel saved{layer_named(network, model.at("target").get<std::string>()),
                     {method_named(model.at("method").get<std::string>())},
                     {}};
    check_kind(model, network, saved.target);
    const ModelJson &options = model.at("options");
    if (options.contains("layer")) {
        saved.options.layer = layer_named(network, options.at("layer").get<std::string>());
    }
    if (options.contains("beta")) {
        saved.options.beta = options.at("beta").get<double>();
    }
    if (options.contains("candidates")) {
        saved.options.candidates = saved_choice<Candidates>(options, "candidates");
    }
    saved.options.fraction = options.value("fraction", saved.options.fraction);
    saved.options.degree_rule = saved_choice<DegreeRule>(options, "degree_rule");
    // Scoring needs no times, so the later network need not have any.
    const auto protocol = saved_choice<Protocol>(options, "protocol");
    saved.options.protocol = protocol == Protocol::temporal ? Protocol::uniform : protocol;

    const ModelJson &given = model.at("parameters");
    const MethodEntry &entry = entry_of(saved.options.method);
    if (entry.takes_eta()) {
        saved.parameters.eta = placed_weights(given.at("eta"), match.layers);
    }
    if (entry.fits == MethodEntry::Fits::own_weights) {
        saved.parameters.arm_weights = {placed_weights(given.at("eta_source"), match.arms),
                                        placed_weights(given.at("eta_target"), match.arms)};
        if (!network.snapshot.arms().directed(saved.target) &&
            saved.parameters.arm_weights.source != saved.parameters.arm_weights.target) {
            fail_damaged("its weights differ between the ends of an undirected link");
        }
    }
    if (entry.fits == MethodEntry::Fits::coefficients) {
        read_features(given, match, saved.parameters);
    }
    return saved;
}

ModelJson json_of_parameters(const Parameters &parameters) {
    ModelJson json = ModelJson::object();
    if (!parameters.eta.empty()) {
        json["eta"] = parameters.eta;
    }
    if (!parameters.arm_weights.source.empty()) {
        json["eta_source"] = parameters.arm_weights.source;
        json["eta_target"] = parameters.arm_weights.target;
    }
    if (!parameters.coefficients.empty()) {
        json["arm_lists"] = parameters.arm_lists;
        json["numbers"] = parameters.numbers;
        json["intercept"] = parameters.intercept;
        for (const auto &[key, name, slope, spread] : parameters.coefficients) {
            json["coefficients"].push_back(
                {{"key", key}, {"name", name}, {"slope", slope}, {"spread", spread}});
        }
        json["calibration"] = ModelJson::array();
        for (const auto &[score, log_odds] : parameters.calibration) {
            json["calibration"].push_back({score, log_odds});
        }
    }
    return json;
}

} // namespace

std::string model_text(const Predictor &predictor) {
    const Problem &problem = predictor.problem();
    const Options &options = problem.options;
    const Names &layers = problem.network.layers;
    ModelJson model{{"kind", model_mark},
                    {"format", model_format},
                    {"method", name_of(options.method)},
                    {"target", layers[problem.target]},
                    {"weighted", problem.training().shape().weighted},
                    {"joins", names_of_joined_types(problem.training().shape(), problem.target)}};
    for (Layer layer = 0; layer < problem.training().layer_count(); ++layer) {
        model["layers"].push_back(
            {{"name", layers[layer]}, {"directed", problem.training().arms().directed(layer)}});
    }
    model["options"] = {{"protocol", choice_name("protocol", protocol_of(options))},
                        {"degree_rule", choice_name("degree_rule", problem.degree_rule())},
                        {"cold", choice_name("cold", cold_of(options))},
                        {"objective", choice_name("objective", options.objective)},
                        {"fraction", options.fraction},
                        {"seed", options.seed}};
    if (options.layer) {
        model["options"]["layer"] = layers[static_cast<std::size_t>(*options.layer)];
    }
    if (options.candidates != Candidates::all) {
        model["options"]["candidates"] = choice_name("candidates", options.candidates);
    }
    if (options.beta) {
        model["options"]["beta"] = *options.beta;
    }
    model["parameters"] = json_of_parameters(predictor.parameters());
    // In ASCII, so that no name brings a control character to a terminal.
    return model.dump(1, ' ', true, ModelJson::error_handler_t::replace) + '\n';
}

SavedModel parse_model(std::string_view text, const std::string &origin, const Network &network) {
    const auto limit_depth = [](int depth, auto, auto &) {
        if (static_cast<std::size_t>(depth) > deepest_model_nesting) {
            fail_damaged("it is nested too deeply");
        }
        return true;
    };
    try {
        return model_of_json(ModelJson::parse(text, limit_depth), network);
    } catch (const ModelJson::exception &error) {
        const std::string_view reason = error.what();
        throw Error(concat(origin, " is damaged, or no saved model: ",
                           printable(shortened(reason.substr(reason.find("] ") + 2), 150)),
                           "; fit it again"),
                    IGRAPH_PARSEERROR);
    } catch (const Error &error) {
        throw Error(concat("cannot use ", origin, ": ", error.what()), error.code());
    }
}

} // namespace linkplex::detail
