// The scores of one node against the others, summed in place.
#pragma once

#include "network/topology.hpp"

#include <bit>
#include <cmath>
#include <limits>
#include <span>
#include <utility>

namespace linkplex::detail {

/// A sparse accumulator: a dense array, and the list of its non-zero entries. Using it costs time
/// in proportion to the entries touched, never to the number of nodes.
class Row {
public:
    explicit Row(Node node_count) : scores_(node_count, 0), touched_(node_count + 1) {}

    /// A blocked node is never listed: its score is NaN, so it never looks new.
    void block(Node v) {
        if (!blocked(v)) {
            block_for_good(v);
            blocked_.push_back(v);
        }
    }
    /// The same, but emptying the row does not undo it.
    void block_for_good(Node v) { scores_[v] = std::numeric_limits<double>::quiet_NaN(); }
    [[nodiscard]] bool blocked(Node v) const { return std::isnan(scores_[v]); }

    /// Adds `factor * weights[i]` to the score of `nodes[i]`. A node's terms must share one sign.
    void scatter(std::span<const Node> nodes, const double *weights, double factor) {
        double *scores = scores_.data();
        Node *next = touched_.data() + count_;
        for (std::size_t i = 0; i < nodes.size(); ++i) {
            const Node v = nodes[i];
            const double before = scores[v];
            const double after = before + factor * weights[i];
            scores[v] = after;
            // Whether an entry is new is a coin toss, so this must not be a branch.
            *next = v;
            next += static_cast<int>(is_zero(before)) & static_cast<int>(!is_zero(after));
        }
        count_ = static_cast<std::size_t>(next - touched_.data());
    }

    void add(Node v, double score) { scatter({&v, 1}, &score, 1); }

    [[nodiscard]] std::span<const Node> nodes() const { return {touched_.data(), count_}; }
    double &operator[](Node v) { return scores_[v]; }

    /// Calls `visit(v, score)` for each non-zero entry, and leaves the row empty.
    template <class Visit>
    void drain(Visit visit) {
        double *scores = scores_.data();
        for (const Node v : nodes()) {
            visit(v, std::exchange(scores[v], 0));
        }
        for (const Node v : blocked_) {
            scores[v] = 0;
        }
        blocked_.clear();
        count_ = 0;
    }

    void clear() {
        drain([](Node, double) {});
    }

private:
    static bool is_zero(double score) { return std::bit_cast<std::uint64_t>(score) == 0; }

    Buffer<double> scores_;
    Buffer<Node> touched_;
    std::size_t count_ = 0;
    std::vector<Node> blocked_;
};

} // namespace linkplex::detail
