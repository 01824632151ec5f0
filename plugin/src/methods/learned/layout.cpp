#include "methods/learned/layout.hpp"

#include "methods/learned/features.hpp"
#include "methods/learned/rules/rule_mining.hpp"
#include "network/arm_graph.hpp"
#include "options/spelling.hpp"
#include "problem/relevance.hpp"
#include "problem/side_by_side.hpp"
#include "problem/splits.hpp"

namespace linkplex::detail {
namespace {

constexpr std::size_t most_columns = 32;
constexpr std::size_t most_profiles = 4;
constexpr std::size_t most_crossed_columns = 48;

void cross_columns(std::span<const std::size_t> of_sources, std::span<const std::size_t> of_targets,
                   FeatureLayout &layout) {
    for (const std::size_t of_source : of_sources) {
        for (const std::size_t of_target : of_targets) {
            layout.crossed.push_back({of_source, of_target});
        }
    }
    layout.crossed.resize(std::min(layout.crossed.size(), most_crossed_columns));
}

/// Those that some end of the target's pairs has, and which of them to cross: each with itself, and
/// those that only sources have with those that only targets have.
void choose_attributes(const Problem &problem, FeatureLayout &layout) {
    const PairSpace space = problem.all_pairs();
    const std::array ends{space.nodes_at(End::source), space.nodes_at(End::target)};
    std::array<std::vector<std::size_t>, 2> at_one_end;
    std::array<std::size_t, 2> room{most_columns, most_profiles};

    std::vector<std::string> left_out;
    for (const auto &attribute : problem.attributes) {
        const auto is_at = [&](std::size_t end) {
            return std::ranges::any_of(ends.at(end), [&](Node node) {
                return attribute->has_value(space.network().id_of(node));
            });
        };
        const bool is_column = !is_profile(attribute->kind);
        if (is_column && !is_at(0) && !is_at(1)) {
            continue;
        }
        if (room.at(is_column ? 0 : 1) == 0) {
            left_out.push_back(attribute->name);
            continue;
        }
        --room.at(is_column ? 0 : 1);
        const std::size_t place = layout.attributes.size();
        layout.attributes.push_back({attribute->name, attribute->kind});
        if (is_column && is_at(0) && is_at(1)) {
            layout.crossed.push_back({place, place});
        } else if (is_column) {
            at_one_end.at(is_at(0) ? 0 : 1).push_back(place);
        }
    }
    cross_columns(at_one_end[0], at_one_end[1], layout);
    if (!left_out.empty()) {
        note("learned takes the first ", most_columns, " categories and numbers, and the first ",
             most_profiles, " texts, tags and vectors; it left out ", listed(left_out, 6));
    }
}

Planning planning_for(const Problem &problem) {
    const Arms &arms = problem.training().arms();
    Planning planning{problem, problem.all_pairs(), !hides(problem.options, Hidden::pairs)};
    for (const Layer layer : layers_by_relevance(problem)) {
        for (Arm arm = arms.out(layer); arm <= arms.in(layer); ++arm) {
            planning.arms.push_back(arm);
        }
    }
    return planning;
}

} // namespace

bool borrows_from_all_layers(const Problem &problem) {
    const Options &options = problem.options;
    const Snapshot &network = problem.training();
    const WorkBudget &budget = problem.budget;
    const bool layers_are_cut_alike = !hides(options, Hidden::future) ||
                                      follows(options, Protocol::rolling) || options.split_at ||
                                      !network.shape().cut_in_time;
    if (network.layer_count() <= budget.layers_fitted_alone || !problem.attributes.empty() ||
        hides(options, Hidden::nodes) || problem.rule_for_rows || !network.shape().gaps.empty() ||
        network.shape().has_groups() || follows(options, Protocol::last) || !layers_are_cut_alike ||
        (network.arc_count() > budget.arcs_for_rules && !hides(options, Hidden::future))) {
        return false;
    }
    const auto is_large = [&](Layer layer) {
        return network.link_count(layer) >= budget.links_for_own_slopes;
    };
    const auto large =
        static_cast<std::size_t>(std::ranges::count_if(problem.asked_targets, is_large));
    const bool is_knowledge_graph = network.layer_count() > budget.layers_of_knowledge_graph &&
                                    network.node_count() > budget.nodes_of_knowledge_graph;
    return is_knowledge_graph || !is_large(problem.target) ||
           (problem.asked_targets.size() > budget.layers_fitted_alone &&
            large * network.node_count() > budget.nodes_fitted_alone);
}

std::shared_ptr<const PathTable> mine_paths(const Problem &problem, const FeatureLayout &layout,
                                            std::span<const Layer> targets, std::size_t splits) {
    if (!layout.has("typed_path")) {
        return nullptr;
    }
    const Snapshot &network = problem.training();
    const auto all_links = static_cast<double>(network.link_count());
    ArmGraph::of(network);
    std::vector<TypedRules> rules(targets.size());
    for_each_job(targets.size(), "Finding rules", [&](std::size_t i) {
        Problem own = problem;
        own.target = targets[i];
        const double share = layout.serves_all_layers
                                 ? static_cast<double>(network.link_count(own.target)) / all_links
                                 : 1;
        rules[i] = mine_rules(own, static_cast<std::size_t>(layout.numbers.at("rule_steps")),
                              share / static_cast<double>(splits));
    });
    const auto table = std::make_shared<PathTable>();
    for (std::size_t i = 0; i < targets.size(); ++i) {
        (*table)[targets[i]] = std::move(rules[i]);
    }
    return table;
}

bool fits_lists(const Problem &problem) {
    // In a sparse network many hidden partners lie beyond the lists, which then mislead.
    const Snapshot &whole = problem.network.snapshot;
    const bool is_sparse =
        whole.arc_count() <= problem.budget.degree_for_lists * whole.node_count();
    return (!is_sparse || hides(problem.options, Hidden::future)) &&
           problem.all_pairs().nodes_at(End::target).size() > problem.budget.partners_for_lists;
}

FeatureLayout layout_of_degrees(const Problem &problem) {
    FeatureLayout layout{.blocks = {"degree"}, .arm_lists = {{"own_links", {}}}};
    degree_settings(planning_for(problem), layout);
    layout.numbers = {{"clustering", 0}, {"linked_slopes", 0}};
    return layout;
}

FeatureLayout choose_layout(const Problem &problem, bool for_all_layers) {
    const Snapshot &network = problem.training();
    const Planning planning = planning_for(problem);
    FeatureLayout layout{.serves_all_layers = for_all_layers};
    if (for_all_layers) {
        layout.arm_lists = {{"degrees", {}}, {"own_links", {}}};
        layout.numbers["linked_slopes"] = planning.sees_own_links ? 1 : 0;
    }
    if (hides(problem.options, Hidden::future)) {
        layout.time_scale = TimeScale::of(network, problem.options.every);
    }
    choose_attributes(problem, layout);
    choose_blocks(planning, layout);
    return layout;
}

std::vector<Layer> targets_served(const Problem &problem, const FeatureLayout &layout) {
    if (!layout.serves_all_layers) {
        return {problem.target};
    }
    const PairSpace target = problem.all_pairs();
    std::vector<Layer> layers;
    for (Layer layer = 0; layer < problem.training().layer_count(); ++layer) {
        // The features of time differ with the kind of layer.
        const auto is_alike = [&](const PairSpace &own) {
            return own.directed() == target.directed() && own.ordered() == target.ordered() &&
                   !problem.training().shape().history[layer].times.empty();
        };
        if (!layout.time_scale || is_alike(PairSpace(problem.training(), layer))) {
            layers.push_back(layer);
        }
    }
    return layers;
}

FeatureLayout layout_for_newcomers(FeatureLayout layout) {
    constexpr auto blocks = std::to_array<std::string_view>(
        {"degree", "column", "word", "topic", "lookalike", "circle"});
    std::erase_if(layout.blocks, [&](auto &block) {
        return layout.serves_all_layers ? block != "role" : std::ranges::count(blocks, block) == 0;
    });
    layout.numbers["clustering"] = layout.numbers["linked_slopes"] = 0;
    layout.time_scale.reset();
    layout.paths.reset();
    return layout;
}

void note_features_left_out(const FeatureLayout &layout) {
    std::vector<std::string> left_out;
    for (const auto &[number, features] : {std::pair("similar_nodes", "similar nodes"),
                                           {"clustering", "clustering"},
                                           {"word_smoothing", "the neighbours' single words"},
                                           {"walk_steps", "walks of four steps or more"},
                                           {"rule_steps", "rules"},
                                           {"latent_groups", "latent groups"}}) {
        if (layout.numbers.contains(number) && layout.numbers.at(number) == 0) {
            left_out.emplace_back(features);
        }
    }
    // Degrees alone are meant to do without.
    if (!left_out.empty() && layout.blocks.size() > 1) {
        note("to save time on a network of this size, learned was fitted without ",
             in_words(left_out, left_out.size()), "; fitting with ", spelled("exact"),
             " uses all features");
    }
}

} // namespace linkplex::detail
