#include "methods/learned/examples.hpp"

#include "measure/sampling.hpp"
#include "methods/learned/features.hpp"
#include "methods/learned/newcomers.hpp"

#include "network/indexing.hpp"
#include "problem/temporal.hpp"
#include "runtime/random_draws.hpp"

#include <map>
#include <set>

namespace linkplex::detail {
namespace {

constexpr std::size_t negatives_drawn_for_each_positive = 40;
/// The weight of all negatives together, for each positive.
constexpr double negatives_for_each_positive = 30;
/// The weight of a link in a list, where that of one among the pairs is 1. The lists are to decide
/// the second term.
constexpr double weight_in_list = 20;

/// Where one model serves all layers, so many of the layers without a link in a window are seen.
constexpr std::uint64_t idle_layers_for_one_seen = 8;

/// A fold's share of the examples.
struct Quota {
    std::uint64_t seed;
    std::size_t fewest_pairs;
    std::size_t most_pairs;
    std::size_t lists;
    /// How many such folds it stands for.
    double weight = 1;
};

void add_rows(const Features &features, std::span<const Pair> pairs, Examples &examples,
              End from = End::source) {
    examples.width = features.list().size();
    const std::size_t first = examples.values.size();
    examples.values.resize(first + pairs.size() * examples.width);
    features.for_each(
        pairs,
        [&](std::size_t i, const FeatureValues &values) {
            for (const auto [slot, value] : values.entries()) {
                examples.values[first + i * examples.width + slot] = value;
            }
        },
        from);
}

bool is_linked_anywhere(const PairSpace &space, Pair pair) {
    const auto arc = space.network().find_arc(pair);
    return arc && space.layers_linking(*arc) > 0;
}

/// The examples of one fold.
class FoldExamples {
public:
    FoldExamples(const Problem &problem, const Split &split, Quota quota)
        : problem_(problem.trained_on(split.training)), space_(problem_.tested_pairs()),
          split_(split), quota_(quota),
          positives_(leading_sample(split.hidden, problem.budget.fitted_links)) {}

    void add_to(TrainingSet &set, const FeatureLayout &layout) const {
        const Features features(problem_, layout);
        const PairSample negatives = draw_negatives(features);
        if (negatives.pairs.empty()) {
            return;
        }
        set.features = features.list();
        add_pairs(features, positives_, true, set);
        add_pairs(features, negatives, false, set);
        if (fits_lists(problem_) && !splitter_of(problem_.options).tests_newcomers) {
            // A forecast is judged from both ends of a link.
            const bool from_both_ends =
                layout.time_scale && space_.directed() && !space_.two_mode();
            add_lists(features, End::source, quota_.lists - (from_both_ends ? quota_.lists / 2 : 0),
                      set.lists);
            add_lists(features, End::target, from_both_ends ? (quota_.lists + 1) / 2 : 0,
                      set.lists);
        }
        const auto hidden = static_cast<double>(split_.hidden.size() + split_.cold_links);
        set.hidden_links += hidden;
        set.all_links += hidden + static_cast<double>(split_.training.link_count(problem_.target));
    }

private:
    /// Where no hidden link is in another layer, a pair that is would be a negative for that reason
    /// alone.
    [[nodiscard]] bool is_fair_rival(Pair pair) const {
        return splitter_of(problem_.options).leaves_other_layers ||
               !is_linked_anywhere(space_, pair);
    }

    [[nodiscard]] PairSample draw_negatives(const Features &features) const {
        const std::size_t draws =
            std::clamp(negatives_drawn_for_each_positive * positives_.pairs.size(),
                       quota_.fewest_pairs, quota_.most_pairs);
        if (splitter_of(problem_.options).tests_newcomers) {
            return newcomers_rivals(features, space_, split_.hidden, draws, seed_);
        }
        const PairSample drawn = Negatives(space_, split_.hidden, seed_).hard(draws);
        PairSample fair;
        for (std::size_t i = 0; i < drawn.pairs.size(); ++i) {
            if (is_fair_rival(drawn.pairs[i])) {
                fair.pairs.push_back(drawn.pairs[i]);
                fair.weights.push_back(quota_.weight * drawn.weights[i]);
            }
        }
        return fair;
    }

    void add_pairs(const Features &features, const PairSample &sample, bool positive,
                   TrainingSet &set) const {
        add_rows(features, sample.pairs, set.pairs);
        set.stands_for.insert(set.stands_for.end(), sample.weights.begin(), sample.weights.end());
        set.pairs.positive.resize(set.stands_for.size(), positive);
        const RandomDraws halves(0, RandomDraws::Purpose::validation);
        for (const Pair pair : sample.pairs) {
            set.in_second_half.push_back(halves.bits(~space_.key(pair)) % 2 == 1);
        }
    }

    /// The hidden partners of some nodes, each of which is as likely as any other that has one.
    [[nodiscard]] std::map<Node, std::set<Node>> draw_list_owners(End as, std::size_t count) const {
        const RandomDraws random(seed_, RandomDraws::Purpose::search);
        std::vector<Pair> links(split_.hidden.size());
        std::ranges::transform(split_.hidden, links.begin(),
                               [&](Pair link) { return pair_with(link.u, as, link.v); });
        for (std::size_t i = 0; !space_.ordered() && i < split_.hidden.size(); ++i) {
            links.push_back({links[i].v, links[i].u});
        }
        std::ranges::sort(links, {},
                          [&](Pair link) { return random.bits(space_.draw_key(link.u)); });
        std::map<Node, std::set<Node>> owners;
        for (const auto [u, v] : links) {
            if (owners.size() < count || owners.contains(u)) {
                owners[u].insert(v);
            }
        }
        return owners;
    }

    void add_lists(const Features &features, End as, std::size_t count, Examples &lists) const {
        const std::map<Node, std::set<Node>> hidden = draw_list_owners(as, count);
        if (hidden.empty()) {
            return;
        }
        std::vector<Node> owners(hidden.size());
        std::ranges::transform(hidden, owners.begin(), [](auto &entry) { return entry.first; });
        const NearbyTables &tables = features.context().nearby_tables();
        const Sieve sieve{most_peers, problem_.budget.fitted_list_length};
        PerWorker<Nearby> nearby([&] { return Nearby(tables); });
        std::vector<std::vector<Node>> candidates(owners.size());
        parallel_chunks(owners.size(), 1, nullptr, [&](Chunk chunk) {
            const Node u = owners[chunk.begin];
            std::vector<Node> &own = candidates[chunk.begin];
            own = nearby[chunk].sift(space_, u, as, space_.network().node_count(), sieve);
            space_.network().for_each_neighbour(u, [&](Node v) { own.push_back(v); });
            std::erase_if(own, [&](Node v) {
                const Pair pair = pair_with(u, as, v);
                return !space_.contains(pair) || space_.is_taken(pair) || !is_fair_rival(pair);
            });
        });
        std::vector<Pair> pairs;
        for (std::size_t i = 0; i < owners.size(); ++i) {
            const std::set<Node> &wanted = hidden.at(owners[i]);
            if (std::ranges::none_of(candidates[i], [&](Node v) { return wanted.contains(v); })) {
                continue;
            }
            lists.lists.push_back({lists.size(), candidates[i].size()});
            for (const Node v : candidates[i]) {
                pairs.push_back(pair_with(owners[i], as, v));
                lists.positive.push_back(wanted.contains(v));
                // Each node's list counts nearly alike, however many links it hides.
                lists.weights.push_back(weight_in_list / std::sqrt(wanted.size()));
            }
        }
        add_rows(features, pairs, lists, as);
    }

    Problem problem_;
    PairSpace space_;
    const Split &split_;
    Quota quota_;
    std::uint64_t seed_ = quota_.seed;
    PairSample positives_;
};

void weigh_pairs(TrainingSet &set) {
    const std::vector<bool> &positive = set.pairs.positive;
    std::array<double, 2> totals{};
    for (std::size_t row = 0; row < positive.size(); ++row) {
        totals[positive[row] ? 1 : 0] += set.stands_for[row];
    }
    const double per_positive = static_cast<double>(std::ranges::count(positive, true)) / totals[1];
    const double kept = std::min(1.0, negatives_for_each_positive * totals[1] / totals[0]);
    for (std::size_t row = 0; row < positive.size(); ++row) {
        set.pairs.weights.push_back(set.stands_for[row] * per_positive *
                                    (positive[row] ? 1 : kept));
    }
    set.thinning = -std::log(kept);
}

void add_folds(const Problem &problem, const FeatureLayout &layout, FoldPlan plan,
               TrainingSet &set) {
    if (share_of(problem.training().link_count(problem.target), plan.fraction) == 0) {
        throw Untestable(concat("it has fewer than ", 1 / plan.fraction, " training links"));
    }
    const WorkBudget &budget = problem.budget;
    const Folds folds = validation_folds(problem, plan);
    const std::size_t count = folds.size();
    for (std::size_t fold = 0; fold < count; ++fold) {
        if (const Split split = folds[fold](); !split.hidden.empty()) {
            const Quota quota{problem.options.seed * count + fold,
                              budget.fewest_sampled_pairs / count, budget.fitted_pairs / count,
                              budget.fitted_lists / count};
            FoldExamples(problem, split, quota).add_to(set, layout);
        }
    }
}

/// Those whose pairs have the same features as the target's.
std::vector<Layer> layers_served(const Problem &problem, const FeatureLayout &layout) {
    const PairSpace target = problem.all_pairs();
    std::vector<Layer> layers;
    for (Layer layer = 0; layer < problem.training().layer_count(); ++layer) {
        if (layer != problem.target && !layout.serves_all_layers) {
            continue;
        }
        const PairSpace own(problem.training(), layer);
        if (own.directed() == target.directed() && own.ordered() == target.ordered() &&
            !problem.training().shape().history[layer].times.empty()) {
            layers.push_back(layer);
        }
    }
    return layers;
}

/// Forecasts windows of the past from what came before each. A fold is one layer in one window.
void add_rehearsals(Problem problem, const FeatureLayout &layout, FoldPlan plan, TrainingSet &set) {
    // A node that has no row yet is known only because it will have one.
    problem.options.cold = problem.options.cold.value_or(Cold::drop);
    const Rehearsals rehearsals = plan_rehearsals(problem, plan, layout.serves_all_layers);
    const std::vector<Layer> layers = layers_served(problem, layout);
    const WorkBudget &budget = problem.budget;
    const RandomDraws random(problem.options.seed, RandomDraws::Purpose::validation);
    std::uint64_t draw = 0;
    for (const TimeWindow window : rehearsals.windows) {
        const Snapshot past = network_before(problem.training(), window.start);
        for (const Layer layer : layers) {
            problem.target = layer;
            const std::uint64_t seed = random.bits(draw++);
            const Split split = split_at_window(problem, past, window);
            const bool is_thinned = split.hidden.empty() && layers.size() > 1;
            if (is_thinned && seed % idle_layers_for_one_seen != 0) {
                continue;
            }
            const double share =
                std::min(1.0, (static_cast<double>(split.hidden.size()) + 1) / rehearsals.links);
            const auto part_of = [&, extra = random.uniform(~seed)](std::size_t all) {
                return static_cast<std::size_t>(share * static_cast<double>(all) + extra);
            };
            const Quota quota{seed, part_of(budget.fewest_sampled_pairs),
                              part_of(budget.fitted_pairs) + 1, part_of(budget.fitted_lists),
                              is_thinned ? double{idle_layers_for_one_seen} : 1};
            FoldExamples(problem, split, quota).add_to(set, layout);
        }
    }
    set.span = rehearsals.span;
    set.hidden_links = rehearsals.stretch;
    set.all_links = 1;
}

} // namespace

TrainingSet TrainingSet::half(bool second) const {
    TrainingSet chosen{{pairs.width}, {lists.width}};
    const auto add = [](const Examples &from, std::size_t row, Examples &to) {
        to.values.insert(to.values.end(), from[row].begin(), from[row].end());
        to.weights.push_back(2 * from.weights[row]);
        to.positive.push_back(from.positive[row]);
    };
    for (std::size_t row = 0; row < pairs.size(); ++row) {
        if (in_second_half[row] == second) {
            add(pairs, row, chosen.pairs);
        }
    }
    for (std::size_t i = second ? 1 : 0; i < lists.lists.size(); i += 2) {
        const auto [first, size] = lists.lists[i];
        chosen.lists.lists.push_back({chosen.lists.size(), size});
        for (std::size_t row = first; row < first + size; ++row) {
            add(lists, row, chosen.lists);
        }
    }
    chosen.thinning = thinning;
    chosen.ridges = ridges;
    return chosen;
}

TrainingSet collect_examples(const Problem &problem, const FeatureLayout &layout) {
    const Snapshot &network = problem.training();
    const WorkBudget &budget = problem.budget;
    // Each fold describes the whole network anew, so a large one gets fewer.
    const double affordable_folds =
        budget.paths_in_long_pass / (network.two_step_paths() + 20.0 * network.arc_count());
    const double folds = layout.serves_all_layers
                             ? static_cast<double>(budget.rehearsals_for_all_layers)
                             : most_folds;
    const FoldPlan plan{fold_fraction,
                        static_cast<std::size_t>(std::clamp(affordable_folds, 1.0, folds)),
                        budget.fitted_links};
    TrainingSet set;
    layout.time_scale ? add_rehearsals(problem, layout, plan, set)
                      : add_folds(problem, layout, plan, set);
    if (std::ranges::count(set.pairs.positive, true) == 0) {
        throw Untestable("it has no hidden link, or no unlinked pair, to learn from");
    }
    weigh_pairs(set);
    return set;
}

} // namespace linkplex::detail
