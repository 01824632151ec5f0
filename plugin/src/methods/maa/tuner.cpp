#include "methods/maa/tuner.hpp"

#include "runtime/message.hpp"
#include "score/triads.hpp"

#include <algorithm>
#include <numeric>

namespace linkplex::detail {
namespace {

constexpr std::size_t max_layers_on_default_grid = 3;
/// Up to this many layers, the weights are searched afresh with each layer left out.
constexpr std::size_t max_layers_searched_again = 8;
/// The search keeps a weight vector for each trial, so its memory grows with the layers squared.
constexpr std::size_t max_tuned_layers = 2000;

/// Layers go by size, so that the search does not depend on the order in which they were given.
Search plan_search(const Snapshot &network, Layer target, const Options &options) {
    if (network.layer_count() > max_tuned_layers) {
        fail("weights can be tuned for up to ", max_tuned_layers, " layers, not ",
             network.layer_count(), "; select fewer layers or give eta");
    }
    std::vector<std::size_t> layers(network.layer_count());
    std::iota(layers.begin(), layers.end(), 0);
    const auto size = [&](std::size_t layer) {
        return std::pair(network.link_count(static_cast<Layer>(layer)),
                         network.active_nodes(static_cast<Layer>(layer)));
    };
    std::stable_sort(layers.begin(), layers.end(),
                     [&](auto a, auto b) { return size(a) > size(b); });
    return {layers.size(), layers, target, options.objective, options.seed};
}

std::optional<double> grid_step(std::size_t layer_count, const Options &options) {
    return layer_count > max_layers_on_default_grid ? options.step : options.step.value_or(0.01);
}

} // namespace

Tuner::Tuner(const Snapshot &network, Layer target, const Options &options)
    : plan_(plan_search(network, target, options)),
      tie_break_(options.protocol == Protocol::paper ? TieBreak::first : TieBreak::most_uniform),
      step_(grid_step(network.layer_count(), options)),
      grid_(step_ ? simplex_grid(network.layer_count(), *step_) : std::vector<Weights>()),
      validation_(network, target, options) {
    if (grid_.empty()) {
        trials_ = search(plan_);
        return;
    }
    // Equal weights are not on every grid.
    std::vector<Weights> points = grid_;
    points.push_back(uniform_eta(network.layer_count()));
    trials_ = validation_.run(std::move(points));
}

std::vector<WeightTrial> Tuner::search(const Search &plan) const {
    return search_simplex(plan, [&](auto etas) { return validation_.run(std::move(etas)); });
}

const WeightTrial &Tuner::best(Objective objective) const {
    return best_trial(trials_, objective, tie_break_);
}

double Tuner::best_auc_without(std::size_t layer, const WeightTrial &best) const {
    double auc = 0;
    if (plan_.layer_count == 1) {
        return 0.5;
    }
    const auto consider = [&](const std::vector<WeightTrial> &trials) {
        for (const WeightTrial &trial : trials) {
            auc = trial.eta[layer] == 0 ? std::max(auc, trial.auc) : auc;
        }
    };
    consider(trials_);
    if (!grid_.empty() || auc >= best.auc) {
        return auc;
    }
    consider(validation_.run(
        {without_layer(best.eta, layer), without_layer(uniform_eta(plan_.layer_count), layer)}));
    // The target usually holds most of the weight, so the others must be balanced anew without it.
    if (plan_.layer_count <= max_layers_searched_again || layer == plan_.target) {
        Search plan = plan_;
        plan.objective = Objective::auc;
        std::erase(plan.layers, layer);
        consider(search(plan));
    }
    return auc;
}

Tuning Tuner::summary() const {
    Tuning tuning{best(plan_.objective), {}, trials_};
    if (!grid_.empty()) {
        tuning.surface.resize(grid_.size());
    }
    const WeightTrial &for_auc = best(Objective::auc);
    for (std::size_t layer = 0; layer < plan_.layer_count; ++layer) {
        tuning.auc_loss.push_back(std::max(0.0, for_auc.auc - best_auc_without(layer, for_auc)));
    }
    return tuning;
}

WeightGrid Tuner::useful_layers_grid(const Tuning &summary) const {
    std::vector<std::size_t> layers = plan_.layers;
    std::ranges::stable_sort(layers, std::greater(), [&](std::size_t layer) {
        return std::pair(summary.auc_loss[layer], summary.best.eta[layer]);
    });
    layers.resize(std::min<std::size_t>(layers.size(), 3));
    std::ranges::sort(layers);
    if (layers.size() == plan_.layer_count) {
        return {plan_.target,         layers,
                step_.value_or(0),    summary.surface,
                best(Objective::auc), best(Objective::precision)};
    }

    const double step = step_.value_or(0.025);
    const std::vector<Weights> grid = simplex_grid(layers.size(), step);
    std::vector<Weights> points(grid.size(), Weights(plan_.layer_count));
    for (std::size_t i = 0; i < grid.size(); ++i) {
        for (std::size_t corner = 0; corner < layers.size(); ++corner) {
            points[i][layers[corner]] = grid[i][corner];
        }
    }
    std::vector<WeightTrial> trials = validation_.run(std::move(points));
    for (std::size_t i = 0; i < grid.size(); ++i) {
        trials[i].eta = grid[i];
    }
    return {plan_.target,
            layers,
            step,
            trials,
            best_trial(trials, Objective::auc, tie_break_),
            best_trial(trials, Objective::precision, tie_break_)};
}

} // namespace linkplex::detail
