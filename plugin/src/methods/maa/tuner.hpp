// Chooses the layer weights of MAA for one target layer.
#pragma once

#include "methods/maa/simplex.hpp"
#include "methods/maa/validation.hpp"

namespace linkplex::detail {

class Tuner {
public:
    /// Tries the grid or the search. Throws Untestable if there are no links to validate on.
    Tuner(const Snapshot &network, Layer target, const Options &options);

    [[nodiscard]] const WeightTrial &best(Objective objective) const;
    [[nodiscard]] std::size_t validation_links() const { return validation_.link_count(); }

    /// The best weights, with the surface and the cost of leaving each layer out.
    [[nodiscard]] Tuning summary() const;

    /// The grid of the layers that the summary shows to be most useful.
    [[nodiscard]] WeightGrid useful_layers_grid(const Tuning &summary) const;

private:
    [[nodiscard]] std::vector<WeightTrial> search(const Search &plan) const;
    [[nodiscard]] double best_auc_without(std::size_t layer, const WeightTrial &best) const;

    Search plan_;
    TieBreak tie_break_;
    std::optional<double> step_; ///< none for a search
    std::vector<Weights> grid_;
    Validation validation_;
    std::vector<WeightTrial> trials_;
};

} // namespace linkplex::detail
