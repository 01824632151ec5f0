#include "methods/learned/fold_examples.hpp"

#include "measure/sampling.hpp"
#include "methods/learned/features.hpp"
#include "methods/learned/newcomers.hpp"
#include "runtime/random_draws.hpp"

#include <map>
#include <set>

namespace linkplex::detail {
namespace {

constexpr std::size_t negatives_drawn_for_each_positive = 40;
/// The weight of a link in a list, where that of one among the pairs is 1. The lists are to decide
/// the second term.
constexpr double weight_in_list = 20;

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

} // namespace

void add_fold_examples(const Problem &problem, const Split &split, Quota quota,
                       const FeatureLayout &layout, TrainingSet &set) {
    FoldExamples(problem, split, quota).add_to(set, layout);
}

} // namespace linkplex::detail
