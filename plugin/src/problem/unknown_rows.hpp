// The nodes whose links in the target layer were not observed, and the pairs that this leaves
// unknown.
#pragma once

#include "problem/pair_space.hpp"

namespace linkplex::detail {

class UnknownRows {
public:
    /// Those that the network marks. Under `rows`, also the sources without a link in the target.
    /// Under `respondents`, if the network marks none, those without an outgoing link in any layer.
    UnknownRows(const PairSpace &space, std::optional<Protocol> rule);

    explicit operator bool() const { return !by_node_.empty(); }
    [[nodiscard]] bool has(Node node) const { return !by_node_.empty() && by_node_[node]; }
    /// An ordered pair is unknown if its source's row is. Any other is unknown if neither end
    /// responded; but under `rows`, if either end has no link.
    [[nodiscard]] bool leave_unknown(bool source, bool target) const {
        return ordered_ ? source : (either_end_ ? source || target : source && target);
    }
    [[nodiscard]] bool hold(Pair pair) const { return leave_unknown(has(pair.u), has(pair.v)); }

    /// The pairs of a space that are unknown, or those that are not.
    [[nodiscard]] PairSpace part_of(const PairSpace &space, bool unknown) const;

private:
    std::vector<bool> by_node_;
    bool ordered_;
    bool either_end_;
};

bool has_outgoing_link(const Snapshot &network, Node node);

} // namespace linkplex::detail
