// The partners of a node that are worth a full score. Fitting and serving use the same.
#pragma once

#include "methods/learned/attributes/proposals.hpp"
#include "methods/learned/nearby.hpp"

namespace linkplex::detail {

/// Whose partners are wanted, and among which.
struct Asker {
    const PairSpace &space;
    Node node;
    End as = End::source;
    /// Only the nodes before this.
    Node end = space.network().node_count();
};

/// One worker's scratch space.
class Shortlist {
public:
    explicit Shortlist(const FeatureContext &context);
    /// Makes what all share, which no worker may.
    static void prepare(const FeatureContext &context);

    /// Those that need pass no sieve: the neighbours, taken or not, and those that are alike by
    /// their attributes.
    std::vector<Node> sure_partners(const Asker &asker, std::size_t nominees);
    /// Those, and the near or popular ones that pass the sieve.
    std::vector<Node> partners(const Asker &asker, const Sieve &sieve);

    Nearby &nearby() { return nearby_; }

private:
    const FeatureContext &context_;
    Nearby nearby_;
    std::optional<Proposals> proposals_;
};

} // namespace linkplex::detail
