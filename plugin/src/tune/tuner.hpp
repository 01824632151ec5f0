// Chooses the layer weights of MAA for one target layer.
#pragma once

#include "tune/simplex.hpp"
#include "tune/validation.hpp"

namespace linkplex::detail {

class Tuner {
public:
    /// Tries the grid or the search. Throws Untestable if there are no links to validate on.
    Tuner(const Snapshot &network, Layer target, const Options &options);

    [[nodiscard]] const WeightTrial &best(Objective objective) const;

    /// The best weights, with the surface and the cost of leaving each layer out.
    [[nodiscard]] Tuning summary() const;

    /// A grid over the weights of some layers, the others having none. Its trials hold the weights
    /// of `layers` alone.
    [[nodiscard]] std::vector<WeightTrial> face(std::span<const std::size_t> layers,
                                                double step) const;

private:
    [[nodiscard]] std::vector<WeightTrial> search(const Search &plan) const;
    [[nodiscard]] double best_auc_without(std::size_t layer, const WeightTrial &best) const;

    Search plan_;
    TieBreak tie_break_;
    std::vector<Weights> grid_;
    Validation validation_;
    std::vector<WeightTrial> trials_;
};

} // namespace linkplex::detail
