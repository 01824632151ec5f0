// What a source's peers do, between two modes: the goods of the customers whose baskets are most
// like its own. Unlike similar nodes they are found afresh for each source, so there can be more
// of them, and rare goods make two baskets more alike than popular ones do.
#include "methods/learned/block.hpp"

#include <cmath>

namespace linkplex::detail {
namespace {

constexpr float faintest_vote = 0.1F;

struct PeerTables {
    explicit PeerTables(FeatureContext &shared)
        : context(shared),
          first_slot(shared.add({"peers/votes", "votes of the source's peers", Family::paths})) {
        std::ignore = shared.nearby_tables();
        shared.add({"peers/share", "share of the source's peers", Family::paths});
        shared.add({"peers/cosines", "likeness of the peers that are linked so", Family::paths});
    }

    const FeatureContext &context;
    Slot first_slot;
};

class PeerView : public BlockView {
public:
    explicit PeerView(const PeerTables &tables) : tables_(tables) {}

    void describe(const Viewpoint &from, Node partner, FeatureValues &values) override {
        const auto [source, target] = pair_with(from.node, from.as, partner);
        Nearby &nearby = from.shortlist(tables_.context).nearby();
        nearby.walk(source, most_peers);
        if (const float votes = nearby.votes(target); votes > 0) {
            values.add(tables_.first_slot, std::log(1 + votes / faintest_vote));
            values.add(tables_.first_slot + 1, std::sqrt(votes / nearby.all_votes()));
            values.add(tables_.first_slot + 2, std::sqrt(votes) * nearby.closest());
        }
    }

private:
    const PeerTables &tables_;
};

} // namespace

bool peer_settings(const Planning &planning, FeatureLayout & /*layout*/) {
    return planning.space.two_mode() && planning.sees_own_links && fits_lists(planning.problem);
}

FeatureBlock peer_block(FeatureContext &context) {
    return block_of<PeerView, PeerTables>(context);
}

} // namespace linkplex::detail
