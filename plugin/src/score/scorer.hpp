// What a method must provide, and the loop that feeds its rows to a consumer.
#pragma once

#include "network/snapshot.hpp"
#include "problem/pair_space.hpp"
#include "runtime/parallel.hpp"
#include "score/row.hpp"

#include <linkplex/options.hpp>

#include <atomic>
#include <functional>
#include <limits>
#include <memory>
#include <span>
#include <vector>

namespace linkplex::detail {

struct ScoredPair {
    Pair pair;
    double score;
};

inline constexpr std::size_t rows_per_batch = 8;

struct RowRequest {
    Node u;
    Node end;                    ///< only nodes before this are wanted: u itself, or the node count
    std::size_t best;            ///< only this many of the best are wanted
    std::span<const Node> batch; ///< holds u; for methods that gain from doing rows together
    double least;                ///< a score below this may be left out, or left lower still
};

/// Adds one node's scores to an empty row. Each worker has its own, which may keep scratch space.
using RowFiller = std::function<void(const RowRequest &, Row &)>;

struct LinkQuery;

/// A symmetric score on the pairs of one snapshot, which must outlive it.
class Scorer {
public:
    explicit Scorer(const Snapshot &network) : network_(network) {}
    virtual ~Scorer() = default;
    Scorer(const Scorer &) = delete;
    Scorer &operator=(const Scorer &) = delete;

    [[nodiscard]] const Snapshot &network() const { return network_; }

    [[nodiscard]] virtual RowFiller row_filler() const = 0;

    /// By default, reads each pair from the row of its later node.
    [[nodiscard]] virtual std::vector<double> score_pairs(std::span<const Pair> pairs) const;

    /// False only if no pair of `u` can score this much, so that its row can be skipped.
    [[nodiscard]] virtual bool may_reach(Node /*u*/, double /*score*/) const { return true; }

    /// Throws TooLarge if this many rows would take too long.
    virtual void check_affordable(std::size_t /*rows*/) const {}

    /// False if this many rows would take too long, but given pairs can still be scored. The best
    /// links then come from shortlist(), and metrics from a sample.
    [[nodiscard]] virtual bool scores_whole_rows(std::size_t /*rows*/) const { return true; }
    [[nodiscard]] virtual std::vector<Pair> shortlist(const LinkQuery & /*query*/) const {
        return {};
    }

    /// For a method whose scores fall into few classes: calls `tally(score, pairs)` to cover all
    /// pairs, linked or not, and returns true.
    virtual bool tally_all_pairs(const std::function<void(double, double)> & /*tally*/) const {
        return false;
    }

private:
    const Snapshot &network_;
};

/// The pairs that are not yet links.
struct Missing {
    Layer target;
    Candidates candidates = Candidates::all;

    [[nodiscard]] bool excludes(const Snapshot &network, Arc arc) const {
        return candidates == Candidates::all ? network.in_layer(arc, target)
                                             : network.multiplicity(arc) > 0;
    }
};

/// Excludes no pair.
inline constexpr Missing any_pair{no_layer - 1};

enum class Reach {
    earlier, ///< nodes before the row's own, so that all rows together meet each pair once
    all,
};

struct RowScan {
    std::span<const Node> rows;
    Reach reach;
    Missing missing;
    std::size_t best = std::numeric_limits<std::size_t>::max();
    /// Scores below this are of no use. It may rise during the scan.
    const std::atomic<double> *least = nullptr;
    /// The candidates; all pairs if null.
    const PairSpace *space = nullptr;
};

/// Calls `consume(chunk, i, row)` on several threads with the scores of each `scan.rows[i]`.
void scan_rows(const Scorer &scorer, const RowScan &scan,
               const std::function<void(Chunk, std::size_t, Row &)> &consume);

std::vector<Node> all_nodes(const Snapshot &network);

/// The positions of some pairs, grouped by one of their two nodes.
struct PairGroups {
    std::vector<Node> nodes;
    std::vector<std::size_t> first; ///< by group, and one past the last
    std::vector<std::size_t> positions;

    enum class By { earlier_node, later_node };
    PairGroups(std::span<const Pair> pairs, By by);

    [[nodiscard]] std::span<const std::size_t> operator[](std::size_t group) const {
        return std::span(positions).subspan(first[group], first[group + 1] - first[group]);
    }
};

} // namespace linkplex::detail
