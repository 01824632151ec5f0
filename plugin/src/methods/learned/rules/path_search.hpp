// Finds the sequences of arms that join the two ends of known links, without those links.
#pragma once

#include "methods/learned/rules/path_table.hpp"
#include "problem/pair_space.hpp"

namespace linkplex::detail {

/// A sequence that joins a link.
struct Sighting {
    std::uint32_t sequence;
    /// By end, the chance that a random walk from it along the sequence arrives at the other.
    std::array<float, 2> chances;
};

struct Sightings {
    std::vector<ArmSequence> sequences;
    std::vector<Pair> links;
    std::vector<std::vector<Sighting>> by_link;
};

struct PathSearch {
    std::size_t most_steps;
    /// The links that may be crossed for each pair. Past that, paths are sampled.
    std::size_t effort;
    std::uint64_t seed;
};

/// Where the ends have no roles, the result has each link both ways round.
Sightings find_paths(const PairSpace &space, std::span<const Pair> links, const PathSearch &search);

/// Those without links may be known only from later rows, and so must not count.
std::size_t nodes_with_links(const Snapshot &network);

/// The steps that it takes to reach much of the network or of a dense part, but three at least.
std::size_t useful_path_steps(const Snapshot &network, std::size_t most);

} // namespace linkplex::detail
