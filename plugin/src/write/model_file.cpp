#include "write/model_file.hpp"

#include "options/spelling.hpp"
#include "options/table.hpp"
#include "options/values.hpp"
#include "problem/splits.hpp"
#include "runtime/unicode.hpp"

#include <nlohmann/json.hpp>

#include <set>

namespace linkplex::detail {
namespace {

constexpr const char *model_mark = "linkplex model";
/// A change to the fields, or to what a feature means, needs a new format that still reads the old.
constexpr int latest_model_format = 3;
constexpr std::size_t deepest_model_nesting = 9;
/// No product of a few such numbers overflows.
constexpr double largest_saved_number = 1e101;

/// Each has a `target`, what that `joins`, and the number of its `part`.
Json targets_in(const Json &model) {
    if (!model.contains("targets")) {
        return Json::array(
            {{{"target", model.at("target")}, {"joins", model.at("joins")}, {"part", 0}}});
    }
    if (!model.at("targets").is_array() || model.at("targets").empty()) {
        fail_damaged("it has no target");
    }
    return model.at("targets");
}

std::vector<std::string> layer_names(const Json &model) {
    std::vector<std::string> names;
    for (const Json &layer : model.at("layers")) {
        names.push_back(layer.at("name"));
    }
    if (has_repeats(names)) {
        fail_damaged("it names a layer twice");
    }
    return names;
}

/// The types that a target joins, as far as the network has them.
std::vector<TypePair> saved_joins(const Json &target, const Shape &shape) {
    std::vector<TypePair> joined;
    for (const Json &pair : target.at("joins")) {
        const auto type_at = [&](std::size_t end) {
            return std::ranges::find(shape.type_names, pair.at(end).get<std::string>()) -
                   shape.type_names.begin();
        };
        if (std::max(type_at(0), type_at(1)) < std::ssize(shape.type_names)) {
            joined.push_back(
                {static_cast<NodeType>(type_at(0)), static_cast<NodeType>(type_at(1))});
        }
    }
    return joined;
}

/// A layer that the network lacks is one without links.
void reconcile_layers(const Json &model, const Network &network, SavedModel &saved) {
    const std::vector<std::string> names = layer_names(model);
    const std::set<std::string> own(network.layers.all().begin(), network.layers.all().end());
    const Json targets = targets_in(model);
    std::vector<NewLayer> absent;
    std::vector<std::string> absent_names;
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (!own.contains(names[i])) {
            absent.push_back(
                {absent_names.emplace_back(names[i]), model.at("layers").at(i).at("directed")});
            for (const Json &target : targets) {
                if (target.at("target") == names[i]) {
                    absent.back().joined = saved_joins(target, network.snapshot.shape());
                }
            }
        }
    }
    if (absent.size() == names.size()) {
        fail("the model is for the layers ", listed(names), ", but the network has only ",
             listed(network.layers.all()), "; give them the same names, or fit it again");
    }
    if (!absent.empty()) {
        saved.adapted = std::make_shared<const Network>(network.with(absent));
        saved.notes.push_back(
            concat("the network lacks ", absent.size(), " of the model's ", names.size(),
                   " layers, taken as having no links: ", listed(absent_names, 6)));
    }
    std::vector<std::string> unknown;
    const std::set<std::string> known(names.begin(), names.end());
    std::ranges::set_difference(own, known, std::back_inserter(unknown));
    if (!unknown.empty()) {
        saved.notes.push_back(
            concat("the network has ", counted(unknown.size(), "layer"),
                   " that the model does not know, and has no weight for: ", listed(unknown, 6)));
    }
}

/// Reading takes a layer as undirected if it gives each link both ways, which one of two directed
/// networks may do and the other not.
void reconcile_directions(const Json &model, const Network &given, SavedModel &saved) {
    const Network &network = saved.network_for(given);
    const Json &layers = model.at("layers");
    const auto is_directed = [](const Json &layer) { return layer.at("directed").get<bool>(); };
    if (!given.snapshot.arms().any_directed() || std::ranges::none_of(layers, is_directed)) {
        return;
    }
    const NameIndex index(network.layers, "layer");
    std::vector<Layer> differing;
    std::vector<std::string> names;
    for (const Json &own : layers) {
        const auto layer = static_cast<Layer>(index.at(own.at("name").get<std::string>()));
        if (is_directed(own) != network.snapshot.arms().directed(layer)) {
            differing.push_back(layer);
            names.push_back(network.layers[layer]);
        }
    }
    if (!differing.empty()) {
        saved.adapted = std::make_shared<const Network>(network.with_other_direction(differing));
        saved.notes.push_back(concat("only one of the model and the network has directions in ",
                                     listed(names, 6), "; taken as in the model"));
    }
}

/// Finds where the network has each of the file's layers and their arms.
void match_layers(const Json &model, const Network &network, SavedParameters &match) {
    const Arms &arms = network.snapshot.arms();
    const Json &layers = model.at("layers");
    const std::vector<std::string> names = layer_names(model);
    const NameIndex index(network.layers, "layer");
    for (std::size_t i = 0; i < names.size(); ++i) {
        const auto layer = static_cast<Layer>(index.at(names[i]));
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
}

/// The two types of the layer's links, source first. None if the network has no types.
std::set<std::array<std::string, 2>> names_of_joined_types(const Shape &shape, Layer layer) {
    std::set<std::array<std::string, 2>> joined;
    for (const auto [source, target] : shape.joined[layer]) {
        joined.insert({shape.type_names[source], shape.type_names[target]});
    }
    return joined;
}

/// Whether the sets are none, or were found from the links and named after a layer. Other links
/// may give other sets, or other names.
bool are_found_sets(const Json &joins) {
    const auto is_found = [](const std::string &name) {
        return name.ends_with(" source") || name.ends_with(" target");
    };
    return std::ranges::all_of(
        joins, [&](const Json &pair) { return is_found(pair.at(0)) && is_found(pair.at(1)); });
}

bool is_two_mode(const Json &joins) {
    return joins.size() == 1 && joins.at(0).at(0) != joins.at(0).at(1);
}

/// Returns whether the model was fitted within sets that this network does not have.
bool check_joins(const Json &saved_target, const Network &network, Layer target) {
    const Json &saved = saved_target.at("joins");
    const Json joins = names_of_joined_types(network.snapshot.shape(), target);
    // Two modes without names fit any two sets.
    const bool fits_unnamed = saved == Json::array({Json::array({"source", "target"})}) &&
                              is_two_mode(joins) && joins[0][0] != "target";
    const bool fits_found =
        are_found_sets(saved) && (are_found_sets(joins) || !network.found_sets.empty()) &&
        (network.snapshot.arms().directed(target) || is_two_mode(saved) == is_two_mode(joins));
    if (saved != joins && !fits_unnamed && !fits_found) {
        const auto text = [](const Json &json) {
            return shortened(json.dump(-1, ' ', true, Json::error_handler_t::replace), 150);
        };
        fail("its target joins the node types ", text(saved), ", but here ", text(joins), "; give ",
             spelled("node_types"), ", ", spelled("two_mode"), " or ", spelled("one_mode"),
             ", and the order of the columns, as when it was fitted");
    }
    return saved != joins && !fits_unnamed && !saved.empty();
}

template <class Enum>
Enum saved_choice(const Json &options, const char *name) {
    return static_cast<Enum>(
        choice_in({{options.at(name).get<std::string>()}}, option_named(name).info.placeholder));
}

void load_targets(const Json &model, const Network &given, SavedModel &saved) {
    const Network &network = saved.network_for(given);
    const NameIndex index(network.layers, "layer");
    std::map<std::size_t, SharedParameters> parts;
    std::vector<std::string> with_other_sets;
    for (const Json &own : targets_in(model)) {
        const auto target = static_cast<Layer>(index.at(own.at("target").get<std::string>()));
        const std::size_t part = own.at("part");
        if (!parts.contains(part)) {
            SavedParameters parameters{model.contains("targets") ? model.at("parts").at(part)
                                                                 : model.at("parameters"),
                                       network.snapshot.arms(), target, !saved.notes.empty()};
            match_layers(model, network, parameters);
            parts[part] = entry_for(saved.options).load(parameters);
        }
        if (check_joins(own, network, target)) {
            with_other_sets.push_back(network.layers[target]);
        }
        if (!saved.parameters.try_emplace(target, parts[part]).second) {
            fail_damaged("it names a target twice");
        }
        saved.targets.push_back(target);
    }
    if (!with_other_sets.empty()) {
        saved.notes.push_back(
            concat("other node sets were found here than where the model was fitted, for ",
                   listed(with_other_sets, 6),
                   "; it may rank pairs of a kind that it never saw far too high, so read its "
                   "lists with care, or give ",
                   spelled("node_types"), " to both"));
    }
    const auto is_absent = [&](Layer target) { return target >= given.layers.size(); };
    if (!std::ranges::all_of(saved.targets, is_absent)) {
        std::erase_if(saved.targets, is_absent);
    }
}

SavedModel model_of_json(const Json &model, const Network &given) {
    if (model.at("kind") != model_mark) {
        fail_damaged("it is another kind of file");
    }
    if (const Json &format = model.at("format");
        !format.is_number_integer() || format < 1 || format > latest_model_format) {
        fail_damaged(concat("it has format ", printable(shortened(format.dump(-1, ' ', true), 20)),
                            ", and this linkplex reads 1 to ", latest_model_format,
                            "; upgrade linkplex"));
    }
    SavedModel saved;
    reconcile_layers(model, given, saved);
    reconcile_directions(model, given, saved);
    const Network &network = saved.network_for(given);
    saved.options.method = method_named(model.at("method").get<std::string>());
    if (model.at("weighted").get<bool>() != network.snapshot.shape().weighted) {
        fail("only one of the model and the network is weighted; give ", spelled("weighted"),
             " as when it was fitted");
    }
    const Json &options = model.at("options");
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
    saved.options.recurring = options.value("recurring", false);
    saved.options.both_ways = options.value("both_ways", false);
    saved.options.protocol = saved_choice<Protocol>(options, "protocol");

    load_targets(model, given, saved);
    if (hides(saved.options, Hidden::future)) {
        // Where scoring needs no times, the later network need not have any.
        const bool needs_times = saved.options.recurring || !std::isnan(saved.span());
        saved.options.protocol = needs_times ? Protocol::temporal : Protocol::uniform;
        if (needs_times && model.value("dated", network.dated) != network.dated &&
            !network.snapshot.shape().history.empty()) {
            fail("only one of the model and the network has dates, and the other numbers; fit it "
                 "again");
        }
    }
    return saved;
}

void add_targets(const Problem &problem, const TargetParameters &targets, Json &model) {
    std::vector<SharedParameters> parts;
    for (const auto &[target, parameters] : targets) {
        const auto part =
            static_cast<std::size_t>(std::ranges::find(parts, parameters) - parts.begin());
        parts.resize(std::max(parts.size(), part + 1), parameters);
        model["targets"].push_back(
            {{"target", problem.network.layers[target]},
             {"joins", names_of_joined_types(problem.training().shape(), target)},
             {"part", part}});
    }
    for (const SharedParameters &part : parts) {
        part->save(model["parts"].emplace_back(Json::object()));
    }
    model.erase("target");
    model.erase("joins");
    model["format"] = 3;
}

} // namespace

std::string model_text(const Problem &problem, const TargetParameters &targets) {
    const auto &[first_target, first] = *targets.begin();
    const Options &options = problem.options;
    const Names &layers = problem.network.layers;
    Json model{{"kind", model_mark},
               {"format", first->format()},
               {"method", name_of(options.method)},
               {"target", layers[first_target]},
               {"weighted", problem.training().shape().weighted},
               {"joins", names_of_joined_types(problem.training().shape(), first_target)}};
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
    if (options.recurring) {
        model["options"]["recurring"] = true;
        model["format"] = std::max(model["format"].get<int>(), 2);
    }
    if (options.both_ways) {
        model["options"]["both_ways"] = true;
        model["format"] = 3;
    }
    if (!std::isnan(first->span())) {
        model["dated"] = problem.network.dated;
    }
    if (options.beta) {
        model["options"]["beta"] = *options.beta;
    }
    targets.size() == 1 ? first->save(model["parameters"] = Json::object())
                        : add_targets(problem, targets, model);
    // In ASCII, so that no name brings a control character to a terminal.
    return model.dump(1, ' ', true, Json::error_handler_t::replace) + '\n';
}

SavedModel parse_model(std::string_view text, const std::string &origin, const Network &network) {
    const auto check_limits = [](int depth, auto, Json &value) {
        if (value.is_number() && std::abs(value.get<double>()) > largest_saved_number) {
            fail_damaged(concat("its number ", value.get<double>(), " is out of range"));
        }
        if (static_cast<std::size_t>(depth) > deepest_model_nesting) {
            fail_damaged("it is nested too deeply");
        }
        return true;
    };
    try {
        return model_of_json(Json::parse(text, check_limits), network);
    } catch (const Json::exception &error) {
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
