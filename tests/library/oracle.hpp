// The formulas as they are printed, on dense matrices: slow, and plainly right.
#pragma once

#include <linkplex/linkplex.hpp>

#include <cstdint>
#include <utility>
#include <vector>

namespace oracle {

using Link = std::pair<int, int>;
using Links = std::vector<Link>;
using Reals = std::vector<double>;
using Matrix = std::vector<Reals>;

/// Layers as they were given, with any loops and repeats.
struct Net {
    int nodes = 0;
    std::vector<Links> layers;

    [[nodiscard]] int layer_count() const { return static_cast<int>(layers.size()); }
    [[nodiscard]] Matrix adjacency(int layer) const;
    [[nodiscard]] Matrix aggregate() const;
};

/// Up to 30 nodes, with a hub, loops, repeats and, at times, an empty layer or many layers.
Net untidy_network(std::uint64_t seed);
/// Each layer links each pair with the same chance, on its own.
Net independent_layers(int nodes, int layers, double chance, std::uint64_t seed);
/// The first `related` layers link mostly within the same groups of ten; the others are noise.
Net grouped_layers(int nodes, int layers, int related, std::uint64_t seed);
/// Not normalised, and with some zeros.
Reals random_eta(int layers, std::uint64_t seed);
Links all_pairs(int nodes);

Matrix maa(const Net &net, Reals eta, linkplex::DegreeRule rule);
Matrix baseline(const Matrix &adjacency, linkplex::Method method);
Matrix katz(const Matrix &steps, double beta);
linkplex::Metrics metrics(const Reals &positives, const Reals &negatives);
double mean_degree(const Matrix &adjacency);

} // namespace oracle
