// Splits in time: train on the past of all layers, and test on the target's later links.
#pragma once

#include "problem/splits.hpp"

namespace linkplex::detail {

/// From its start up to, and without, its end.
struct TimeWindow {
    double start;
    double end = HUGE_VAL;
};

/// The given time of the split, or the one that leaves the fraction asked for.
double split_time(const Problem &problem);
Split temporal_test(const Problem &problem);
Splits temporal_splits(const Problem &problem, FoldPlan plan);

/// Hides the candidates that the target links in the window. `past` is the network before it.
Split split_at_window(const Problem &problem, Snapshot past, TimeWindow window);

/// The times of all rows that have one, in rising order.
std::vector<double> row_times(const Snapshot &network);

/// Stretches of the training network's past that are each like the one to be forecast.
struct Rehearsals {
    std::vector<TimeWindow> windows;
    /// What is forecast, and how many times as long the windows are.
    double span;
    double stretch = 1;
    /// About so many links fall into them.
    double links = 0;
};

/// For the target or, if `of_all_layers`, for all. Throws Untestable if there is none.
Rehearsals plan_rehearsals(const Problem &problem, FoldPlan plan, bool of_all_layers);

} // namespace linkplex::detail
