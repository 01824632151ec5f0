#include "methods/learned/layout.hpp"

#include "methods/learned/features.hpp"
#include "methods/learned/similarity.hpp"
#include "options/spelling.hpp"
#include "problem/relevance.hpp"
#include "problem/splits.hpp"

namespace linkplex::detail {
namespace {

constexpr std::size_t most_degree_arms = 12;
constexpr std::size_t most_own_link_arms = 64;

constexpr std::size_t most_triads = 60;
constexpr std::size_t most_columns = 32;
constexpr std::size_t most_profiles = 4;
constexpr std::size_t most_crossed_columns = 48;
constexpr double similar_nodes = 32;
constexpr std::size_t longest_walk = 16;

std::vector<Arm> leading(std::vector<Arm> arms, std::size_t most) {
    arms.resize(std::min(arms.size(), most));
    return arms;
}

/// The pairs of arms that most often close a link of the target, one after the other.
std::vector<Arm> choose_triads(const PairSpace &space, std::span<const Arm> by_relevance,
                               std::size_t sampled_links) {
    const Snapshot &network = space.network();
    std::vector<std::size_t> rank_of(by_relevance.size());
    for (std::size_t rank = 0; rank < by_relevance.size(); ++rank) {
        rank_of[by_relevance[rank]] = rank;
    }
    using Ranks = std::pair<std::size_t, std::size_t>;
    std::map<Ranks, double> closed;
    const std::size_t stride = network.link_count(space.target()) / sampled_links + 1;
    std::size_t links = 0;
    std::vector<Ranks> found;
    space.for_each_adjacent([&](Pair link, Arc arc) {
        if (!space.is_link(arc) || links++ % stride != 0) {
            return;
        }
        check_interruption();
        found.clear();
        network.for_each_shared_neighbour(link, [&](Node, Arc to_u, Arc to_v) {
            network.for_each_arm(network.reverse(to_u), [&](Arm a, double) {
                network.for_each_arm(network.reverse(to_v), [&](Arm b, double) {
                    found.push_back(space.ordered() || rank_of[a] < rank_of[b]
                                        ? Ranks{rank_of[a], rank_of[b]}
                                        : Ranks{rank_of[b], rank_of[a]});
                });
            });
        });
        std::ranges::sort(found);
        std::for_each(found.begin(), std::unique(found.begin(), found.end()),
                      [&](Ranks ranks) { ++closed[ranks]; });
    });
    std::vector<std::pair<Ranks, double>> ranked(closed.begin(), closed.end());
    std::ranges::stable_sort(ranked, std::greater(),
                             [](const auto &entry) { return entry.second; });
    ranked.resize(std::min(ranked.size(), most_triads));
    std::ranges::sort(ranked);
    std::vector<Arm> pairs;
    for (const auto &[ranks, count] : ranked) {
        pairs.insert(pairs.end(), {by_relevance[ranks.first], by_relevance[ranks.second]});
    }
    return pairs;
}

std::vector<Node> neighbours_of(const Snapshot &network, std::span<const Node> nodes) {
    std::vector<Node> next;
    for (const Node node : nodes) {
        for (Arc arc = network.first_arc(node); arc < network.end_arc(node); ++arc) {
            if (network.multiplicity(arc) > 0) {
                next.push_back(network.head(arc));
            }
        }
    }
    std::ranges::sort(next);
    next.erase(std::unique(next.begin(), next.end()), next.end());
    return next;
}

/// As many steps as the budget pays for and as still reach new nodes; 0 if that is under four.
std::size_t choose_walk_steps(const Snapshot &network, double most_arcs) {
    constexpr Node samples = 16;
    std::vector<std::vector<Node>> frontiers;
    for (Node i = 0; i < samples && network.arc_count() > 0; ++i) {
        frontiers.push_back({network.head(
            static_cast<Arc>((2ULL * i + 1) * network.arc_count() / (2ULL * samples)))});
    }
    double arcs = 0;
    std::array<double, 2> earlier_sizes{};
    for (std::size_t steps = 0; steps < longest_walk; ++steps) {
        double size = 0;
        for (std::vector<Node> &frontier : frontiers) {
            for (const Node node : frontier) {
                arcs += network.end_arc(node) - network.first_arc(node);
            }
            if (arcs > samples * most_arcs) {
                return steps < 4 ? 0 : steps;
            }
            frontier = neighbours_of(network, frontier);
            size += static_cast<double>(frontier.size());
        }
        if (size <= 1.05 * std::exchange(earlier_sizes[steps % 2], size) && steps >= 5) {
            return steps;
        }
    }
    return longest_walk;
}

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
    double entries = 0;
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
        if (!is_column) {
            entries += static_cast<double>(attribute->node.size());
            layout.numbers["word_smoothing"] = entries <= problem.budget.entries_smoothed ? 1 : 0;
        }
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

/// A model names only the blocks that it uses, so that it suits the earliest format that it can.
void drop_idle_blocks(const Problem &problem, FeatureLayout &layout) {
    const auto drop_unless = [&](bool is_used, std::initializer_list<std::string_view> blocks) {
        std::erase_if(layout.blocks, [&](const std::string &block) {
            return !is_used && std::ranges::count(blocks, block) > 0;
        });
    };
    const auto profiles = std::ranges::count_if(layout.attributes, is_profile, &AttributeUse::kind);
    drop_unless(problem.all_pairs().two_mode() &&
                    splitter_of(problem.options).leaves_other_layers && fits_lists(problem),
                {"peer"});
    drop_unless(profiles < std::ssize(layout.attributes), {"column"});
    drop_unless(profiles > 0, {"word", "topic", "lookalike"});
    drop_unless(layout.time_scale.has_value(), {"activity", "history", "recent_path"});
}

} // namespace

bool fits_lists(const Problem &problem) {
    // In a sparse network many hidden partners lie beyond the lists, which then mislead.
    const Snapshot &whole = problem.network.snapshot;
    const bool is_sparse =
        whole.arc_count() <= problem.budget.degree_for_lists * whole.node_count();
    return (!is_sparse || splitter_of(problem.options).splits_by_time) &&
           problem.all_pairs().nodes_at(End::target).size() > problem.budget.partners_for_lists;
}

bool forecasts_all_layers(const Problem &problem) {
    const Splitter &splitter = splitter_of(problem.options);
    return splitter.splits_by_time && problem.attributes.empty() &&
           problem.training().layer_count() > problem.budget.layers_fitted_alone &&
           (splitter.rolls || problem.options.split_at || !problem.training().shape().cut_in_time);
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
    const PairSpace space = problem.all_pairs();
    std::vector<Arm> arms;
    for (const Layer layer : layers_by_relevance(problem)) {
        for (Arm arm = network.arms().out(layer); arm <= network.arms().in(layer); ++arm) {
            arms.push_back(arm);
        }
    }
    std::vector<Arm> own_links(arms.begin() + 1, arms.end());
    const bool sees_own_links = splitter_of(problem.options).leaves_other_layers;
    if (!sees_own_links) {
        std::erase_if(own_links, [&](Arm arm) { return space.links_candidate(arm); });
    }
    const double paths = network.two_step_paths();
    const WorkBudget &budget = problem.budget;
    const bool finds_similar_nodes =
        paths <= budget.paths_for_similar_nodes &&
        network.node_count() <= budget.nodes_for_similar_nodes * (space.has_triads() ? 1 : 2);

    const bool walks = network.arc_count() <= budget.arcs_always_walked ||
                       network.arc_count() <= budget.degree_for_walks * network.node_count();
    const double arcs_in_walks =
        budget.arcs_in_walks / (network.node_count() > budget.nodes_for_far_walks ? 20 : 1);
    FeatureLayout layout{
        .blocks = block_names(),
        .arm_lists = {{"degrees", leading(arms, most_degree_arms)},
                      {"own_links", leading(own_links, most_own_link_arms)},
                      {"similarity", leading(arms, SimilarNodes::most_arms)},
                      {"triads", choose_triads(space, arms, budget.sampled_links)}},
        .numbers = {{"similar_nodes", finds_similar_nodes ? similar_nodes : 0},
                    {"clustering", paths <= budget.paths_for_clustering ? 1 : 0},
                    {"linked_slopes",
                     sees_own_links && (!own_links.empty() || problem.options.recurring) ? 1 : 0},
                    {"walk_steps", walks ? choose_walk_steps(network, arcs_in_walks) : 0}}};
    if (splitter_of(problem.options).splits_by_time) {
        layout.time_scale = TimeScale::of(network, problem.options.every);
    }
    if (arms.size() > SimilarNodes::arms_in_word) {
        layout.numbers["arms_told_apart"] = SimilarNodes::most_arms;
    }
    choose_attributes(problem, layout);
    drop_idle_blocks(problem, layout);
    return layout;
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
