#include "methods/maa/tuner.hpp"

#include "runtime/message.hpp"
#include "score/triads.hpp"

#include <algorithm>
#include <numeric>

namespace linkplex::detail {
namespace {

constexpr std::size_t max_layers_on_default_grid = 3;
/// The search keeps a weight vector for each trial, so its memory grows with the layers squared.
constexpr std::size_t max_tuned_layers = 2000;

/// Up to this many arms, the search also starts from each pair of them.
constexpr std::size_t max_arms_paired = 12;

std::optional<double> grid_step(const Problem &problem, bool wanted) {
    const Snapshot &network = problem.training();
    const bool is_quick = std::min(network.two_step_paths(), problem.all_pairs().count()) <=
                          problem.budget.pairs_for_grid;
    return network.arms().size() <= max_layers_on_default_grid && !network.arms().any_directed() &&
                   (wanted || is_quick)
               ? problem.options.step.value_or(0.01)
               : problem.options.step;
}

} // namespace

Tuner::Tuner(const Problem &problem, Surface surface)
    : arms_(problem.training().arms()), target_(problem.target), plan_(plan_search(problem)),
      tie_break_(follows(problem.options, Protocol::paper) ? TieBreak::first
                                                           : TieBreak::most_uniform),
      budget_(problem.budget), step_(grid_step(problem, surface == Surface::shown)),
      grid_(step_ ? simplex_grid(arms_.layer_count(), *step_) : std::vector<Weights>()),
      validation_(problem) {
    if (grid_.empty()) {
        trials_ = search(plan_);
        return;
    }
    // Equal weights are not on every grid.
    std::vector<Weights> points = grid_;
    points.push_back(uniform_eta(arms_.layer_count()));
    trials_ = try_layer_weights(std::move(points));
}

/// Layers go by size, so that the search does not depend on the order in which they were given.
Search Tuner::plan_search(const Problem &problem) const {
    const Snapshot &network = problem.training();
    const bool directed = arms_.directed(target_);
    std::vector<std::size_t> positions(std::size_t{arms_.size()} * (directed ? 2 : 1));
    if (positions.size() > max_tuned_layers) {
        fail("weights can be tuned for up to ", max_tuned_layers,
             " layers, or a quarter as many directed ones, not ", network.layer_count(),
             "; select fewer layers or give eta");
    }
    std::iota(positions.begin(), positions.end(), 0);
    std::ranges::stable_sort(positions, std::greater(), [&](std::size_t position) {
        return std::pair(network.link_count(layer_at(position)),
                         network.active_nodes(layer_at(position)));
    });
    Search plan{positions.size(), positions, arms_.out(target_), problem.options.objective,
                problem.options.seed};
    if (arms_.any_directed()) {
        plan.starts.push_back(by_arm(uniform_eta(arms_.layer_count())));
        for (Layer layer = 0; layer < arms_.layer_count(); ++layer) {
            Weights only(arms_.layer_count());
            only[layer] = 1;
            plan.starts.push_back(by_arm(only));
        }
    }
    for (std::size_t pair = 0; directed && arms_.size() <= max_arms_paired &&
                               pair < std::size_t{arms_.size()} * arms_.size();
         ++pair) {
        Weights &start = plan.starts.emplace_back(positions.size());
        start[pair / arms_.size()] = start[arms_.size() + pair % arms_.size()] = 0.5;
    }
    return plan;
}

Weights Tuner::by_arm(const Weights &eta) const {
    Weights point = ArmWeights::of_layers(arms_, eta).source;
    if (arms_.directed(target_)) {
        const Weights at_target = point;
        point.insert(point.end(), at_target.begin(), at_target.end());
        point = normalised_eta(point, point.size());
    }
    return point;
}

WeightTrial Tuner::by_layer(WeightTrial trial) const {
    if (arms_.any_directed()) {
        // With no weight at one end all scores are zero, which equal weights can only improve on.
        const auto scaled = [&](std::span<const double> half) {
            return std::ranges::max(half) > 0 ? normalised_eta(half, half.size())
                                              : uniform_eta(half.size());
        };
        trial.eta_source = scaled(std::span(trial.eta).first(arms_.size()));
        trial.eta_target = scaled(std::span(trial.eta).last(arms_.size()));
        trial.eta = ArmWeights{trial.eta_source, trial.eta_target}.by_layer(arms_);
    }
    return trial;
}

std::vector<WeightTrial> Tuner::try_layer_weights(std::vector<Weights> points) const {
    std::ranges::transform(points, points.begin(), [&](const Weights &eta) { return by_arm(eta); });
    return validation_.run(std::move(points));
}

std::vector<WeightTrial> Tuner::search(const Search &plan) const {
    const auto try_weights = [&](auto etas) { return validation_.run(std::move(etas)); };
    if (plan.objective != Objective::auc || plan.layers.size() <= budget_.weights_moved_singly) {
        return search_simplex(plan, try_weights);
    }
    return ascend_simplex(plan, try_weights, validation_.link_count(),
                          [&](const Weights &eta) { return validation_.smooth_auc_slopes(eta); });
}

WeightTrial Tuner::best(Objective objective) const {
    return by_layer(best_trial(trials_, objective, tie_break_));
}

/// If no other layer had weight, they share it equally.
Weights Tuner::without_layer(Weights point, Layer layer) const {
    Weights equal(point.size());
    for (std::size_t i = 0; i < point.size(); ++i) {
        equal[i] = layer_at(i) == layer ? 0 : 1;
        point[i] *= equal[i];
    }
    return normalised_eta(std::ranges::max(point) > 0 ? point : equal, point.size());
}

double Tuner::best_auc_without(Layer layer, const WeightTrial &best) const {
    if (arms_.layer_count() == 1) {
        return 0.5;
    }
    double auc = 0;
    const auto consider = [&](const std::vector<WeightTrial> &trials) {
        for (const WeightTrial &trial : trials) {
            const std::size_t target_half = trial.eta.size() - arms_.size();
            const double weight = trial.eta[arms_.out(layer)] + trial.eta[arms_.in(layer)] +
                                  trial.eta[target_half + arms_.out(layer)] +
                                  trial.eta[target_half + arms_.in(layer)];
            auc = weight == 0 ? std::max(auc, trial.auc) : auc;
        }
    };
    consider(trials_);
    if (!grid_.empty() || auc >= best.auc) {
        return auc;
    }
    consider(validation_.run(
        {without_layer(best.eta, layer), without_layer(uniform_eta(best.eta.size()), layer)}));
    // The target usually holds most of the weight, so the others must be balanced anew without it.
    if (arms_.layer_count() <= budget_.layers_refitted || layer == target_) {
        Search plan = plan_;
        plan.objective = Objective::auc;
        plan.starts.clear();
        std::erase_if(plan.layers,
                      [&](std::size_t position) { return layer_at(position) == layer; });
        consider(search(plan));
    }
    return auc;
}

Tuning Tuner::summary() const {
    Tuning tuning{best(plan_.objective)};
    for (const WeightTrial &trial :
         std::span(trials_).first(grid_.empty() ? trials_.size() : grid_.size())) {
        tuning.surface.push_back(by_layer(trial));
    }
    const WeightTrial &for_auc = best_trial(trials_, Objective::auc, tie_break_);
    for (Layer layer = 0; layer < arms_.layer_count(); ++layer) {
        tuning.auc_loss.push_back(std::max(0.0, for_auc.auc - best_auc_without(layer, for_auc)));
    }
    return tuning;
}

WeightGrid Tuner::useful_layers_grid(const Tuning &summary, double default_step) const {
    std::vector<std::size_t> layers;
    for (const std::size_t position : plan_.layers) {
        if (position == arms_.out(layer_at(position))) {
            layers.push_back(layer_at(position));
        }
    }
    std::ranges::stable_sort(layers, std::greater(), [&](std::size_t layer) {
        return std::pair(summary.auc_loss[layer], summary.best.eta[layer]);
    });
    layers.resize(std::min<std::size_t>(layers.size(), 3));
    std::ranges::sort(layers);
    if (layers.size() == arms_.layer_count() && !grid_.empty()) {
        return {target_,
                layers,
                step_.value_or(0),
                summary.surface,
                best(Objective::auc),
                best(Objective::precision)};
    }

    const double step = step_.value_or(default_step);
    const std::vector<Weights> grid = simplex_grid(layers.size(), step);
    std::vector<Weights> points(grid.size(), Weights(arms_.layer_count()));
    for (std::size_t i = 0; i < grid.size(); ++i) {
        for (std::size_t corner = 0; corner < layers.size(); ++corner) {
            points[i][layers[corner]] = grid[i][corner];
        }
    }
    std::vector<WeightTrial> trials = try_layer_weights(std::move(points));
    for (std::size_t i = 0; i < grid.size(); ++i) {
        trials[i].eta = grid[i];
    }
    return {target_,
            layers,
            step,
            trials,
            best_trial(trials, Objective::auc, tie_break_),
            best_trial(trials, Objective::precision, tie_break_)};
}

} // namespace linkplex::detail
