#include "methods/learned/feature_table.hpp"

#include "measure/sampling.hpp"
#include "methods/learned/features.hpp"
#include "methods/learned/newcomers.hpp"
#include "problem/folds.hpp"
#include "runtime/random_draws.hpp"

#include <map>
#include <set>

namespace linkplex::detail {
namespace {

constexpr std::size_t negatives_drawn_for_each_positive = 40;
/// The weight of a link in a list, where that of one among the pairs is 1. The lists are to decide
/// the terms with a ramp.
constexpr double weight_in_list = 20;

bool is_linked_anywhere(const PairSpace &space, Pair pair) {
    const auto arc = space.network().find_arc(pair);
    return arc && space.layers_linking(*arc) > 0;
}

class FoldRows {
public:
    FoldRows(const Fold &fold, const FeatureLayout &layout, FeatureTable &table)
        : fold_(fold), features_(fold.problem, layout), table_(table) {}

    /// False if the fold has no rivals for its links.
    bool add() {
        const PairSample negatives = draw_negatives();
        if (negatives.pairs.empty()) {
            return false;
        }
        table_.columns = features_.list();
        add_pairs(positives_, true);
        add_pairs(negatives, false);
        if (fits_lists(problem_) && !hides(problem_.options, Hidden::nodes)) {
            // A forecast is judged from both ends of a link.
            const bool from_both_ends =
                hides(problem_.options, Hidden::future) && space_.directed() && !space_.two_mode();
            const std::size_t lists = fold_.part_of(problem_.budget.fitted_lists);
            add_lists(End::source, lists - (from_both_ends ? lists / 2 : 0));
            add_lists(End::target, from_both_ends ? (lists + 1) / 2 : 0);
        }
        return true;
    }

private:
    /// Fills in the values of the last rows, which are for these pairs.
    void describe(std::span<const Pair> pairs, End from) {
        const std::size_t first = table_.values.size();
        table_.values.resize(table_.rows.size(), std::vector<float>(table_.columns.size()));
        const auto store = [&](std::size_t i, const FeatureValues &values) {
            table_.rows[first + i].kind = values.kind;
            for (const auto [slot, value] : values.entries()) {
                table_.values[first + i][slot] = value;
            }
        };
        features_.for_each(pairs, store, from);
    }

    /// Where no hidden link is in another layer, a pair that is would be a negative for that reason
    /// alone.
    [[nodiscard]] bool is_fair_rival(Pair pair) const {
        return !hides(problem_.options, Hidden::pairs) || !is_linked_anywhere(space_, pair);
    }

    [[nodiscard]] PairSample draw_negatives() const {
        const std::size_t draws =
            std::clamp(negatives_drawn_for_each_positive * positives_.pairs.size(),
                       fold_.part_of(problem_.budget.fewest_sampled_pairs),
                       std::max<std::size_t>(1, fold_.part_of(problem_.budget.fitted_pairs)));
        if (hides(problem_.options, Hidden::nodes)) {
            return newcomers_rivals(features_.context(), space_, split_.hidden, draws, seed_);
        }
        const PairSample drawn = Negatives(space_, split_.hidden, seed_).hard(draws);
        PairSample fair;
        for (std::size_t i = 0; i < drawn.pairs.size(); ++i) {
            if (is_fair_rival(drawn.pairs[i])) {
                fair.pairs.push_back(drawn.pairs[i]);
                fair.weights.push_back(fold_.weight * drawn.weights[i]);
            }
        }
        return fair;
    }

    void add_pairs(const PairSample &sample, bool are_links) {
        const RandomDraws halves(0, RandomDraws::Purpose::validation);
        for (std::size_t i = 0; i < sample.pairs.size(); ++i) {
            const Pair pair = sample.pairs[i];
            table_.rows.push_back({space_.network().ids_of(pair), problem_.target, are_links,
                                   sample.weights[i], 0, halves.bits(~space_.key(pair)) % 2 == 1});
        }
        describe(sample.pairs, End::source);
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

    void add_lists(End as, std::size_t count) {
        const std::map<Node, std::set<Node>> hidden = draw_list_owners(as, count);
        if (hidden.empty()) {
            return;
        }
        std::vector<Node> owners(hidden.size());
        std::ranges::transform(hidden, owners.begin(), [](auto &entry) { return entry.first; });
        Shortlist::prepare(features_.context());
        const Sieve sieve{most_peers, problem_.budget.fitted_list_length};
        PerWorker<Shortlist> shortlists([&] { return Shortlist(features_.context()); });
        std::vector<std::vector<Node>> candidates(owners.size());
        parallel_chunks(owners.size(), 1, nullptr, [&](Chunk chunk) {
            const Node u = owners[chunk.begin];
            std::vector<Node> &own = candidates[chunk.begin];
            own = shortlists[chunk].partners({space_, u, as}, sieve);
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
            const std::size_t list = ++table_.lists;
            // Each node's list counts nearly alike, however many links it hides.
            const double weight = weight_in_list / std::sqrt(wanted.size());
            for (const Node v : candidates[i]) {
                pairs.push_back(pair_with(owners[i], as, v));
                table_.rows.push_back({space_.network().ids_of(pairs.back()), problem_.target,
                                       wanted.contains(v), weight, list, list % 2 == 0});
            }
        }
        describe(pairs, as);
    }

    const Fold &fold_;
    const Problem &problem_ = fold_.problem;
    const Split &split_ = fold_.split;
    std::uint64_t seed_ = fold_.seed;
    PairSpace space_ = problem_.tested_pairs();
    PairSample positives_ = leading_sample(split_.hidden, problem_.budget.fitted_links);
    Features features_;
    FeatureTable &table_;
};

FoldPlan affordable_plan(const Problem &problem, const FeatureLayout &layout) {
    const Snapshot &network = problem.training();
    const WorkBudget &budget = problem.budget;
    // Each fold describes the whole network anew, so a large one gets fewer.
    const double affordable =
        budget.paths_in_long_pass / (network.two_step_paths() + 20.0 * network.arc_count());
    const auto most = static_cast<double>(
        layout.serves_all_layers ? budget.rehearsals_for_all_layers : most_folds);
    return {fold_fraction, static_cast<std::size_t>(std::clamp(affordable, 1.0, most)),
            budget.fitted_links};
}

} // namespace

FeatureTable make_feature_table(const Problem &problem, const FeatureLayout &layout) {
    const Folds folds(problem, targets_served(problem, layout), affordable_plan(problem, layout));
    FeatureTable table;
    std::size_t hidden = 0;
    std::size_t kept = 0;
    folds.for_each([&](const Fold &fold) {
        if (FoldRows(fold, layout, table).add()) {
            hidden += fold.split.hidden.size() + fold.split.cold_links;
            kept += fold.split.training.link_count(fold.problem.target);
        }
    });
    if (std::ranges::none_of(table.rows, &FeatureTable::Row::is_link)) {
        throw Untestable("it has no hidden link, or no unlinked pair, to learn from");
    }
    const auto &rehearsals = folds.rehearsals();
    table.hidden_share = rehearsals
                             ? rehearsals->stretch
                             : static_cast<double>(hidden) / static_cast<double>(hidden + kept);
    table.span = rehearsals ? rehearsals->span : NAN;
    return table;
}

} // namespace linkplex::detail
