#include "methods/learned/logistic.hpp"

#include "runtime/igraph_calls.hpp"
#include "runtime/parallel.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace linkplex::detail {
namespace {

constexpr int max_newton_steps = 60;
constexpr std::size_t rows_per_block = 2048;

double dot(std::span<const double> a, std::span<const double> b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// The penalised loss at one point, with its gradient and the lower triangle of its Hessian.
struct Expansion {
    double loss = 0;
    std::vector<double> gradient;
    std::vector<double> hessian;

    explicit Expansion(std::size_t size) : gradient(size), hessian(size * size) {}

    void add_example(std::span<const double> x, double log_odds, bool positive, double weight) {
        const double margin = positive ? log_odds : -log_odds;
        loss += weight * (std::max(-margin, 0.0) + std::log1p(std::exp(-std::abs(margin))));
        const double chance = 1 / (1 + std::exp(-log_odds));
        for (std::size_t i = 0; i < x.size(); ++i) {
            gradient[i] += weight * (chance - (positive ? 1 : 0)) * x[i];
            const double curvature = weight * chance * (1 - chance) * x[i];
            for (std::size_t j = 0; j <= i; ++j) {
                hessian[i * x.size() + j] += curvature * x[j];
            }
        }
    }

    void add(const Expansion &other) {
        loss += other.loss;
        std::transform(gradient.begin(), gradient.end(), other.gradient.begin(), gradient.begin(),
                       std::plus());
        std::transform(hessian.begin(), hessian.end(), other.hessian.begin(), hessian.begin(),
                       std::plus());
    }
};

/// The last parameter is the intercept. Blocks are summed in order, whatever the thread count.
Expansion expand(const Examples &examples, std::span<const double> parameters, double ridge) {
    const std::size_t size = parameters.size();
    const std::size_t rows = examples.weights.size();
    std::vector<Expansion> blocks((rows + rows_per_block - 1) / rows_per_block, Expansion(size));
    parallel_chunks(rows, rows_per_block, nullptr, [&](Chunk chunk) {
        Expansion block(size);
        std::vector<double> x(size, 1);
        for (std::size_t row = chunk.begin; row < chunk.end; ++row) {
            std::copy_n(&examples.values[row * examples.width], examples.width, x.begin());
            block.add_example(x, dot(x, parameters), examples.positive[row], examples.weights[row]);
        }
        blocks[chunk.begin / rows_per_block] = std::move(block);
    });
    Expansion total(size);
    for (const Expansion &block : blocks) {
        total.add(block);
    }
    for (std::size_t i = 0; i < size; ++i) {
        const double penalty = i < examples.width ? ridge : 1e-6;
        total.loss += penalty * parameters[i] * parameters[i] / 2;
        total.gradient[i] += penalty * parameters[i];
        total.hessian[i * size + i] += penalty;
    }
    return total;
}

std::vector<double> newton_direction(const Expansion &at) {
    const std::size_t size = at.gradient.size();
    const auto order = static_cast<igraph_integer_t>(size);
    OwnedMatrix hessian(igraph_matrix_init, order, order);
    OwnedMatrix direction(igraph_matrix_init, order, 1);
    const auto entries = elements(&hessian.get()->data);
    for (std::size_t i = 0; i < size; ++i) {
        for (std::size_t j = 0; j < size; ++j) {
            entries[i * size + j] = at.hessian[std::max(i, j) * size + std::min(i, j)];
        }
    }
    const auto solution = elements(&direction.get()->data);
    std::copy(at.gradient.begin(), at.gradient.end(), solution.begin());
    int info = 0;
    call_igraph(
        [&] { return igraph_lapack_dgesv(hessian.get(), nullptr, direction.get(), &info); });
    return {solution.begin(), solution.end()};
}

std::vector<double> minimise(const Examples &examples, double ridge) {
    std::vector<double> parameters(examples.width + 1);
    Expansion here = expand(examples, parameters, ridge);
    std::vector<double> direction = newton_direction(here);
    double length = 1;
    for (int step = 0; step < max_newton_steps && dot(direction, here.gradient) > 1e-9 * here.loss;
         ++step) {
        std::vector<double> moved(parameters.size());
        std::transform(
            parameters.begin(), parameters.end(), direction.begin(), moved.begin(),
            [&](double parameter, double change) { return parameter - length * change; });
        Expansion there = expand(examples, moved, ridge);
        if (there.loss < here.loss) {
            parameters = std::move(moved);
            here = std::move(there);
            direction = newton_direction(here);
            length = 1;
        } else {
            length /= 2;
        }
    }
    return parameters;
}

struct Moments {
    double mean;
    double spread;
};

/// A constant feature becomes zero, and so gets no slope.
Moments standardise(Examples &examples, std::size_t feature) {
    const auto for_each_value = [&](auto visit) {
        for (std::size_t i = feature; i < examples.values.size(); i += examples.width) {
            visit(examples.values[i]);
        }
    };
    const auto count = static_cast<double>(examples.weights.size());
    double sum = 0;
    for_each_value([&](double value) { sum += value; });
    const double mean = sum / count;
    double squares = 0;
    for_each_value([&](double value) { squares += (value - mean) * (value - mean); });
    const double spread = squares > 1e-18 * count ? std::sqrt(squares / count) : 0;
    for_each_value([&](double &value) { value = spread > 0 ? (value - mean) / spread : 0; });
    return {mean, spread};
}

} // namespace

double LinearModel::log_odds(std::span<const double> values) const {
    return intercept + dot(slopes, values);
}

LinearModel fit_logistic(Examples examples, double ridge) {
    std::vector<Moments> moments;
    for (std::size_t feature = 0; feature < examples.width; ++feature) {
        moments.push_back(standardise(examples, feature));
    }
    const std::vector<double> parameters = minimise(examples, ridge);
    LinearModel model{parameters.back(), {}, {}};
    for (std::size_t feature = 0; feature < examples.width; ++feature) {
        const auto [mean, spread] = moments[feature];
        model.slopes.push_back(spread > 0 ? parameters[feature] / spread : 0);
        model.spreads.push_back(spread);
        model.intercept -= model.slopes.back() * mean;
    }
    model.intercept += examples.log_odds_offset;
    return model;
}

} // namespace linkplex::detail
