#include "problem/pair_space.hpp"

#include "runtime/random_draws.hpp"

namespace linkplex::detail {

PairSpace::PairSpace(const Snapshot &network, Cold cold)
    : network_(network), cold_(cold), members_(network.topology().node_of) {
    std::erase_if(members_, [this](Node node) { return !contains(node); });
}

double PairSpace::count() const {
    const auto nodes = static_cast<double>(members_.size());
    return nodes * (nodes - 1) / 2;
}

std::vector<Pair> PairSpace::sample(std::size_t draws, std::uint64_t seed) const {
    const std::size_t nodes = members_.size();
    std::vector<Pair> pairs;
    if (count() <= static_cast<double>(draws)) {
        for (std::size_t u = 0; u < nodes; ++u) {
            for (std::size_t v = 0; v < u; ++v) {
                pairs.push_back({members_[u], members_[v]});
            }
        }
        return pairs;
    }
    const RandomDraws random(seed, RandomDraws::Purpose::far_pairs);
    for (std::size_t i = 0; i < draws; ++i) {
        const std::size_t u = random.bits(2 * i) % nodes;
        const std::size_t v = (u + 1 + random.bits(2 * i + 1) % (nodes - 1)) % nodes;
        pairs.push_back({members_[u], members_[v]});
    }
    return pairs;
}

} // namespace linkplex::detail
