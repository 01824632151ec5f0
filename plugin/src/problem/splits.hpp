// Which links are hidden, for tests and for validation alike.
#pragma once

#include "problem/problem.hpp"

namespace linkplex::detail {

struct Split {
    Snapshot training;
    /// Canonical pairs of the training snapshot, in random order, less the cold links.
    std::vector<Pair> hidden;
    std::size_t cold_links = 0;
};

/// As many folds, each of this fraction of the layer, as it takes to hide the links wanted.
struct FoldPlan {
    double fraction;
    std::size_t max_folds;
    std::size_t links_wanted;
};

/// Each makes a split on request, because splits are large. One may be left with no hidden link.
using Folds = std::vector<std::function<Split()>>;

/// A protocol. Its functions throw Untestable if there is nothing to hide.
struct Splitter {
    Split (*test)(const Problem &);
    Folds (*folds)(const Problem &, FoldPlan);
    /// Whether a hidden link may be seen in other layers. If not, a model that looks there would
    /// learn the protocol instead of the network.
    bool leaves_other_layers = false;
    /// Whether it needs times. It then has one split, whose training links are indexed on their
    /// own.
    bool splits_by_time = false;
    /// Whether the test goes on from there in steps.
    bool rolls = false;
    /// Whether weights are chosen on the test links, once for each metric, which is optimistic.
    bool tunes_on_test_links = false;
    /// Whether it hides nodes, and tests only their pairs.
    bool tests_newcomers = false;
    /// The defaults of these options.
    Cold cold = Cold::drop;
    DegreeRule degree_rule = DegreeRule::floor;
    void (*adjust_budget)(WorkBudget &) = [](WorkBudget &) {};
};

const Splitter &splitter_of(const Options &options);

/// It has at least one hidden link.
Split test_split(const Problem &problem);

/// Nodes are ordered by a degree that counts hidden links. This takes that trace of them away, for
/// a fit that samples by that order.
Split without_traces(const Problem &problem, const Split &split);

inline Folds validation_folds(const Problem &problem, FoldPlan plan) {
    return splitter_of(problem.options).folds(problem, plan);
}

/// The folds that weights are chosen on.
Folds tuning_folds(const Problem &problem, FoldPlan plan);

/// Rounded down.
std::size_t share_of(std::size_t links, double fraction);

/// How many of the target's links a fraction hides.
std::size_t hidden_count(const Problem &problem, double fraction);

/// Leaves out, and counts, those `hidden` links that are no candidates any more.
Split make_split(const Problem &problem, Snapshot training, std::vector<Pair> hidden);

Split newcomers_test(const Problem &problem);
Folds newcomers_folds(const Problem &problem, FoldPlan plan);

} // namespace linkplex::detail
