// What a method must provide, and the loop that feeds its rows to a consumer.
#pragma once

#include "network/snapshot.hpp"
#include "problem/pair_space.hpp"
#include "runtime/kept.hpp"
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
    End as;                      ///< which end of its pairs u is
    const PairSpace &space;
};

/// Adds one node's scores to an empty row. Each worker has its own, which may keep scratch space.
using RowFiller = std::function<void(const RowRequest &, Row &)>;

/// Takes a score, and the number of pairs that have it.
using Tally = std::function<void(double, double)>;
using RowTallier = std::function<void(Node, const Tally &)>;

struct LinkQuery;

/// A score on the pairs of one snapshot, which must outlive it.
class Scorer {
public:
    explicit Scorer(const Snapshot &network, bool ordered = false)
        : network_(network), ordered_(ordered) {}
    virtual ~Scorer() = default;
    Scorer(const Scorer &) = delete;
    Scorer &operator=(const Scorer &) = delete;

    [[nodiscard]] const Snapshot &network() const { return network_; }
    /// For a snapshot that was made for this scorer alone.
    void own_network(std::unique_ptr<const Snapshot> network) { owned_ = std::move(network); }
    /// Whether (u, v) and (v, u) may score differently.
    [[nodiscard]] bool ordered() const { return ordered_; }

    [[nodiscard]] virtual RowFiller row_filler() const = 0;

    /// Those of earlier scans.
    [[nodiscard]] const Spares<RowFiller> &spare_fillers() const { return spare_fillers_; }

    /// By default, reads each pair from the row that lists it.
    [[nodiscard]] virtual std::vector<double> score_pairs(std::span<const Pair> pairs) const;

    /// False only if no pair with the source `u` can score this much, so that its row can be
    /// skipped.
    [[nodiscard]] virtual bool may_reach(Node /*u*/, double /*score*/) const { return true; }

    /// Throws Unsuitable if this many rows would take too long.
    virtual void check_affordable(std::size_t /*rows*/) const {}

    /// The work of a row, in any unit. It only serves to tell the time left.
    [[nodiscard]] virtual double row_work(Node /*u*/, bool /*earlier_only*/) const { return 1; }

    /// For a method whose rows are dense, roughly the seconds that each takes on two cores, by a
    /// formula. Where many rows would take long, metrics come from a sample.
    [[nodiscard]] virtual double row_seconds(const PairSpace & /*space*/) const { return 0; }
    /// For a method whose pairs cost as much as their rows, a quicker form that is right to a few
    /// digits; else null.
    [[nodiscard]] virtual std::unique_ptr<Scorer> rough() const { return nullptr; }
    /// A scorer whose rows hold only the pairs that are likely to answer the query, or null.
    [[nodiscard]] virtual std::shared_ptr<const Scorer>
    shortlist(const LinkQuery & /*query*/) const {
        return nullptr;
    }

    /// For a method whose scores fall into few classes: calls `tally(score, pairs)` to cover all
    /// pairs of the space, linked or not, and returns true.
    [[nodiscard]] virtual bool tally_all_pairs(const PairSpace & /*space*/,
                                               const Tally & /*tally*/) const {
        return false;
    }
    /// For such a method, the same for all partners of one node, itself included; else empty.
    [[nodiscard]] virtual RowTallier row_tallier(const PairSpace & /*space*/, End /*as*/) const {
        return {};
    }

private:
    const Snapshot &network_;
    std::unique_ptr<const Snapshot> owned_;
    bool ordered_;
    Spares<RowFiller> spare_fillers_;
};

/// The pairs of a space that a scan leaves out because they are linked.
enum class Excluded { nothing, target_links, all_links };

inline Excluded excluded_for(Candidates candidates) {
    return candidates == Candidates::all ? Excluded::target_links : Excluded::all_links;
}

inline bool is_excluded(const PairSpace &space, Excluded excluded, Arc arc) {
    return excluded == Excluded::all_links
               ? space.layers_linking(arc) > 0
               : excluded == Excluded::target_links && space.is_taken(arc);
}

enum class Reach {
    each_pair_once, ///< all sources' rows together meet each pair once
    all_partners,
};

struct RowScan {
    const PairSpace &space;
    std::span<const Node> rows;
    Reach reach;
    Excluded excluded = Excluded::target_links;
    End as = End::source;
    std::size_t best = std::numeric_limits<std::size_t>::max();
    /// Scores below this are of no use. It may rise during the scan, and applies to sources' rows.
    const std::atomic<double> *least = nullptr;
};

/// Calls `consume(chunk, i, row)` on several threads with the scores of each `scan.rows[i]`.
void scan_rows(const Scorer &scorer, const RowScan &scan,
               const std::function<void(Chunk, std::size_t, Row &)> &consume);

/// The positions of some pairs, grouped by one of their two nodes.
struct PairGroups {
    std::vector<Node> nodes;
    std::vector<std::size_t> first; ///< by group, and one past the last
    std::vector<std::size_t> positions;

    PairGroups(std::span<const Pair> pairs, End by);

    [[nodiscard]] std::span<const std::size_t> operator[](std::size_t group) const {
        return std::span(positions).subspan(first[group], first[group + 1] - first[group]);
    }
    /// Empty if the node has no group.
    [[nodiscard]] std::span<const std::size_t> of(Node node) const;
};

} // namespace linkplex::detail
