// The partners that attributes bring into a node's shortlist.
#pragma once

#include "methods/learned/attributes/profiles.hpp"
#include "network/snapshot.hpp"

namespace linkplex::detail {

struct FeatureContext;

/// What all workers share.
struct ProposalTables {
    explicit ProposalTables(const FeatureContext &context);
    /// The one that the context keeps. It must not be first asked for by a worker.
    static const ProposalTables &of(const FeatureContext &context);

    const Snapshot &network;
    /// One for each attribute that is a profile and, if there are newcomers, one for all columns.
    std::vector<std::shared_ptr<const Profiles>> profiles;
    std::vector<std::shared_ptr<const Lookalikes>> lookalikes;
};

/// One worker's scratch space.
class Proposals {
public:
    explicit Proposals(const ProposalTables &tables);

    /// Adds a node's look-alikes, some of them twice. A newcomer has nothing else to search from,
    /// so it gets at least `nominees` of them, and their neighbours.
    void add(Node node, std::size_t nominees, std::vector<Node> &partners);

private:
    const ProposalTables &tables_;
    std::vector<ProfileSearch> searches_;
};

} // namespace linkplex::detail
