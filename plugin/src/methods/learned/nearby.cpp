#include "methods/learned/nearby.hpp"

#include "runtime/parallel.hpp"
#include "score/least_keys.hpp"

#include <algorithm>
#include <cmath>

namespace linkplex::detail {
namespace {

using Reached = NearbyTables::Reached;

constexpr float faintest_evidence = 0.2F;
constexpr float log_degree_unit = 1024;
/// A peer votes for so many of its neighbours, the busiest first.
constexpr Arc most_full_votes = 128;
constexpr Arc most_rough_votes = 16;

/// The bits of a positive float rise nearly as its logarithm does.
float rough_log(float value) {
    return static_cast<float>(std::bit_cast<std::int32_t>(value)) * 0x1p-23F - 127;
}

/// A shared neighbour says less the busier it is.
float walk_weight(const Snapshot &network, Node between) {
    return 1 / std::sqrt(static_cast<float>(network.degree(between)));
}

} // namespace

NearbyTables::NearbyTables(const PairSpace &space)
    : network(space.network()), has_triads(space.has_triads()), votes_in_full(space.two_mode()),
      unreached(network.node_count(), Reached()) {
    parallel_for(unreached.size(), 4096, [&](std::size_t index) {
        const auto node = static_cast<Node>(index);
        float square = 1e-18F;
        network.for_each_neighbour(node, [&](Node w) { square += walk_weight(network, w); });
        unreached[node].scale = 1 / std::sqrt(square);
        unreached[node].log_degree = static_cast<std::uint16_t>(
            log_degree_unit * std::log2(std::max(1U, network.degree(node))));
    });
    for (const End end : {End::source, End::target}) {
        const Arm arm = space.arm_at(end);
        std::vector<std::uint64_t> keys;
        for (const Node node : space.nodes_at(end)) {
            keys.push_back(falling_key(static_cast<float>(network.degree(node, arm)), node));
        }
        std::ranges::sort(keys);
        std::ranges::transform(keys, std::back_inserter(popular[static_cast<std::size_t>(end)]),
                               item_in);
        std::ranges::stable_sort(popular[static_cast<std::size_t>(end)], {},
                                 [&](Node node) { return space.group_of(node); });
    }
}

Nearby::Nearby(const NearbyTables &tables) : tables_(tables), reached_(tables.unreached) {}

Evidence Nearby::evidence(Node v) const {
    const Reached &own = reached_[v];
    return {rough_log(own.walks + faintest_evidence), rough_log(own.votes + faintest_evidence),
            static_cast<float>(own.log_degree) / log_degree_unit};
}

void Nearby::forget() {
    for (Buffer<Node> *nodes : {&by_walks_, &by_votes_}) {
        for (const Node v : *nodes) {
            reached_[v].walks = reached_[v].votes = 0;
        }
        nodes->clear();
    }
    if (walked_) {
        reached_[walked_->first].is_near = false;
        tables_.network.for_each_neighbour(walked_->first,
                                           [&](Node w) { reached_[w].is_near = false; });
    }
}

template <float Reached::*Field>
void Nearby::spread(Buffer<Node> &reached_first, Arc most_from_each) {
    const Snapshot &network = tables_.network;
    std::size_t most = 0;
    for (const auto &[sender, share] : senders_) {
        most += std::min(network.degree(sender), most_from_each);
        network.expect_arcs(sender);
    }
    reached_first.resize(most);
    Node *next = reached_first.data();
    for (const auto &sender : senders_) {
        Node *own =
            std::exchange(next, next + std::min(network.degree(sender.first), most_from_each));
        network.for_each_neighbour(
            sender.first,
            [own, share = sender.second, all = reached_.data()](Node v) mutable {
                const float before = all[v].*Field;
                all[v].*Field = before + share;
                *own++ = v | (0U - static_cast<Node>(std::bit_cast<std::uint32_t>(before) != 0));
            },
            most_from_each);
    }
    reached_first.resize(close_gaps(reached_first.data(), most));
}

void Nearby::choose_peers(std::size_t peers) {
    const Node u = walked_.value_or(std::pair(0U, 0U)).first;
    const auto likeness = [&](Node x) {
        return x == u ? 0 : reached_[x].walks * reached_[x].scale;
    };
    ranked_.resize(by_walks_.size());
    std::ranges::transform(by_walks_, ranked_.begin(),
                           [&](Node x) { return falling_key(likeness(x), x); });
    keep_least(ranked_, peers);
    std::ranges::sort(ranked_);
    const float most = ranked_.empty() ? 0 : likeness(item_in(ranked_[0]));
    closest_ = most * reached_[u].scale;
    for (const std::uint64_t key : ranked_) {
        if (const Node peer = item_in(key); peer != u) {
            const float share = likeness(peer) / most;
            all_votes_ +=
                senders_.emplace_back(peer, tables_.votes_in_full ? share * share : share).second;
        }
    }
}

void Nearby::walk(Node u, std::size_t peers) {
    if (walked_ == std::pair(u, peers)) {
        return;
    }
    forget();
    walked_ = {u, peers};
    reached_[u].is_near = true;
    senders_.clear();
    tables_.network.for_each_neighbour(u, [&](Node w) {
        reached_[w].is_near = true;
        senders_.emplace_back(w, walk_weight(tables_.network, w));
    });
    spread<&Reached::walks>(by_walks_, UINT32_MAX);
    senders_.clear();
    all_votes_ = closest_ = 0;
    if (peers > 0) {
        choose_peers(peers);
        spread<&Reached::votes>(by_votes_,
                                tables_.votes_in_full ? most_full_votes : most_rough_votes);
    }
}

const std::vector<Node> &Nearby::sift(const PairSpace &space, Node u, End as, Node end,
                                      const Sieve &sieve) {
    walk(u, sieve.peers);
    const PairSpace::Classes &classes = space.partners(space.class_of(u), as);
    const auto key_of = [&](Node v, bool is_new) {
        const bool is_open = (static_cast<int>(is_new) & static_cast<int>(v < end) &
                              static_cast<int>(classes[space.class_of(v)]) &
                              static_cast<int>(!reached_[v].is_near)) != 0;
        // A closed node comes after all others.
        return falling_key(sieve.merit(evidence(v)), v) | std::uint64_t{is_open ? 0 : UINT32_MAX}
                                                              << 32U;
    };
    const auto is_closed = [](std::uint64_t key) { return key >> 32U == UINT32_MAX; };
    ranked_.resize(by_votes_.size() + (tables_.has_triads ? by_walks_.size() : 0));
    const auto rest = std::transform(by_votes_.begin(), by_votes_.end(), ranked_.begin(),
                                     [&](Node v) { return key_of(v, true); });
    if (tables_.has_triads) {
        std::ranges::transform(by_walks_, rest,
                               [&](Node v) { return key_of(v, reached_[v].votes == 0); });
    }
    const std::size_t full = ranked_.size() + sieve.kept;
    const std::span popular =
        space.in_group_of(u, tables_.popular[static_cast<std::size_t>(other_end(as))]);
    for (auto v = popular.begin(); v != popular.end() && ranked_.size() < full; ++v) {
        if (const auto key = key_of(*v, reached_[*v].votes == 0 &&
                                            (!tables_.has_triads || reached_[*v].walks == 0));
            !is_closed(key)) {
            ranked_.push_back(key);
        }
    }
    keep_least(ranked_, sieve.kept);
    std::erase_if(ranked_, is_closed);
    partners_.resize(ranked_.size());
    std::ranges::transform(ranked_, partners_.begin(), item_in);
    return partners_;
}

} // namespace linkplex::detail
