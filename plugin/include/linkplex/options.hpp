// The choices that the functions share. New members are added at the end, with a default.
#pragma once

#include <igraph.h>

#include <cstdint>
#include <optional>
#include <vector>

namespace linkplex {

/// How a shared neighbour of degree k is discounted. The printed ln k is zero at degree 1.
enum class DegreeRule {
    floor, ///< ln max(k, 2)
    shift, ///< ln k within a layer, ln(k + 1) across layers; gives the paper's tables
};

/// The pairs that may be predicted.
enum class Candidates {
    all,      ///< those that the target layer does not link
    unlinked, ///< those that no layer links
};

enum class Method {
#define LINKPLEX_METHOD(name) name,
#include <linkplex/method_list.hpp>
#undef LINKPLEX_METHOD
};

/// Which links of the target layer are hidden, for testing and for validation.
enum class Protocol {
    uniform,     ///< any links
    exclusive,   ///< links that no other layer has
    paper,       ///< as exclusive, with weights chosen on the test links themselves: optimistic
    everywhere,  ///< pairs, from all layers at once
    temporal,    ///< the latest links; all layers are cut at the same time
    newcomers,   ///< nodes with all their links; only the pairs of those nodes are tested
    rolling,     ///< as temporal, in steps of Options::every, each of which knows all earlier rows
    respondents, ///< the outgoing links of some nodes, in all layers; only those rows are tested
    rows, ///< the links of some sources, in the target layer alone; only those rows are tested
    last, ///< each source's latest link
};

/// The non-links that test links are ranked against.
enum class TestNegatives {
    all,
    degree, ///< one for each test link, whose ends have the same degrees
    near,   ///< one for each, from within two steps of its source, or three between two modes
};

enum class Objective { auc, precision };

/// What becomes of the pairs of a node that has no training link, in tests, validation and fitting.
enum class Cold {
    drop, ///< they are neither positives nor negatives
    keep, ///< they count; a node is listed only if it has a link, so this flatters Method::learned
};

/// For the functions of maa.hpp.
struct MaaOptions {
    DegreeRule degree_rule = DegreeRule::floor;
    Candidates candidates = Candidates::all;
    int threads = 0;        ///< 0 for one on each core
    bool both_ways = false; ///< as in Options
};

/// One of `count` shares of the nodes, for work on several machines. The results of
/// predict_links_per_node() for all shards, end to end, are those of a single call. The k best
/// links of all are the k best of the shards' k best.
struct Shard {
    igraph_integer_t index = 1; ///< from 1
    igraph_integer_t count = 1;
};

/// Which of the candidates are listed, or tested. It never changes what is fitted.
struct Selection {
    /// The nodes whose links are wanted. Default: all.
    std::optional<std::vector<igraph_integer_t>> nodes{};
    /// The nodes that may be suggested to them. Default: all.
    std::optional<std::vector<igraph_integer_t>> partners{};
    std::vector<igraph_integer_t> without_partners{};
    /// Layers, such as dislikes. A pair that one of them links is no candidate.
    std::vector<igraph_integer_t> avoid{};
    /// For listing alone. Give all shards one saved model, or the same weights.
    Shard shard{};
    /// For listing alone. A node's links are then those into it, and the partners their sources.
    bool incoming = false;
};

/// For the functions of predict.hpp, evaluate.hpp and tune.hpp.
// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): programs rely on this order.
struct Options {
    /// Where MAA could only give zeros, as between two modes, Method::learned takes its place in
    /// fit_model(), evaluate_links() and evaluate_pairs(), with a warning.
    Method method = Method::maa;
    /// The one layer that a baseline scores on. Default: the aggregate.
    std::optional<igraph_integer_t> layer{};
    /// One weight for each layer, for maa and mkatz. Default: tuned.
    std::vector<igraph_real_t> eta{};
    /// Default: floor, but shift under Protocol::paper.
    std::optional<DegreeRule> degree_rule{};
    /// For katz and mkatz. Default: 0.005, lowered with a warning if the series would diverge.
    std::optional<igraph_real_t> beta{};
    Candidates candidates = Candidates::all;
    /// Default: uniform; respondents where rows are unknown; exclusive for Candidates::unlinked;
    /// and temporal with `recurring`, `every` or a network as of some time. Under temporal and
    /// rolling, Method::learned uses the times.
    std::optional<Protocol> protocol{};
    Objective objective = Objective::auc;
    /// The share of the target layer's links that is hidden.
    igraph_real_t fraction = 0.2;
    /// The step of the grid of weights. Default: a search, but up to three layers 0.01 in
    /// tune_weights() and wherever that is quick.
    std::optional<igraph_real_t> step{};
    std::uint64_t seed = 1;
    /// Evaluations to average. Repeat r, from 0, uses seed + r.
    igraph_integer_t repeats = 1;
    /// Makes evaluate_pairs() leave out test links that the target layer already has, also where
    /// it is given negatives.
    bool drop_known = false;
    int threads = 0; ///< 0 for one on each core
    /// Default: drop, but keep under Protocol::paper.
    std::optional<Cold> cold{};
    /// Makes evaluate_pairs() count such links as hits, also where it is given no negatives.
    bool keep_known = false;
    /// For a network with directed layers, in place of eta: one weight for each arm, at the source
    /// and at the target of a link. Layers come in order, and a directed one has `out` before `in`.
    std::vector<igraph_real_t> eta_source{};
    std::vector<igraph_real_t> eta_target{};
    /// The time from which links are tested under Protocol::temporal. Default: by the fraction.
    std::optional<igraph_real_t> split_at{};
    /// Whether to compute in full what would be estimated, shortlisted or searched for.
    bool exact = false;
    /// Work is refused once its first seconds show that it would take longer; 0 is no limit.
    igraph_real_t max_hours = 0;
    Selection selection{};
    /// Makes an evaluation measure each node's list of this many links too.
    std::optional<igraph_integer_t> per_node{};
    /// Makes the pairs that the target layer links candidates too: they may be linked again.
    bool recurring = false;
    /// The span of time that is forecast, and the step of Protocol::rolling; for dates in seconds.
    /// Default: as long as the last `fraction` of the links took.
    std::optional<igraph_real_t> every{};
    /// Makes a link from v to u count as one of the pair (u, v) too, under Protocol::everywhere and
    /// Protocol::exclusive, for Candidates::unlinked and for Selection::avoid.
    bool both_ways = false;
    /// Makes each repeat hide each link once, in so many splits, instead of a fraction in one.
    std::optional<igraph_integer_t> folds{};
    TestNegatives negatives = TestNegatives::all;
    /// For each, Ranks::hits gets the share of the test links that rank so high.
    std::vector<igraph_integer_t> hits{};
    /// Makes an evaluation keep Ranks::links.
    bool keep_ranks = false;
};

} // namespace linkplex
