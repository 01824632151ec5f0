// The first stage of a node's list: cheap evidence on each partner within three steps, and a sieve
// that keeps the most promising.
#pragma once

#include "problem/pair_space.hpp"

#include <array>

namespace linkplex::detail {

/// Logarithms of the walks of two steps to a partner, of the votes for it, and of its degree.
using Evidence = std::array<float, 3>;

/// A node's peers are those whose neighbours are most like its own. More no longer help.
inline constexpr std::size_t most_peers = 128;

struct Sieve {
    /// How many peers vote for their own neighbours.
    std::size_t peers;
    std::size_t kept;
    Evidence weights{1, 1, 0};

    /// How many partners each block may add, by each of its merits.
    [[nodiscard]] std::size_t nominees() const { return std::max<std::size_t>(20, kept / 16); }
    [[nodiscard]] float merit(const Evidence &evidence) const {
        return evidence[0] * weights[0] + evidence[1] * weights[1] + evidence[2] * weights[2];
    }
    bool operator==(const Sieve &) const = default;
};

/// What all workers share.
struct NearbyTables {
    explicit NearbyTables(const PairSpace &space);

    /// All that a walk needs of a node, on one cache line.
    struct Reached {
        float walks = 0;
        float votes = 0;
        /// One over the length of its links, each weighted as walks weigh it.
        float scale = 0;
        std::uint16_t log_degree = 0; ///< in 1024ths of a bit
        bool is_near = false;         ///< a neighbour, or the node that the walks start from
    };

    const Snapshot &network;
    bool has_triads;
    /// Between two modes, votes are a feature. Else they only stand in for the paths of three
    /// steps, so they are linear, and fewer.
    bool votes_in_full;
    Buffer<Reached> unreached;
    /// By end, its nodes by group and falling degree in the target. They need no path to be worth a
    /// try.
    std::array<std::vector<Node>, 2> popular;
};

/// One worker's scratch space. A node costs its two-step paths, and the links of its peers.
class Nearby {
public:
    explicit Nearby(const NearbyTables &tables);

    /// It costs nothing if the last walk was the same.
    void walk(Node u, std::size_t peers);

    /// Each peer's vote grows with its likeness, and that of the closest is 1.
    [[nodiscard]] float votes(Node v) const { return reached_[v].votes; }
    [[nodiscard]] float all_votes() const { return all_votes_; }
    /// The cosine of the closest peer.
    [[nodiscard]] float closest() const { return closest_; }
    [[nodiscard]] Evidence evidence(Node v) const;

    /// The partners of `u` before `end` that pass the sieve, but for its neighbours.
    const std::vector<Node> &sift(const PairSpace &space, Node u, End as, Node end,
                                  const Sieve &sieve);

private:
    void forget();
    /// Adds to one field of each neighbour of each sender, and lists the nodes that were new.
    template <float NearbyTables::Reached::*Field>
    void spread(Buffer<Node> &reached_first, Arc most_from_each);
    void choose_peers(std::size_t peers);

    const NearbyTables &tables_;
    Buffer<NearbyTables::Reached> reached_; ///< by node
    std::optional<std::pair<Node, std::size_t>> walked_;
    std::vector<std::pair<Node, float>> senders_;
    Buffer<Node> by_walks_;
    Buffer<Node> by_votes_;
    float all_votes_ = 0;
    float closest_ = 0;
    std::vector<std::uint64_t> ranked_;
    std::vector<Node> partners_;
};

} // namespace linkplex::detail
