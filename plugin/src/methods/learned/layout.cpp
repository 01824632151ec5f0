#include "methods/learned/layout.hpp"

#include "methods/learned/features.hpp"
#include "options/spelling.hpp"
#include "problem/relevance.hpp"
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

/// Whether one model is to forecast all layers. They must then be cut at the same time.
bool forecasts_all_layers(const Problem &problem) {
    const Options &options = problem.options;
    return hides(options, Hidden::future) && problem.attributes.empty() &&
           problem.training().layer_count() > problem.budget.layers_fitted_alone &&
           (follows(options, Protocol::rolling) || options.split_at ||
            !problem.training().shape().cut_in_time);
}

} // namespace

bool fits_lists(const Problem &problem) {
    // In a sparse network many hidden partners lie beyond the lists, which then mislead.
    const Snapshot &whole = problem.network.snapshot;
    const bool is_sparse =
        whole.arc_count() <= problem.budget.degree_for_lists * whole.node_count();
    return (!is_sparse || hides(problem.options, Hidden::future)) &&
           problem.all_pairs().nodes_at(End::target).size() > problem.budget.partners_for_lists;
}

FeatureLayout choose_layout(const Problem &problem) {
    const Snapshot &network = problem.training();
    if (forecasts_all_layers(problem)) {
        return {.blocks = {"activity", "history", "recent_path"},
                .arm_lists = {{"degrees", {}}, {"own_links", {}}},
                .numbers = {{"linked_slopes", 1}},
                .time_scale = TimeScale::of(network, problem.options.every),
                .serves_all_layers = true};
    }
    Planning planning{problem, problem.all_pairs(), !hides(problem.options, Hidden::pairs)};
    for (const Layer layer : layers_by_relevance(problem)) {
        for (Arm arm = network.arms().out(layer); arm <= network.arms().in(layer); ++arm) {
            planning.arms.push_back(arm);
        }
    }
    FeatureLayout layout;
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
        const PairSpace own(problem.training(), layer);
        if (own.directed() == target.directed() && own.ordered() == target.ordered() &&
            !problem.training().shape().history[layer].times.empty()) {
            layers.push_back(layer);
        }
    }
    return layers;
}

FeatureLayout layout_for_newcomers(FeatureLayout layout) {
    constexpr auto blocks =
        std::to_array<std::string_view>({"degree", "column", "word", "topic", "lookalike"});
    std::erase_if(layout.blocks,
                  [&](auto &block) { return std::ranges::count(blocks, block) == 0; });
    layout.numbers["clustering"] = layout.numbers["linked_slopes"] = 0;
    layout.time_scale.reset();
    layout.serves_all_layers = false;
    return layout;
}

void note_features_left_out(const FeatureLayout &layout) {
    std::vector<std::string> left_out;
    for (const auto &[number, features] : {std::pair("similar_nodes", "similar nodes"),
                                           {"clustering", "clustering"},
                                           {"word_smoothing", "the neighbours' single words"},
                                           {"walk_steps", "walks of four steps or more"}}) {
        if (layout.numbers.contains(number) && layout.numbers.at(number) == 0) {
            left_out.emplace_back(features);
        }
    }
    if (!left_out.empty()) {
        note("to save time on a network of this size, learned was fitted without ",
             in_words(left_out, left_out.size()), "; fitting with ", spelled("exact"),
             " uses all features");
    }
}

} // namespace linkplex::detail
