#include "methods/learned/trial.hpp"

#include "measure/differences.hpp"
#include "methods/learned/rules/path_search.hpp"
#include "methods/learned/terms.hpp"
#include "options/spelling.hpp"
#include "problem/splits.hpp"

namespace linkplex::detail {
namespace {

struct CostlyBlock {
    const char *name;
    const char *features;
};

/// The costliest first.
constexpr auto costly_blocks = std::to_array<CostlyBlock>({{"typed_path", "rules"},
                                                           {"latent_group", "latent groups"},
                                                           {"similar_node", "similar nodes"},
                                                           {"path", "three-step paths"}});

/// With so many nodes, all idle blocks together may move a link from place 100 to about place 102,
/// and cost this much AUC.
constexpr double nodes_for_least_gain = 50'000;
constexpr double least_gain_in_logarithm = 0.02;
constexpr double least_gain_in_auc = 0.001;
constexpr double most_times_the_least_gain = 4;

/// Whether the links gain in their ranks, on some scale, by more than `least` and so many standard
/// errors. True if there is no telling.
template <class Scale>
bool gain_exceeds(const LinkRanks &ours, const LinkRanks &theirs, Scale scaled,
                  double standard_errors, double least = 0) {
    std::vector<double> gains;
    for (const auto &[link, rank] : ours) {
        if (const auto other = theirs.find(link); other != theirs.end()) {
            gains.push_back(scaled(other->second) - scaled(rank));
        }
    }
    const Difference gain = mean_with_interval(gains);
    return gains.size() < 2 || gain.mean > std::max(least, standard_errors * gain.error);
}

double logarithm(double rank) {
    return std::log(rank);
}

/// Logarithms tell of the top of a list, and the ranks themselves of the AUC.
bool clearly_helps(const Problem &problem, const LinkRanks &with, const LinkRanks &without) {
    // Every node's list pays for a block, so it must gain more in a network of more nodes.
    const double size =
        std::min(most_times_the_least_gain,
                 static_cast<double>(nodes_with_links(problem.training())) / nodes_for_least_gain);
    return gain_exceeds(with, without, logarithm, 2,
                        least_gain_in_logarithm * std::max(1.0, size)) ||
           gain_exceeds(with, without, std::identity(), 2, least_gain_in_auc * size);
}

std::string idle_key(const std::string &block) {
    return "idle/" + block;
}

/// With those that the layout lacks anyway.
std::vector<std::string> find_idle_blocks(const Problem &problem, const FeatureLayout &layout) {
    const Trial trial(problem);
    const LinkRanks with_all = trial.ranks_without();
    std::vector<std::string> idle;
    for (const CostlyBlock &block : costly_blocks) {
        idle.emplace_back(block.name);
        if (layout.has(block.name) && clearly_helps(problem, with_all, trial.ranks_without(idle))) {
            idle.pop_back();
        }
    }
    return idle;
}

} // namespace

Trial::Trial(const Problem &given) {
    Problem problem = for_known_pairs(given);
    problem.options.cold = Cold::keep;
    problem.budget.suit_trial();
    layout_ = choose_layout(problem);
    try {
        table_ = make_feature_table(problem, layout_);
    } catch (const Untestable &) {
        return;
    }
}

LinkRanks Trial::ranks_without(std::span<const std::string> blocks) const {
    if (!table_) {
        return {};
    }
    std::vector<Feature> features = table_->columns;
    std::erase_if(features,
                  [&](const Feature &own) { return std::ranges::count(blocks, own.block) > 0; });
    return ranks_of_links(*table_, blank_terms(features, layout_));
}

bool ranks_better(const LinkRanks &ours, const LinkRanks &theirs) {
    return gain_exceeds(ours, theirs, logarithm, 1);
}

bool is_worth_a_trial(const Problem &problem) {
    const Snapshot &network = problem.training();
    // What tells most about a known pair need not tell most about the future, or an unknown row.
    return !hides(problem.options, Hidden::future) && !problem.rule_for_rows &&
           network.link_count(problem.target) >= problem.budget.links_for_choice_of_blocks &&
           static_cast<double>(nodes_with_links(network)) >=
               problem.budget.nodes_for_choice_of_blocks;
}

FeatureLayout without_idle_blocks(const Problem &problem, FeatureLayout layout) {
    const std::size_t links = problem.training().link_count(problem.target);
    // Fits that hide the same links, and differ only in the other layers, share one choice. So
    // leaving a layer out does not make room for a block that the whole network could not afford.
    struct WhichLinks {
        Layer target;
        std::size_t links;
        std::uint64_t seed;
        std::size_t fold;
        bool operator==(const WhichLinks &) const = default;
    };
    for (const std::string &block : problem.made_once<std::vector<std::string>>(
             WhichLinks{problem.target, links, problem.options.seed, problem.fold},
             [&] { return find_idle_blocks(problem, layout); })) {
        if (std::erase(layout.blocks, block) > 0) {
            layout.numbers[idle_key(block)] = 1;
        }
    }
    return layout;
}

bool is_idle(const FeatureLayout &layout, const std::string &block) {
    return layout.numbers.contains(idle_key(block));
}

std::shared_ptr<const PathTable> mine_idle_paths(const Problem &problem, FeatureLayout layout) {
    layout.blocks = {"typed_path"};
    return mine_paths(problem, layout, {&problem.target, 1});
}

void note_idle_blocks(const Problem &problem, const FeatureLayout &layout) {
    std::vector<std::string> idle;
    for (const CostlyBlock &block : costly_blocks) {
        if (is_idle(layout, block.name)) {
            idle.emplace_back(block.features);
        }
    }
    if (!idle.empty()) {
        note("to save time, learned scores layer ", shown(problem.network.layers[problem.target]),
             " without ", in_words(idle, idle.size()),
             ", which added nothing on hidden links; fitting with ", spelled("exact"),
             " uses all features");
    }
}

} // namespace linkplex::detail
