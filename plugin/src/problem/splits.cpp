#include "problem/splits.hpp"

#include "network/indexing.hpp"
#include "options/spelling.hpp"
#include "problem/node_splits.hpp"
#include "problem/temporal.hpp"
#include "runtime/parallel.hpp"
#include "runtime/progress.hpp"
#include "runtime/random_draws.hpp"

#include <algorithm>
#include <set>

namespace linkplex::detail {
namespace {

enum class HiddenFrom { target, all_layers };

/// Where a pair is hidden both ways round, one of the two stands for both.
bool is_in_pool(const PairSpace &space, Pool pool, Pair link, Arc arc) {
    if (pool != Pool::links_of_any_layer) {
        return pool == Pool::target_links ? space.is_link(arc) : space.is_exclusive_link(arc);
    }
    const Pair reverse{link.v, link.u};
    const bool reverse_stands_for_it = space.directed() && space.counts_both_ways() &&
                                       space.contains(reverse) &&
                                       space.key(reverse) < space.key(link);
    return space.layers_linking(arc) > 0 && !reverse_stands_for_it;
}

/// The target's links among pairs that were hidden from all layers, each once and in their order.
std::vector<Pair> links_among(const PairSpace &space, std::vector<Pair> pairs) {
    if (space.directed() && space.counts_both_ways()) {
        std::set<Pair> seen;
        for (const auto [u, v] : std::exchange(pairs, {})) {
            if (seen.insert({std::min(u, v), std::max(u, v)}).second) {
                pairs.insert(pairs.end(), {{u, v}, {v, u}});
            }
        }
    }
    std::erase_if(pairs, [&](Pair pair) { return !space.is_link(pair); });
    return pairs;
}

/// Up to `count` links, in an order that depends on the seed and on their node ids alone.
std::vector<Pair> draw_links(const Problem &problem, Pool pool, RandomDraws::Purpose purpose,
                             std::size_t count) {
    const PairSpace space = problem.all_pairs();
    const RandomDraws random(problem.options.seed, purpose);
    Buffer<std::pair<std::uint64_t, Pair>> draws;
    draws.reserve(problem.training().link_count(problem.target));
    space.for_each_adjacent([&](Pair link, Arc arc) {
        if (is_in_pool(space, pool, link, arc)) {
            draws.emplace_back(random.bits(space.key(link)), link);
        }
    });
    std::vector<Pair> links(std::min(count, draws.size()));
    const auto end = draws.begin() + static_cast<std::ptrdiff_t>(links.size());
    const auto lower = [](const auto &a, const auto &b) { return a.first < b.first; };
    std::nth_element(draws.begin(), end, draws.end(), lower);
    check_interruption();
    std::sort(draws.begin(), end, lower);
    std::transform(draws.begin(), end, links.begin(), [](auto draw) { return draw.second; });
    return links;
}

Split hide(const Problem &problem, std::vector<Pair> links, HiddenFrom from) {
    const PairSpace space = problem.all_pairs();
    const Arm target = problem.training().arms().out(problem.target);
    Snapshot training = problem.training().without(links, [&](Arm arm) {
        return from == HiddenFrom::target ? arm == target : space.links_candidate(arm);
    });
    if (from == HiddenFrom::all_layers) {
        links = links_among(space, std::move(links));
    }
    return make_split(problem, std::move(training), std::move(links));
}

/// Disjoint folds of about `size` links, and equal, so that each counts the same.
Splits deal(const Problem &problem, std::span<const Pair> links, std::size_t size,
            HiddenFrom from) {
    const std::size_t count = (links.size() + size - 1) / size;
    size = (links.size() + count - 1) / count;
    Splits folds;
    for (; !links.empty(); links = links.subspan(std::min(size, links.size()))) {
        const auto own = links.first(std::min(size, links.size()));
        folds.emplace_back([problem, from, hidden = std::vector(own.begin(), own.end())] {
            return hide(problem, hidden, from);
        });
    }
    return folds;
}

std::size_t fold_count(FoldPlan plan, std::size_t fold_size) {
    return std::min(plan.max_folds, (plan.links_wanted + fold_size - 1) / fold_size);
}

template <Pool From>
Split random_test(const Problem &problem) {
    std::vector<Pair> links = draw_links(problem, From, RandomDraws::Purpose::test,
                                         hidden_count(problem, problem.options.fraction));
    if (links.empty()) {
        throw Untestable("each of its links is also in another layer; use the uniform protocol");
    }
    return hide(problem, std::move(links), HiddenFrom::target);
}

template <Pool From>
Splits random_splits(const Problem &problem, FoldPlan plan) {
    const std::size_t size = hidden_count(problem, plan.fraction);
    const std::size_t wanted = size * fold_count(plan, size);
    const auto draw = [&](Pool pool) {
        return draw_links(problem, pool, RandomDraws::Purpose::validation, wanted);
    };
    const std::vector<Pair> links = draw(From);
    return links.size() < std::min(min_exclusive_links, wanted) && From == Pool::exclusive_links
               ? deal(problem, draw(Pool::target_links), size, HiddenFrom::all_layers)
               : deal(problem, links, size, HiddenFrom::target);
}

template <Pool From>
Splits links_partition(const Problem &problem, std::size_t count) {
    static constexpr HiddenFrom from =
        From == Pool::links_of_any_layer ? HiddenFrom::all_layers : HiddenFrom::target;
    return in_equal_folds(
        draw_links(problem, From, RandomDraws::Purpose::test, SIZE_MAX), count, "such link",
        [problem](const std::vector<Pair> &links) { return hide(problem, links, from); });
}

template <Pool From>
Splitter splitter_of_links(Hidden hidden) {
    return {hidden, random_test<From>, random_splits<From>, links_partition<From>, known_pairs,
            From};
}

Splits aggregate_splits(const Problem &problem, FoldPlan plan, RandomDraws::Purpose purpose) {
    const std::size_t folds = fold_count(plan, hidden_count(problem, plan.fraction));
    const std::vector<Pair> links =
        draw_links(problem, Pool::links_of_any_layer, purpose, SIZE_MAX);
    const std::size_t size = std::max<std::size_t>(1, share_of(links.size(), plan.fraction));
    return deal(problem, std::span(links).first(std::min(links.size(), folds * size)), size,
                HiddenFrom::all_layers);
}

Split everywhere_test(const Problem &problem) {
    return aggregate_splits(problem, {problem.options.fraction, 1, 1},
                            RandomDraws::Purpose::test)[0]();
}

Splits everywhere_splits(const Problem &problem, FoldPlan plan) {
    return aggregate_splits(problem, plan, RandomDraws::Purpose::validation);
}

/// The paper's figures are never estimated, and its tuning does not depend on `exact`.
void work_as_in_paper(WorkBudget &budget) {
    budget.lift_search_limits();
    budget.paths_for_tuning = WorkBudget().paths_for_tuning;
}

Splitter as_in_paper(Splitter splitter) {
    splitter.cold = Cold::keep;
    splitter.degree_rule = DegreeRule::shift;
    splitter.adjust_budget = work_as_in_paper;
    return splitter;
}

} // namespace

Splits tuning_splits(const Problem &problem, FoldPlan plan) {
    if (!follows(problem.options, Protocol::paper)) {
        return validation_splits(problem, plan);
    }
    note("the paper protocol chooses the weights on the test links, so its figures for them are "
         "optimistic");
    return {[problem] { return test_split(problem); }};
}

const Splitter &splitter_of(const Options &options) {
    // In the order of Protocol.
    static const std::array splitters{
        splitter_of_links<Pool::target_links>(Hidden::links),
        splitter_of_links<Pool::exclusive_links>(Hidden::pairs),
        as_in_paper(splitter_of_links<Pool::exclusive_links>(Hidden::pairs)),
        Splitter{Hidden::pairs, everywhere_test, everywhere_splits,
                 links_partition<Pool::links_of_any_layer>, known_pairs, Pool::links_of_any_layer},
        Splitter{Hidden::future, temporal_test, temporal_splits},
        splitter_of_nodes(Hidden::nodes),
        Splitter{Hidden::future, temporal_test, temporal_splits},
        splitter_of_nodes(Hidden::rows),
        splitter_of_nodes(Hidden::rows),
        Splitter{Hidden::links, latest_links_test, random_splits<Pool::target_links>, nullptr,
                 pairs_of_tested_sources}};
    return splitters.at(static_cast<std::size_t>(protocol_of(options)));
}

Split test_split(const Problem &problem) {
    const Splitter &splitter = splitter_of(problem.options);
    const auto folds = problem.options.folds;
    Split split =
        folds ? splitter.partition(problem, static_cast<std::size_t>(*folds)).at(problem.fold)()
              : splitter.test(problem);
    if (split.hidden.empty()) {
        throw Untestable(split.cold_links == 0
                             ? "none of the hidden pairs is one of its links"
                             : "each hidden link has an end with no other link; " +
                                   spelled("cold", "keep") + " ranks them all the same");
    }
    return split;
}

void for_each_test(Problem problem,
                   const std::function<void(const Problem &, std::size_t)> &visit) {
    const auto folds = static_cast<std::size_t>(problem.options.folds.value_or(1));
    const std::size_t count = folds * static_cast<std::size_t>(problem.options.repeats);
    const std::uint64_t seed = problem.options.seed;
    Steps steps(count, static_cast<double>(count));
    for (std::size_t number = 0; number < count; ++number) {
        steps.begin_next();
        problem.options.seed = seed + number / folds;
        problem.fold = number % folds;
        visit(problem, number);
    }
}

Split without_traces(const Problem &problem, const Split &split) {
    Snapshot training = indexed_anew(split.training);
    std::vector<Pair> hidden;
    for (const auto [u, v] : split.hidden) {
        hidden.push_back(training.nodes_of(split.training.ids_of({u, v})));
    }
    Split own = make_split(problem, std::move(training), std::move(hidden));
    own.cold_links = split.cold_links;
    return own;
}

std::size_t share_of(std::size_t links, double fraction) {
    // The nudge keeps 0.29 * 100 from rounding down to 28.
    return static_cast<std::size_t>(fraction * static_cast<double>(links) * (1 + 1e-14));
}

std::size_t hidden_count(const Problem &problem, double fraction) {
    const std::size_t links = problem.training().link_count(problem.target);
    if (share_of(links, fraction) == 0) {
        throw Untestable(concat("a fraction of ", fraction, " of its ", counted(links, "link"),
                                " is less than one link"));
    }
    return share_of(links, fraction);
}

Split make_split(const Problem &problem, Snapshot training, std::vector<Pair> hidden) {
    Split split{std::move(training), std::move(hidden)};
    const PairSpace space = problem.trained_on(split.training).tested_pairs();
    for (Pair &link : split.hidden) {
        link = space.canonical(link);
    }
    split.cold_links =
        std::erase_if(split.hidden, [&](Pair link) { return !space.contains(link); });
    return split;
}

} // namespace linkplex::detail
