#include "problem/temporal.hpp"

#include "network/indexing.hpp"
#include "network/timeline.hpp"
#include "runtime/random_draws.hpp"

namespace linkplex::detail {
namespace {

/// An earlier cut would leave a network too unlike the one that is scored.
constexpr double largest_validation_share = 0.5;
/// Windows that would hold fewer links than this together are stretched.
constexpr double fewest_rehearsed_links = 300;

/// The time of each of the target's links, which is that of its first row, in rising order. Links
/// that have a row without a time come first. Where links recur, each row is one.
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
        if (i == 0 || problem.options.recurring || timed[i].first != timed[i - 1].first) {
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
    return split_at_window(problem, network_before(problem.training(), time), {time});
}

/// Of a number of times, the fraction; but one at least.
std::size_t later_count(std::size_t times, double fraction) {
    return std::clamp<std::size_t>(share_of(times, fraction), 1, times);
}

std::size_t later_links(const Problem &problem, const std::vector<double> &times, double fraction) {
    return problem.options.recurring ? later_count(times.size(), fraction)
                                     : hidden_count(problem, fraction);
}

double times_in(const std::vector<double> &times, TimeWindow window) {
    return static_cast<double>(std::ranges::lower_bound(times, window.end) -
                               std::ranges::lower_bound(times, window.start));
}

/// Each holds the fraction of the links that a test would, and they may overlap.
Rehearsals rehearsals_by_count(const std::vector<double> &times, double now, double fraction,
                               FoldPlan plan) {
    const auto leaving = [&](double share) {
        return time_leaving(times, later_count(times.size(), share));
    };
    Rehearsals own{{{leaving(fraction), now}}, now - leaving(fraction)};
    const double step = (largest_validation_share - fraction) / static_cast<double>(plan.max_folds);
    for (std::size_t fold = 1; fold < plan.max_folds && step > 0; ++fold) {
        const double later = step * static_cast<double>(fold);
        if (const TimeWindow window{leaving(later + fraction), leaving(later)};
            window.start < std::min(window.end, own.windows.back().start)) {
            own.windows.push_back(window);
        }
    }
    return own;
}

/// Whole spans before now, spread over the later half of the links.
Rehearsals rehearsals_by_span(const std::vector<double> &times, double now, double span,
                              FoldPlan plan) {
    const double earliest =
        time_leaving(times, later_count(times.size(), largest_validation_share));
    const double spans = std::max(1.0, std::floor((now - earliest) / span + 1e-6));
    const double links_in_span = times_in(times, {earliest, now}) / spans;
    const auto folds = static_cast<double>(plan.max_folds);
    Rehearsals own{{},
                   span,
                   std::clamp(std::floor(fewest_rehearsed_links / folds / links_in_span), 1.0,
                              std::max(1.0, std::floor(spans / folds)))};
    const double stride = std::max(own.stretch, std::floor(spans / folds));
    for (std::size_t fold = 0; fold < plan.max_folds; ++fold) {
        const double later = stride * static_cast<double>(fold);
        if (const TimeWindow window{now - span * (later + own.stretch), now - span * later};
            later < spans && window.start > times.front()) {
            own.windows.push_back(window);
        }
    }
    return own;
}

} // namespace

std::vector<double> row_times(const Snapshot &network) {
    std::vector<double> times = known_times(network);
    std::ranges::sort(times);
    return times;
}

Split split_at_window(const Problem &problem, Snapshot past, TimeWindow window) {
    const PairSpace before = problem.trained_on(past).all_pairs();
    const LayerRows &rows = problem.training().shape().history[problem.target];
    std::vector<Pair> later;
    for (std::size_t row = 0; row < rows.times.size(); ++row) {
        if (rows.times[row] >= window.start && rows.times[row] < window.end) {
            const Pair link = before.canonical(past.nodes_of(rows.ends[row]));
            if (link.u != link.v && !before.is_taken(link)) {
                later.push_back(link);
            }
        }
    }
    const RandomDraws random(problem.options.seed, RandomDraws::Purpose::test);
    std::ranges::sort(
        later, {}, [&](Pair link) { return random.bits(std::uint64_t{link.u} << 32U | link.v); });
    later.erase(std::unique(later.begin(), later.end()), later.end());
    return make_split(problem, std::move(past), std::move(later));
}

Rehearsals plan_rehearsals(const Problem &problem, FoldPlan plan, bool of_all_layers) {
    const std::vector<double> times =
        of_all_layers ? row_times(problem.training()) : link_times(problem);
    if (times.empty()) {
        throw Untestable("its links have no times to split at");
    }
    const double now = present_of(problem.training());
    const auto span = problem.options.every;
    Rehearsals own = span ? rehearsals_by_span(times, now, *span, plan)
                          : rehearsals_by_count(times, now, problem.options.fraction, plan);
    std::erase_if(own.windows, [&](TimeWindow window) {
        const bool is_spare = own.links >= static_cast<double>(plan.links_wanted);
        own.links += is_spare ? 0 : times_in(times, window);
        return is_spare;
    });
    if (own.links == 0) {
        throw Untestable("its past is too short for a span of that length");
    }
    return own;
}

double split_time(const Problem &problem) {
    if (follows(problem.options, Protocol::rolling)) {
        // All layers take the same steps.
        const std::vector<double> all = row_times(problem.training());
        const double time =
            problem.options.split_at
                ? *problem.options.split_at
                : time_leaving(all, later_count(all.size(), problem.options.fraction));
        if (!(time > all.front() && time <= all.back())) {
            throw Untestable(time > all.back() ? "no row is from that time on"
                                               : "no row is before that time");
        }
        return time;
    }
    const std::vector<double> times = link_times(problem);
    const auto given = problem.options.split_at;
    if (given && !(*given > times.front() && *given <= times.back())) {
        throw Untestable(*given > times.back() ? "it has no new link from that time on"
                                               : "it has no link before that time");
    }
    return given ? *given
                 : time_leaving(times, later_links(problem, times, problem.options.fraction));
}

Split temporal_test(const Problem &problem) {
    return cut_at(problem, split_time(problem));
}

Splits temporal_splits(const Problem &problem, FoldPlan plan) {
    const std::vector<double> times = link_times(problem);
    const std::size_t step = later_links(problem, times, plan.fraction);
    Splits folds;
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
