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
using Splits = std::vector<std::function<Split()>>;

/// What a protocol hides. All that fitting and testing must know of it follows from this.
enum class Hidden {
    /// Links of the target, which other layers may still show.
    links,
    /// Pairs that no layer shows. A model that looked at a pair's other links would learn the
    /// protocol instead of the network.
    pairs,
    /// Nodes with all their links. Only their pairs are tested.
    nodes,
    /// All rows from some time on. There is one split, whose training links are indexed on their
    /// own.
    future
};

/// Among what it draws them.
enum class Pool { target_links, exclusive_links, links_of_any_layer };

/// With fewer exclusive links than this, ordinary ones stand in for them in validation.
inline constexpr std::size_t min_exclusive_links = 20;

/// A protocol. Its functions throw Untestable if there is nothing to hide.
struct Splitter {
    Hidden hidden;
    Split (*test)(const Problem &);
    Splits (*validation)(const Problem &, FoldPlan);
    Pool pool = Pool::target_links;
    /// The defaults of these options.
    Cold cold = Cold::drop;
    DegreeRule degree_rule = DegreeRule::floor;
    void (*adjust_budget)(WorkBudget &) = [](WorkBudget &) {};
};

const Splitter &splitter_of(const Options &options);

inline bool hides(const Options &options, Hidden what) {
    return splitter_of(options).hidden == what;
}

/// For the two that are tested in a way of their own: `paper` and `rolling`.
inline bool follows(const Options &options, Protocol protocol) {
    return protocol_of(options) == protocol;
}

/// It has at least one hidden link.
Split test_split(const Problem &problem);

/// Nodes are ordered by a degree that counts hidden links. This takes that trace of them away, for
/// a fit that samples by that order.
Split without_traces(const Problem &problem, const Split &split);

inline Splits validation_splits(const Problem &problem, FoldPlan plan) {
    return splitter_of(problem.options).validation(problem, plan);
}

/// The folds that weights are chosen on.
Splits tuning_splits(const Problem &problem, FoldPlan plan);

/// Rounded down.
std::size_t share_of(std::size_t links, double fraction);

/// How many of the target's links a fraction hides.
std::size_t hidden_count(const Problem &problem, double fraction);

/// Leaves out, and counts, those `hidden` links that are no candidates any more.
Split make_split(const Problem &problem, Snapshot training, std::vector<Pair> hidden);

Split newcomers_test(const Problem &problem);
Splits newcomers_splits(const Problem &problem, FoldPlan plan);

} // namespace linkplex::detail
