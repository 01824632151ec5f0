// The temporal protocol: train on the past of all layers, and test on the target's later links.
#include "network/indexing.hpp"
#include "problem/splits.hpp"
#include "runtime/random_draws.hpp"

namespace linkplex::detail {
namespace {

/// An earlier cut would leave a network too unlike the one that is scored.
constexpr double largest_validation_share = 0.5;

/// The time of each of the target's links, which is that of its first row, in rising order. Links
/// that have a row without a time come first.
std::vector<double> link_times(const Problem &problem) {
    const Snapshot &network = problem.training();
    if (network.shape().history.empty() || network.shape().history[problem.target].times.empty()) {
        throw Untestable("its links have no times to split at");
    }
    const LayerRows &rows = network.shape().history[problem.target];
    const PairSpace space = problem.all_pairs();
    std::vector<std::pair<std::uint64_t, double>> timed;
    for (std::size_t row = 0; row < rows.ends.size(); ++row) {
        if (const auto [u, v] = rows.ends[row]; u != v) {
            timed.emplace_back(space.key(space.canonical({network.node_of(u), network.node_of(v)})),
                               std::isnan(rows.times[row]) ? -HUGE_VAL : rows.times[row]);
        }
    }
    std::ranges::sort(timed);
    std::vector<double> times;
    for (std::size_t i = 0; i < timed.size(); ++i) {
        if (i == 0 || timed[i].first != timed[i - 1].first) {
            times.push_back(timed[i].second);
        }
    }
    std::ranges::sort(times);
    return times;
}

/// Links of one time stay together, and the earliest are never hidden.
double time_leaving(const std::vector<double> &times, std::size_t later_links) {
    const auto first_later = std::ranges::upper_bound(times, times.front());
    if (first_later == times.end()) {
        throw Untestable("all its links have the same time");
    }
    return std::max(*first_later, times[times.size() - later_links]);
}

Split cut_at(const Problem &problem, double time) {
    const Snapshot &whole = problem.training();
    Snapshot past = network_before(whole, time);
    const PairSpace before(past, problem.target);
    const PairSpace space = problem.all_pairs();
    std::vector<Pair> later;
    space.for_each_adjacent([&](Pair link, Arc arc) {
        const Pair then = before.canonical(past.nodes_of(whole.ids_of(link)));
        if (space.is_link(arc) && !before.is_link(then)) {
            later.push_back(then);
        }
    });
    const RandomDraws random(problem.options.seed, RandomDraws::Purpose::test);
    std::ranges::sort(
        later, {}, [&](Pair link) { return random.bits(std::uint64_t{link.u} << 32U | link.v); });
    return make_split(problem, std::move(past), std::move(later));
}

} // namespace

double split_time(const Problem &problem) {
    const std::vector<double> times = link_times(problem);
    const auto given = problem.options.split_at;
    if (given && !(*given > times.front() && *given <= times.back())) {
        throw Untestable(*given > times.back() ? "it has no new link from that time on"
                                               : "it has no link before that time");
    }
    return given ? *given : time_leaving(times, hidden_count(problem, problem.options.fraction));
}

Split temporal_test(const Problem &problem) {
    return cut_at(problem, split_time(problem));
}

Folds temporal_folds(const Problem &problem, FoldPlan plan) {
    const std::vector<double> times = link_times(problem);
    const std::size_t step = hidden_count(problem, plan.fraction);
    Folds folds;
    double previous = HUGE_VAL;
    for (std::size_t fold = 1, hidden = 0;
         fold <= plan.max_folds && hidden < plan.links_wanted &&
         (fold == 1 || static_cast<double>(fold) * plan.fraction <= largest_validation_share);
         hidden += step * fold++) {
        if (const double time = time_leaving(times, step * fold);
            time < std::exchange(previous, time)) {
            folds.emplace_back([problem, time] { return cut_at(problem, time); });
        }
    }
    return folds;
}

} // namespace linkplex::detail
