// The learned method, and its explanations.
#include "methods/learned/rules/path_names.hpp"
#include "methods/learned/scorer.hpp"
#include "methods/learned/trial.hpp"

namespace linkplex::detail {
namespace {

constexpr std::size_t paths_named = 3;
constexpr std::size_t grounds_named = 2;
/// In log-odds.
constexpr double least_ground = 0.1;

/// In the order of Family.
constexpr std::array family_names{"triads",       "shared_neighbours", "longer_paths", "degrees",
                                  "other_layers", "attributes",        "recency"};
/// The others have a share only in a model that has such features.
constexpr std::size_t families_of_all_models = 5;

std::vector<std::string> share_names() {
    std::vector<std::string> names(family_names.begin(),
                                   family_names.begin() + families_of_all_models);
    names.emplace_back("baseline");
    return names;
}

/// The shared neighbours or, if there are none, the paths of three steps. Quiet nodes count most.
void add_connecting_paths(const Problem &problem, Pair pair, Explanation &explanation) {
    const Snapshot &network = problem.training();
    std::vector<std::pair<double, Pair>> paths;
    const auto add_paths_from = [&](Node start, double weight) {
        network.for_each_shared_neighbour({start, pair.v}, [&](Node x, Arc to_start, Arc to_v) {
            if (x != pair.u && network.multiplicity(to_start) > 0 &&
                network.multiplicity(to_v) > 0) {
                paths.push_back({weight / std::sqrt(network.degree(x)), {start, x}});
            }
        });
    };
    add_paths_from(pair.u, 1);
    const bool shares_neighbours = !paths.empty();
    for (Arc arc = network.first_arc(pair.u); !shares_neighbours && arc < network.end_arc(pair.u);
         ++arc) {
        if (const Node w = network.head(arc); w != pair.v && network.multiplicity(arc) > 0) {
            add_paths_from(w, 1 / std::sqrt(network.degree(w)));
        }
    }
    double total = 0;
    for (const auto &[weight, nodes] : paths) {
        total += weight;
    }
    std::ranges::stable_sort(paths, std::greater(), [](const auto &path) { return path.first; });
    const auto name = [&](Node node) { return problem.network.nodes[network.id_of(node)]; };
    for (const auto &[weight, nodes] : std::span(paths).first(
             shares_neighbours ? paths.size() : std::min(paths.size(), paths_named))) {
        explanation.paths.push_back(
            {shares_neighbours ? name(nodes.v) : name(nodes.u) + " > " + name(nodes.v),
             weight / total});
    }
    for (const auto &[weight, nodes] :
         std::span(paths).first(std::min(paths.size(), most_routes))) {
        const auto first = static_cast<igraph_integer_t>(network.id_of(nodes.u));
        const auto last = static_cast<igraph_integer_t>(network.id_of(nodes.v));
        explanation.routes.push_back(shares_neighbours ? std::vector{last}
                                                       : std::vector{first, last});
    }
}

TypedRules rules_for_reasons(const Problem &problem, const FeatureLayout &layout) {
    if (layout.paths || !is_idle(layout, "typed_path")) {
        return layout.rules_of(problem.target);
    }
    const auto paths =
        problem.training().kept().get<PathTable>(std::pair(problem.target, problem.options.seed),
                                                 [&] { return mine_idle_paths(problem, layout); });
    return paths->at(problem.target);
}

/// What the features with the largest shares say. Several may say the same.
void add_grounds(std::span<const std::pair<const Feature *, double>> shares, Pair pair,
                 Explanation &explanation) {
    std::map<std::string, double> grounds;
    for (const auto &[feature, share] : shares) {
        grounds[feature->ground ? feature->ground(pair) : ""] += share;
    }
    grounds.erase("");
    while (!grounds.empty() && explanation.grounds.size() < grounds_named) {
        const auto best = grounds.extract(
            std::ranges::max_element(grounds, {}, [](auto &own) { return own.second; }));
        if (best.mapped() < least_ground) {
            break;
        }
        explanation.grounds.push_back(best.key());
    }
}

} // namespace

std::unique_ptr<Scorer> LearnedModel::bind(const Problem &problem) const {
    return std::make_unique<LearnedScorer>(*this, problem);
}

double LearnedModel::probability(const Problem &problem, double score, Standing standing,
                                 double missing) const {
    const auto plain = [](const std::vector<CalibrationPoint> &points, double own) {
        return points.empty() ? NAN : plain_chance(points, own);
    };
    if (standing == Standing::newcomer && tells_newcomers_apart(problem)) {
        return plain(newcomers_calibration, score);
    }
    if (standing == Standing::in_unknown_row && has_term(Term::When::in_unknown_row)) {
        return plain(rows_calibration, score);
    }
    const auto &points = standing == Standing::unlinked && !unlinked_calibration.empty()
                             ? unlinked_calibration
                             : calibration;
    if (layout.time_scale || points.empty()) {
        return plain(points, score);
    }
    if (standing == Standing::unknown || standing == Standing::in_unknown_row) {
        return plain(points, score - (standing == Standing::unknown && layout.has("response")
                                          ? lift_if_unknown
                                          : 0));
    }
    return calibrated_chance(points, score, missing);
}

std::vector<NamedValue> LearnedModel::coefficients() const {
    std::vector<NamedValue> values;
    for (const Term &term : terms) {
        const bool is_newcomers = term.when == Term::When::newcomer;
        const std::string suffix = concat(
            term.when == Term::When::linked || term.when == Term::When::linked_in_unknown_row
                ? if_linked_otherwise
                : "",
            term.when >= Term::When::in_unknown_row ? ", in an unknown row" : "",
            term.ramp ? ", among a node's best" : "", is_newcomers ? ", for a newcomer" : "");
        for (const Coefficient &own : term.coefficients) {
            if (!is_newcomers || (layout.serves_newcomers && own.slope != 0)) {
                values.push_back({own.name + suffix, own.slope * own.spread});
            }
        }
    }
    return values;
}

SharedParameters LearnedModel::newcomers_part() const {
    // Without a calibration they may be the slopes of all features.
    if (newcomers_calibration.empty()) {
        return nullptr;
    }
    const auto part = std::make_shared<LearnedModel>(*this);
    part->layout = layout_for_newcomers(layout);
    part->layout.time_scale = layout.time_scale;
    part->needs_same_features = false;

    std::erase_if(part->terms, [](const Term &term) { return term.when != Term::When::newcomer; });
    return part;
}

std::vector<std::string> LearnedModel::further_shares() const {
    std::vector<std::string> names;
    for (const auto &[family, is_used] : {std::pair(Family::attributes, !layout.attributes.empty()),
                                          {Family::recency, layout.time_scale.has_value()}}) {
        if (is_used) {
            names.emplace_back(family_names.at(static_cast<std::size_t>(family)));
        }
    }
    return names;
}

std::vector<Explanation> LearnedModel::explain(const Problem &given, const Scorer &scorer,
                                               std::span<const Pair> pairs) const {
    Explanation blank;
    for (const std::vector<std::string> &names : {share_names(), further_shares()}) {
        for (const std::string &name : names) {
            blank.shares.push_back({name, 0});
        }
    }
    std::vector<Explanation> explanations(pairs.size(), blank);
    const auto &bound = dynamic_cast<const LearnedScorer &>(scorer);
    const Problem problem = given.trained_on(bound.features.context().network);
    bound.describe(pairs, [&](std::size_t i, const FeatureValues &values) {
        Explanation &why = explanations[i];
        const auto add = [&](std::string_view family, const std::string &name, double share) {
            std::ranges::find(why.shares, family, &NamedValue::name)->value += share;
            why.features.push_back({name, share});
        };
        std::vector<std::pair<const Feature *, double>> shares;
        double constants = 0;
        const double baseline =
            bound.ranker.split(values, [&](Slot slot, double share, double if_linked) {
                const Feature &feature = bound.features.list()[slot];
                if (feature.is_constant) {
                    constants += share + if_linked;
                    return;
                }
                const char *family = family_names.at(static_cast<std::size_t>(feature.family));
                if (share != 0) {
                    add(family, feature.name, share);
                    shares.emplace_back(&feature, share);
                }
                if (if_linked != 0) {
                    add(family, feature.name + if_linked_otherwise, if_linked);
                }
            });
        add("baseline", "baseline", baseline + constants);
        // Only the ends of an ordered pair have roles.
        add_grounds(shares,
                    bound.ordered() ? bound.features.context().space.canonical(pairs[i]) : pairs[i],
                    why);
        add_connecting_paths(problem, pairs[i], why);
    });
    std::vector<Pair> from_sources(pairs.begin(), pairs.end());
    for (Pair &pair : from_sources) {
        pair = bound.ordered() ? bound.features.context().space.canonical(pair) : pair;
    }
    auto paths = best_paths(problem, rules_for_reasons(problem, layout), from_sources);
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        explanations[i].typed_paths = std::move(paths[i]);
    }
    return explanations;
}

std::vector<PathRule> LearnedModel::rules(const Problem &problem) const {
    std::vector<PathRule> named;
    for (const TypedRule &rule : rules_for_reasons(problem, layout)) {
        named.push_back(named_rule(problem, rule));
    }
    return named;
}

MethodEntry degrees_method() {
    return {.title = "degrees alone",
            .fit = fit_degrees,
            .load = load_learned,
            .listed = MethodEntry::Listed::in_report,
            .tuning = MethodEntry::Tuning::coefficients,
            .samples_by_node_order = true};
}

MethodEntry learned_method() {
    return {.title = "learned model",
            .fit = fit_learned,
            .load = load_learned,
            .listed = MethodEntry::Listed::in_report,
            .tuning = MethodEntry::Tuning::coefficients,
            .causes = {share_names(),
                       {{"features", &Explanation::features}, {"paths", &Explanation::paths}}},
            .stands_in = true,
            .gives_probabilities = true,
            .has_rules = true,
            .serves_newcomers = true,
            .samples_by_node_order = true,
            .borrows = borrows_from_all_layers,
            .fit_all = fit_all_layers};
}

} // namespace linkplex::detail
