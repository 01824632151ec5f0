#include "evaluate/rolling.hpp"

#include "evaluate/leaks.hpp"
#include "evaluate/measurement.hpp"
#include "evaluate/test_links.hpp"
#include "network/indexing.hpp"
#include "options/spelling.hpp"
#include "problem/side_by_side.hpp"
#include "problem/temporal.hpp"
#include "read/text/times.hpp"
#include "runtime/progress.hpp"

#include <map>

namespace linkplex::detail {
namespace {

/// However few links a step has, they are ranked against so many draws of non-links.
constexpr std::size_t fewest_draws_in_step = 240;

/// Those that hold a row. `times` are sorted, and none is before the start.
std::vector<TimeWindow> steps_from(double start, double length, std::span<const double> times,
                                   std::size_t most) {
    std::vector<TimeWindow> steps;
    for (const double time : times) {
        if (!steps.empty() && time < steps.back().end) {
            continue;
        }
        // The nudge keeps 0.3 / 0.1 from rounding down to 2.
        const double number = std::floor((time - start) / length + 1e-9);
        const double end = start + length * (number + 1 - 1e-9);
        if (steps.size() == most || !(end > time)) {
            fail("the test would take more than ", most, " steps; give ", spelled("every"),
                 " a longer span");
        }
        steps.push_back({std::min(time, start + length * number), end});
    }
    return steps;
}

/// One target and method, from its fit to its last step.
class RollingTest {
public:
    RollingTest(const Problem &problem, const Snapshot &past) : problem_(problem) {
        try {
            warn_of_flattering_network(problem);
            parameters_ = Predictor::fit_method(problem.trained_on(past), FitFor::test).parameters;
        } catch (const Untestable &) {
            failure_ = std::current_exception();
        } catch (const Unsuitable &) {
            failure_ = std::current_exception();
        }
    }

    /// All steps and layers together have `all_rows`, and share one sample of non-links.
    void take_step(const Snapshot &past, TimeWindow window, std::size_t all_rows, WithRanks ranks) {
        const Buffer<double> &times = problem_.training().shape().history[problem_.target].times;
        if (failure_ || std::ranges::none_of(times, [&](double time) {
                return time >= window.start && time < window.end;
            })) {
            return;
        }
        const Split split = split_at_window(problem_, past, window);
        cold_links_ += static_cast<double>(split.cold_links);
        Problem known = problem_.trained_on(split.training);
        WorkBudget &budget = known.budget;
        budget.fewest_estimate_pairs = budget.most_estimate_pairs = std::max(
            fewest_draws_in_step, budget.most_estimate_pairs / 2 * split.hidden.size() / all_rows);
        const double share =
            static_cast<double>(split.hidden.size()) / static_cast<double>(all_rows);
        budget.share_of_test = share;
        if (budget.ranked_links < SIZE_MAX) {
            budget.ranked_links = std::max(
                budget.fewest_ranked_links,
                static_cast<std::size_t>(share * static_cast<double>(budget.ranked_links)));
        }
        try {
            const MutedNotes muted;
            const std::vector<Pair> links = selected_links(known, split.hidden);
            steps_.push_back(rank_links(Predictor(known, parameters_), links, {}, ranks));
            const Metrics &mean = steps_.back().mean;
            figures_.push_back(
                {window.start,
                 {mean.positives, mean.auc, mean.precision, steps_.back().ranks.mrr}});
            steps_.back().curve.resize(steps_.size() == 1 ? steps_.back().curve.size() : 0);
        } catch (const Untestable &) {
            // The step has no test link for this layer.
            return;
        } catch (const Unsuitable &) {
            failure_ = std::current_exception();
        }
    }

    [[nodiscard]] RolledTest result() const {
        if (failure_ || steps_.empty()) {
            return {{},
                    failure_ ? failure_
                             : std::make_exception_ptr(
                                   Untestable(problem_.untestable("no step has a test link")))};
        }
        Evaluation all = sum_of_tests(steps_);
        all.cold_links = cold_links_;
        all.steps = figures_;
        return {all};
    }

private:
    const Problem &problem_;
    SharedParameters parameters_;
    std::exception_ptr failure_;
    std::vector<Evaluation> steps_;
    std::vector<TestStep> figures_;
    double cold_links_ = 0;
};

void note_steps(const Problem &problem, double start, std::size_t steps) {
    const bool dated = problem.network.dated;
    note("testing ", counted(steps, "step"), " from ", time_text(start, dated), " on",
         problem.options.recurring ? ""
                                   : concat(", on new links alone; ", spelled("recurring"),
                                            " adds those that happen again"));
    if (cold_of(problem.options) == Cold::keep) {
        note("nodes are candidates before their first row, which tells that they will have one, "
             "and flatters the figures of a sparse network");
    }
    if (problem.options.repeats > 1) {
        note("the steps are taken once, whatever the repeats");
    }
}

void note_cold_links_of_steps(std::span<const Problem> problems,
                              std::span<const RolledTest> results) {
    // All methods of a target lose the same links.
    std::map<Layer, double> by_target;
    for (std::size_t i = 0; i < problems.size(); ++i) {
        double &links = by_target[problems[i].target];
        links = std::max(links, results[i].evaluation.cold_links);
    }
    double all = 0;
    for (const auto &[target, links] : by_target) {
        all += links;
    }
    if (all > 0) {
        note("left out ", counted(static_cast<std::size_t>(all), "test link"),
             " for an end with no earlier row; ", spelled("cold", "keep"), " ranks them too");
    }
}

} // namespace

std::vector<RolledTest> evaluate_rolling(std::span<const Problem> problems, WithRanks ranks) {
    const Problem &any = problems.front();
    const double start = naming_layer(any, [&] { return split_time(any); });
    std::vector<double> times = row_times(any.training());
    times.erase(times.begin(), std::ranges::lower_bound(times, start));
    const std::vector<TimeWindow> windows =
        steps_from(start, any.options.every.value_or(1), times, any.budget.most_steps);
    note_steps(any, start, windows.size());

    Steps progress(windows.size() + 1, 2 * static_cast<double>(windows.size()));
    progress.begin_next(static_cast<double>(windows.size()));
    std::vector<RollingTest> tests;
    tests.reserve(problems.size());
    for (const Snapshot past = network_before(any.training(), start);
         const Problem &problem : problems) {
        tests.emplace_back(problem, past);
    }
    for (const TimeWindow window : windows) {
        progress.begin_next();
        const Snapshot past = network_before(any.training(), window.start);
        const auto take_step = [&](RollingTest &test) {
            test.take_step(past, window, times.size(), ranks);
        };
        if (go_side_by_side(any.training(), any.budget, tests.size())) {
            run_side_by_side(tests.size(), nullptr, [&](std::size_t i) { take_step(tests[i]); });
        } else {
            std::ranges::for_each(tests, take_step);
        }
    }
    std::vector<RolledTest> results(tests.size());
    std::ranges::transform(tests, results.begin(), &RollingTest::result);
    note_cold_links_of_steps(problems, results);
    if (std::ranges::any_of(results, [](auto &own) { return own.evaluation.auc_error > 0; })) {
        note("the figures of each step are estimated from samples; auc_error is their standard "
             "error, and ",
             spelled("exact"), " scores all pairs");
    }
    return results;
}

} // namespace linkplex::detail
