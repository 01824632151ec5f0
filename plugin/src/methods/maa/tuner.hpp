// Chooses the weights of MAA for one target layer.
#pragma once

#include "methods/maa/simplex.hpp"
#include "methods/maa/validation.hpp"

namespace linkplex::detail {

/// Whether the trials themselves will be seen, for which a whole grid is worth its time.
enum class Surface { unused, shown };

/// It explores one weight for each arm, or two where the target layer is directed: at the source
/// and at the target. Grids give each layer one weight. What it returns is by layer.
class Tuner {
public:
    /// Tries the grid or the search. Throws Untestable if there are no links to validate on.
    Tuner(const Problem &problem, Surface surface);

    [[nodiscard]] WeightTrial best(Objective objective) const;
    [[nodiscard]] std::size_t validation_links() const { return validation_.link_count(); }

    /// The best weights, with the surface and the cost of leaving each layer out.
    [[nodiscard]] Tuning summary() const;

    /// The grid of the layers that the summary shows to be most useful.
    [[nodiscard]] WeightGrid useful_layers_grid(const Tuning &summary, double default_step) const;

private:
    [[nodiscard]] Search plan_search(const Problem &problem) const;
    [[nodiscard]] std::vector<WeightTrial> search(const Search &plan) const;
    [[nodiscard]] std::vector<WeightTrial> try_layer_weights(std::vector<Weights> points) const;
    [[nodiscard]] Weights by_arm(const Weights &eta) const;
    [[nodiscard]] WeightTrial by_layer(WeightTrial trial) const;
    [[nodiscard]] Layer layer_at(std::size_t position) const {
        return arms_.layer(static_cast<Arm>(position % arms_.size()));
    }
    [[nodiscard]] Weights without_layer(Weights point, Layer layer) const;
    [[nodiscard]] double best_auc_without(Layer layer, const WeightTrial &best) const;

    Arms arms_;
    Layer target_;
    Search plan_;
    TieBreak tie_break_;
    WorkBudget budget_;
    std::optional<double> step_; ///< none for a search
    std::vector<Weights> grid_;
    Validation validation_;
    std::vector<WeightTrial> trials_;
};

} // namespace linkplex::detail
