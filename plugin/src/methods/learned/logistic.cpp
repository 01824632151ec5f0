#include "methods/learned/logistic.hpp"

#include "runtime/parallel.hpp"
#include "runtime/vectorised.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace linkplex::detail {
namespace {

constexpr int max_newton_steps = 60;
/// The examples are summed in this many parts, whatever the number of threads.
constexpr std::size_t part_count = 16;
constexpr std::size_t rows_together = 8;
constexpr std::size_t lanes = 16;

double dot(std::span<const double> a, std::span<const double> b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// The standardised examples, with a last feature of 1 and zeros up to a whole number of lanes.
struct Design {
    explicit Design(const Examples &of)
        : examples(of), size(of.width + 1), stride((size + lanes - 1) / lanes * lanes),
          means(of.width), spreads(of.width), values(of.size() * stride) {
        const auto count = static_cast<double>(examples.size());
        for (std::size_t row = 0; row < examples.size(); ++row) {
            std::ranges::transform(means, examples[row], means.begin(), std::plus());
        }
        std::ranges::transform(means, means.begin(), [&](double sum) { return sum / count; });
        for (std::size_t row = 0; row < examples.size(); ++row) {
            for (std::size_t i = 0; i < examples.width; ++i) {
                spreads[i] += (examples[row][i] - means[i]) * (examples[row][i] - means[i]);
            }
        }
        // A constant feature becomes zero, and so gets no slope.
        std::ranges::transform(spreads, spreads.begin(), [&](double squares) {
            return squares > 1e-12 * count ? std::sqrt(squares / count) : 0;
        });
        parallel_for(examples.size(), 4096, [&](std::size_t row) {
            for (std::size_t i = 0; i < examples.width; ++i) {
                values[row * stride + i] =
                    spreads[i] > 0 ? static_cast<float>((examples[row][i] - means[i]) / spreads[i])
                                   : 0;
            }
            values[row * stride + examples.width] = 1;
        });
    }

    const Examples &examples;
    std::size_t size;
    std::size_t stride;
    std::vector<double> means;
    std::vector<double> spreads;
    std::vector<float> values;
};

/// The loss at one point, with its gradient and the lower triangle of its Hessian. The Hessian only
/// steers, so single precision is enough for it.
class Expansion {
public:
    explicit Expansion(const Design &design)
        : gradient(design.stride), hessian(design.size * design.stride), design_(design) {}

    void add_rows(std::size_t begin, std::size_t end, std::span<const double> parameters) {
        std::vector<float> sums(hessian.size());
        std::array<const float *, rows_together> rows{};
        std::array<float, rows_together> curvatures{};
        for (std::size_t first = begin; first < end; first += rows_together) {
            for (std::size_t i = 0; i < rows_together; ++i) {
                rows[i] = &design_.values[std::min(first + i, end - 1) * design_.stride];
                curvatures[i] = first + i < end ? add_row(first + i, parameters) : 0;
            }
            add_outer_products(rows, curvatures, sums);
        }
        std::ranges::copy(sums, hessian.begin());
    }

    void add(const Expansion &other) {
        loss += other.loss;
        std::ranges::transform(gradient, other.gradient, gradient.begin(), std::plus());
        std::ranges::transform(hessian, other.hessian, hessian.begin(), std::plus());
    }

    double loss = 0;
    std::vector<double> gradient;
    std::vector<double> hessian;

private:
    /// Returns the row's curvature.
    float add_row(std::size_t row, std::span<const double> parameters) {
        const float *x = &design_.values[row * design_.stride];
        std::array<double, lanes> sums{};
        for (std::size_t i = 0; i < design_.stride; i += lanes) {
            for (std::size_t lane = 0; lane < lanes; ++lane) {
                sums[lane] += parameters[i + lane] * x[i + lane];
            }
        }
        const double log_odds = std::accumulate(sums.begin(), sums.end(), 0.0);
        const bool positive = design_.examples.positive[row];
        const double weight = design_.examples.weights[row];
        const double smaller_odds = std::exp(-std::abs(log_odds));
        const double chance = (log_odds < 0 ? smaller_odds : 1) / (1 + smaller_odds);
        loss +=
            weight * (std::max(positive ? -log_odds : log_odds, 0.0) + std::log1p(smaller_odds));
        const double error = weight * (chance - (positive ? 1 : 0));
        for (std::size_t i = 0; i < design_.stride; ++i) {
            gradient[i] += error * x[i];
        }
        return static_cast<float>(weight * std::max(chance * (1 - chance), 1e-15));
    }

    void add_outer_products(std::array<const float *, rows_together> rows,
                            std::array<float, rows_together> curvatures,
                            std::vector<float> &sums) const {
        for (std::size_t i = 0; i < design_.size; ++i) {
            std::array<float, rows_together> factors{};
            for (std::size_t row = 0; row < rows_together; ++row) {
                factors[row] = curvatures[row] * rows[row][i];
            }
            float *__restrict line = &sums[i * design_.stride];
            const std::size_t length = (i / lanes + 1) * lanes;
            for (std::size_t j = 0; j < length; ++j) {
                float sum = 0;
                for (std::size_t row = 0; row < rows_together; ++row) {
                    sum += factors[row] * rows[row][j];
                }
                line[j] += sum;
            }
        }
    }

    const Design &design_;
};

std::unique_ptr<Expansion> expand(const Design &design, std::span<const double> parameters,
                                  double ridge) {
    const std::size_t rows = design.examples.size();
    std::vector<Expansion> by_part(part_count, Expansion(design));
    parallel_for(part_count, 1, [&](std::size_t part) {
        vectorised([&] {
            by_part[part].add_rows(rows * part / part_count, rows * (part + 1) / part_count,
                                   parameters);
        });
    });
    auto total = std::make_unique<Expansion>(design);
    for (const Expansion &part : by_part) {
        total->add(part);
    }
    for (std::size_t i = 0; i < design.size; ++i) {
        const double penalty = i < design.examples.width ? ridge : 1e-6;
        total->loss += penalty * parameters[i] * parameters[i] / 2;
        total->gradient[i] += penalty * parameters[i];
        total->hessian[i * design.stride + i] += penalty;
    }
    return total;
}

/// By Cholesky's method. LAPACK would start threads of its own, and round differently on each
/// processor.
std::vector<double> newton_direction(const Design &design, const Expansion &at) {
    std::vector<double> lower = at.hessian;
    const auto line = [&](std::size_t i, std::size_t length) {
        return std::span(lower).subspan(i * design.stride, length);
    };
    std::vector<double> direction = at.gradient;
    for (std::size_t i = 0; i < design.size; ++i) {
        const std::span<double> own = line(i, i + 1);
        for (std::size_t j = 0; j < i; ++j) {
            own[j] = (own[j] - dot(line(j, j), own)) / line(j, j + 1)[j];
        }
        own[i] = std::sqrt(std::max(own[i] - dot(line(i, i), own), 1e-7 * own[i]));
        direction[i] = (direction[i] - dot(line(i, i), direction)) / own[i];
    }
    for (std::size_t i = design.size; i-- > 0;) {
        direction[i] /= line(i, i + 1)[i];
        for (std::size_t j = 0; j < i; ++j) {
            direction[j] -= line(i, i)[j] * direction[i];
        }
    }
    return direction;
}

std::vector<double> minimise(const Design &design, double ridge) {
    std::array<double, 2> totals{1e-9, 1e-9};
    for (std::size_t row = 0; row < design.examples.size(); ++row) {
        totals[design.examples.positive[row] ? 1 : 0] += design.examples.weights[row];
    }
    std::vector<double> parameters(design.stride);
    parameters[design.size - 1] = std::log(totals[1] / totals[0]) / 2;
    auto here = expand(design, parameters, ridge);
    std::vector<double> direction = newton_direction(design, *here);
    double length = 1;
    for (int step = 0;
         step < max_newton_steps && dot(direction, here->gradient) > 1e-5 * here->loss; ++step) {
        std::vector<double> moved(parameters.size());
        std::ranges::transform(
            parameters, direction, moved.begin(),
            [&](double parameter, double change) { return parameter - length * change; });
        if (auto there = expand(design, moved, ridge); there->loss < here->loss) {
            parameters = std::move(moved);
            here = std::move(there);
            direction = newton_direction(design, *here);
            length = 1;
        } else {
            length /= 3;
        }
    }
    // The last step is so small that it needs no check.
    std::ranges::transform(
        parameters, direction, parameters.begin(),
        [&](double parameter, double change) { return parameter - length * change; });
    return parameters;
}

} // namespace

double LinearModel::log_odds(std::span<const float> values) const {
    return std::inner_product(slopes.begin(), slopes.end(), values.begin(), intercept);
}

LinearModel fit_logistic(const Examples &examples, double ridge) {
    const Design design(examples);
    const std::vector<double> parameters = minimise(design, ridge);
    LinearModel model{parameters[examples.width], {}, design.spreads};
    for (std::size_t i = 0; i < examples.width; ++i) {
        model.slopes.push_back(design.spreads[i] > 0 ? parameters[i] / design.spreads[i] : 0);
        model.intercept -= model.slopes.back() * design.means[i];
    }
    return model;
}

} // namespace linkplex::detail
