#include "methods/maa/simplex.hpp"

#include "runtime/message.hpp"
#include "runtime/random_draws.hpp"
#include "score/ties.hpp"
#include "score/triads.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

namespace linkplex::detail {
namespace {

constexpr double max_grid_points = 250'000;
constexpr double max_grid_weights = 1e7;
constexpr std::size_t random_starts = 32;

Weights rescaled(const Weights &eta) {
    return normalised_eta(eta, eta.size());
}

auto merit(const WeightTrial &trial, Objective objective, TieBreak tie_break) {
    const bool for_auc = objective == Objective::auc;
    const TieKey first = tie_key(for_auc ? trial.auc : trial.precision);
    if (tie_break == TieBreak::first) {
        return std::tuple<TieKey, TieKey, TieKey>(first, 0, 0);
    }
    const double unevenness =
        std::inner_product(trial.eta.begin(), trial.eta.end(), trial.eta.begin(), 0.0);
    return std::tuple(first, tie_key(for_auc ? trial.precision : trial.auc), -tie_key(unevenness));
}

std::vector<Weights> starting_points(const Search &search) {
    const auto point = [&](auto weight_of_rank) {
        Weights eta(search.layer_count);
        for (std::size_t rank = 0; rank < search.layers.size(); ++rank) {
            eta[search.layers[rank]] = weight_of_rank(rank);
        }
        return rescaled(eta);
    };
    std::vector<Weights> points = search.starts;
    const auto others = static_cast<double>(search.layers.size());
    for (const double boost : {1.0, others / 3, others, 3 * others}) {
        points.push_back(
            point([&](auto rank) { return search.layers[rank] == search.target ? boost : 1; }));
    }
    for (std::size_t only = 0; only < search.layers.size(); ++only) {
        points.push_back(point([&](auto rank) { return rank == only ? 1 : 0; }));
    }
    for (std::size_t draw = 0; draw < random_starts; ++draw) {
        const RandomDraws random(search.seed, RandomDraws::Purpose::search, draw);
        points.push_back(
            point([&](auto rank) { return 1e-9 - std::log1p(-random.uniform(rank)); }));
    }
    return points;
}

/// Two points for each layer: its weight raised, and lowered.
std::vector<Weights> single_moves(const Search &search, const Weights &from, double factor) {
    const double foothold = 0.25 / static_cast<double>(search.layers.size());
    std::vector<Weights> points;
    for (const std::size_t layer : search.layers) {
        for (const double weight :
             {std::max(from[layer], foothold) * factor, from[layer] / factor}) {
            points.push_back(from);
            points.back()[layer] = weight < foothold / 4 ? 0 : weight;
        }
    }
    return points;
}

/// All the single moves that helped, taken together: whole, half and a quarter of the way.
std::vector<Weights> joint_moves(const Search &search, const WeightTrial &from,
                                 const std::vector<Weights> &moves,
                                 std::span<const WeightTrial> outcomes) {
    const auto gain = [&](const WeightTrial &trial) {
        return merit(trial, search.objective, TieBreak::first);
    };
    std::vector<Weights> points;
    for (const double share : {1.0, 0.5, 0.25}) {
        Weights eta = from.eta;
        for (std::size_t rank = 0; rank < search.layers.size(); ++rank) {
            const std::size_t move =
                2 * rank + (gain(outcomes[2 * rank + 1]) > gain(outcomes[2 * rank]) ? 1 : 0);
            const std::size_t layer = search.layers[rank];
            if (gain(outcomes[move]) > gain(from)) {
                eta[layer] = std::lerp(eta[layer], moves[move][layer], share);
            }
        }
        if (*std::max_element(eta.begin(), eta.end()) > 0) {
            points.push_back(std::move(eta));
        }
    }
    return points;
}

} // namespace

std::vector<Weights> simplex_grid(std::size_t layer_count, double step) {
    const double steps = std::round(1 / step);
    if (!(step > 0) || steps < 1 || steps > 1e9 || std::abs(steps * step - 1) > 1e-6) {
        fail("the step must divide 1, as 0.01, 0.05 and 0.25 do; got ", step);
    }
    double size = 1;
    for (std::size_t layer = 1; layer < layer_count; ++layer) {
        size *= 1 + steps / static_cast<double>(layer);
    }
    if (size > std::min(max_grid_points, max_grid_weights / static_cast<double>(layer_count))) {
        fail("a step of ", step, " over ", layer_count, " layers makes a grid of ", size,
             " points, too many to try; choose a larger step, or give none to search instead");
    }
    std::vector<Weights> grid;
    std::vector<int> units(layer_count);
    units.back() = static_cast<int>(steps);
    while (true) {
        Weights &eta = grid.emplace_back(layer_count);
        std::transform(units.begin(), units.end(), eta.begin(), [&](int n) { return n / steps; });
        // The successor moves one unit left from the last layer that has any, and the rest to the
        // end.
        const auto last = std::find_if(units.rbegin(), units.rend(), [](int n) { return n > 0; });
        if (last + 1 == units.rend()) {
            return grid;
        }
        ++*(last + 1);
        units.back() = std::exchange(*last, 0) - 1;
    }
}

const WeightTrial &best_trial(std::span<const WeightTrial> trials, Objective objective,
                              TieBreak tie_break) {
    return *std::max_element(trials.begin(), trials.end(), [&](const auto &a, const auto &b) {
        return merit(a, objective, tie_break) < merit(b, objective, tie_break);
    });
}

std::vector<WeightTrial> search_simplex(const Search &search, const TryWeights &try_weights) {
    std::vector<WeightTrial> tried = try_weights(starting_points(search));
    const auto attempt = [&](std::vector<Weights> points) {
        std::transform(points.begin(), points.end(), points.begin(), rescaled);
        std::vector<WeightTrial> outcomes = try_weights(std::move(points));
        tried.insert(tried.end(), outcomes.begin(), outcomes.end());
        return outcomes;
    };
    // A round costs two trials for each layer, so many layers get fewer rounds.
    const std::size_t rounds = std::clamp<std::size_t>(1200 / search.layers.size(), 2, 16);
    double factor = 4;
    WeightTrial best = best_trial(tried, search.objective, TieBreak::most_uniform);
    for (std::size_t round = 0; round < rounds && factor > 1.05; ++round) {
        const std::vector<Weights> moves = single_moves(search, best.eta, factor);
        attempt(joint_moves(search, best, moves, attempt(moves)));
        const WeightTrial &now = best_trial(tried, search.objective, TieBreak::most_uniform);
        if (now.auc < best.auc + 1e-4 && now.precision < best.precision + 1e-4) {
            factor = std::sqrt(factor);
        }
        best = now;
    }
    return tried;
}

// Adam (Kingma and Ba 2015) on the logarithms of the weights, which a ridge penalty draws to zero.
std::vector<WeightTrial> ascend_simplex(const Search &search, const TryWeights &try_weights,
                                        std::size_t links,
                                        const std::function<Weights(const Weights &)> &slopes) {
    constexpr int steps = 30;
    constexpr double longest_step = 0.4;
    constexpr std::size_t most_single_layers = 64;
    const double ridge = 0.02 / static_cast<double>(links);
    Weights eta(search.layer_count);
    for (const std::size_t layer : search.layers) {
        eta[layer] = 1;
    }
    std::vector<Weights> points = search.starts;
    points.push_back(rescaled(eta));
    Weights momentum(eta.size());
    Weights squares(eta.size());
    for (int step = 1; step <= steps; ++step) {
        const Weights slope = slopes(eta);
        for (const std::size_t layer : search.layers) {
            const double pull = eta[layer] * slope[layer] - ridge * std::log(eta[layer]);
            momentum[layer] = std::lerp(momentum[layer], pull, std::max(0.4, 1.0 / step));
            squares[layer] = std::lerp(squares[layer], pull * pull, std::max(0.05, 1.0 / step));
            eta[layer] *= std::exp(longest_step * (1 - 0.8 * step / steps) * momentum[layer] /
                                   (std::sqrt(squares[layer]) + ridge));
        }
    }
    points.push_back(rescaled(eta));
    std::vector<std::size_t> heaviest = search.layers;
    std::ranges::stable_sort(heaviest, std::greater(),
                             [&](std::size_t layer) { return eta[layer]; });
    heaviest.resize(std::min(heaviest.size(), most_single_layers));
    for (const std::size_t layer : heaviest) {
        points.emplace_back(eta.size())[layer] = 1;
    }
    return try_weights(std::move(points));
}

} // namespace linkplex::detail
