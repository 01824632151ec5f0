#include "methods/learned/attributes/proposals.hpp"

#include "methods/learned/attributes/levels.hpp"
#include "methods/learned/block.hpp"

namespace linkplex::detail {
namespace {

constexpr std::size_t fewest_lookalikes = 50;
constexpr std::size_t postings_for_each_lookalike = 400;
constexpr Arc neighbours_of_lookalike = 16;

} // namespace

ProposalTables::ProposalTables(const FeatureContext &context) : network(context.network) {
    std::vector<std::vector<std::uint8_t>> levels;
    for (const auto &attribute : context.attributes) {
        if (is_profile(attribute->kind)) {
            profiles.push_back(Profiles::of(*attribute, network.node_count()));
            lookalikes.push_back(Lookalikes::of(*attribute, network.node_count()));
        } else {
            levels.push_back(Levels::of(*attribute, network.node_count())->levels);
        }
    }
    const auto is_new = [&](Node node) { return network.degree(node) == 0; };
    if (!levels.empty() && std::ranges::any_of(network.topology().node_of, is_new)) {
        profiles.push_back(std::make_shared<Profiles>(levels, network.topology().id_of));
    }
}

const ProposalTables &ProposalTables::of(const FeatureContext &context) {
    return context.kept.once<ProposalTables>(
        [&] { return std::make_shared<ProposalTables>(context); });
}

Proposals::Proposals(const ProposalTables &tables) : tables_(tables) {
    for (const auto &profiles : tables.profiles) {
        searches_.emplace_back(*profiles);
    }
}

void Proposals::add(Node node, std::size_t nominees, std::vector<Node> &partners) {
    const Snapshot &network = tables_.network;
    const NodeId id = network.id_of(node);
    for (const auto &lookalikes : tables_.lookalikes) {
        for (const Alike &alike : (*lookalikes)[id]) {
            partners.push_back(network.node_of(alike.id));
        }
    }
    const std::size_t count = std::max(fewest_lookalikes, nominees);
    for (std::size_t i = 0; network.degree(node) == 0 && i < searches_.size(); ++i) {
        for (const Alike &alike :
             searches_[i].most_alike(id, count, count * postings_for_each_lookalike)) {
            network.for_each_neighbour(
                partners.emplace_back(network.node_of(alike.id)),
                [&](Node v) { partners.push_back(v); }, neighbours_of_lookalike);
        }
    }
}

} // namespace linkplex::detail
