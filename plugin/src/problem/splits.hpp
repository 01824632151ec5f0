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
    /// The links from some sources. Only their pairs are tested.
    rows,
    /// All rows from some time on. There is one split, whose training links are indexed on their
    /// own.
    future
};

/// Among what it draws them.
enum class Pool { target_links, exclusive_links, links_of_any_layer };

/// With fewer exclusive links than this, ordinary ones stand in for them in validation.
inline constexpr std::size_t min_exclusive_links = 20;

/// The pairs outside the unknown rows, less those of cold nodes.
PairSpace known_pairs(const Problem &problem);

/// A protocol. Its functions throw Untestable if there is nothing to hide.
struct Splitter {
    Hidden hidden;
    Split (*test)(const Problem &);
    Splits (*validation)(const Problem &, FoldPlan);
    /// So many tests, which together hide everything once. Null if the protocol has one split only.
    Splits (*partition)(const Problem &, std::size_t) = nullptr;
    PairSpace (*tested)(const Problem &) = known_pairs;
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

/// So many parts, whose sizes differ by one at most. `hide(items)` makes the split of each.
template <class Item, class Hide>
Splits in_equal_folds(const std::vector<Item> &items, std::size_t count, const char *noun,
                      Hide hide) {
    if (items.size() < count) {
        throw Untestable(
            concat("it has only ", counted(items.size(), noun), " for ", count, " folds"));
    }
    Splits folds;
    for (std::size_t i = 0; i < count; ++i) {
        const auto at = [&](std::size_t fold) {
            return items.begin() + static_cast<std::ptrdiff_t>(fold * items.size() / count);
        };
        folds.emplace_back([hide, own = std::vector(at(i), at(i + 1))] { return hide(own); });
    }
    return folds;
}

/// Calls `visit(problem, number)` for each split of a test, counted from 0: each fold of each
/// repeat.
void for_each_test(Problem problem, const std::function<void(const Problem &, std::size_t)> &visit);

} // namespace linkplex::detail
