#include "methods/learned/shortlist.hpp"

#include "methods/learned/block.hpp"

namespace linkplex::detail {

Shortlist::Shortlist(const FeatureContext &context)
    : context_(context), nearby_(context.nearby_tables()) {}

void Shortlist::prepare(const FeatureContext &context) {
    std::ignore = context.nearby_tables();
    ProposalTables::of(context);
}

std::vector<Node> Shortlist::sure_partners(const Asker &asker, std::size_t nominees) {
    std::vector<Node> sure;
    context_.network.for_each_neighbour(asker.node, [&](Node v) { sure.push_back(v); });
    if (!context_.attributes.empty()) {
        (proposals_ ? *proposals_ : proposals_.emplace(ProposalTables::of(context_)))
            .add(asker.node, nominees, sure);
        std::ranges::sort(sure);
        sure.erase(std::unique(sure.begin(), sure.end()), sure.end());
    }

    std::erase_if(sure, [&](Node v) {
        return v >= asker.end || v == asker.node || !asker.space.admits(asker.node, asker.as, v);
    });
    return sure;
}

std::vector<Node> Shortlist::partners(const Asker &asker, const Sieve &sieve) {
    std::vector<Node> all = nearby_.sift(asker.space, asker.node, asker.as, asker.end, sieve);
    const std::vector<Node> sure = sure_partners(asker, sieve.nominees());
    if (!context_.attributes.empty()) {
        std::erase_if(all, [&](Node v) { return std::ranges::binary_search(sure, v); });
    }
    all.insert(all.end(), sure.begin(), sure.end());
    return all;
}

} // namespace linkplex::detail
