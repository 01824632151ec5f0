#include "methods/learned/logistic.hpp"

#include "methods/learned/curvature.hpp"
#include "runtime/buffer.hpp"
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
constexpr std::size_t lane_count = 16;
constexpr double hessian_rows_for_each_feature = 12;

/// The standardised examples, with a last feature of 1 and zeros up to a whole number of lanes.
struct Design {
    explicit Design(const Examples &of)
        : examples(of), size(of.width + 1),
          stride((size + lane_count - 1) / lane_count * lane_count), means(of.width),
          spreads(of.width), values(of.size() * stride), squares(of.size()) {
        measure_columns();
        std::vector<double> scales(spreads.size());
        std::ranges::transform(spreads, scales.begin(),
                               [](double spread) { return spread > 0 ? 1 / spread : 0; });
        parallel_for(examples.size(), 4096, [&](std::size_t row) {
            const std::span<float> x = std::span(values).subspan(row * stride, stride);
            for (std::size_t i = 0; i < examples.width; ++i) {
                x[i] = static_cast<float>((x[i] - means[i]) * scales[i]);
            }
            std::ranges::fill(x.subspan(examples.width), 0);
            x[examples.width] = row < examples.single_rows() ? 1 : 0;
            squares[row] = std::inner_product(x.begin(), x.end(), x.begin(), 0.0F);
        });
    }

    /// Fills the rows as they are, and finds their means and spreads.
    void measure_columns() {
        const std::size_t width = examples.width;
        // Sums are taken from the first row, so that those of a constant feature are zero.
        std::vector<float> origin(width);
        examples.fill(0, origin);
        std::vector by_part(part_count, std::vector<double>(2 * width));
        parallel_for(part_count, 1, [&](std::size_t part) {
            std::vector<double> &sums = by_part[part];
            for (std::size_t row = examples.size() * part / part_count;
                 row < examples.size() * (part + 1) / part_count; ++row) {
                const std::span<float> x = std::span(values).subspan(row * stride, width);
                examples.fill(row, x);
                for (std::size_t i = 0; i < width; ++i) {
                    const double value = double{x[i]} - origin[i];
                    sums[i] += value;
                    sums[width + i] += value * value;
                }
            }
        });
        const auto count = static_cast<double>(examples.size());
        for (std::size_t i = 0; i < width; ++i) {
            double mean = 0;
            double square = 0;
            for (const std::vector<double> &sums : by_part) {
                mean += sums[i] / count;
                square += sums[width + i] / count;
            }
            means[i] = origin[i] + mean;
            // A constant feature becomes zero, and so gets no slope.
            spreads[i] = square - mean * mean > 1e-12 ? std::sqrt(square - mean * mean) : 0;
        }
    }

    const Examples &examples;
    std::size_t size;
    std::size_t stride;
    std::vector<double> means;
    std::vector<double> spreads;
    Buffer<float> values;
    std::vector<float> squares; ///< by row, its squared length
};

/// The loss at one point, with its gradient.
struct Expansion {
    double loss = 0;
    std::vector<double> gradient;
    std::vector<float> curvatures{}; ///< by row
};

double score_of(const Design &design, std::size_t row, std::span<const double> parameters) {
    const float *x = &design.values[row * design.stride];
    std::array<double, lane_count> sums{};
    for (std::size_t i = 0; i < design.stride; i += lane_count) {
        for (std::size_t lane = 0; lane < lane_count; ++lane) {
            sums[lane] += parameters[i + lane] * x[i + lane];
        }
    }
    return std::accumulate(sums.begin(), sums.end(), 0.0);
}

/// A softmax ignores what all rows of a list share. So they are moved until their expected mean is
/// zero, and then the Hessian is a sum over rows, as it is for single ones.
void add_list(Design &design, Examples::List list, std::span<const double> parameters,
              Expansion &sum, std::span<float> curvatures) {
    const Examples &examples = design.examples;
    const double weight = examples.weights[list.first];
    std::vector<double> chances(list.size);
    double links = 0;
    for (std::size_t i = 0; i < list.size; ++i) {
        chances[i] = score_of(design, list.first + i, parameters);
        links += examples.positive[list.first + i] ? weight : 0;
        sum.loss -= examples.positive[list.first + i] ? weight * chances[i] : 0;
    }
    const double highest = *std::ranges::max_element(chances);
    double total = 0;
    for (double &chance : chances) {
        total += chance = std::exp(chance - highest);
    }
    sum.loss += links * (highest + std::log(total));
    std::vector<float> mean(design.stride);
    for (std::size_t i = 0; i < list.size; ++i) {
        const auto chance = static_cast<float>(chances[i] / total);
        const float *x = &design.values[(list.first + i) * design.stride];
        for (std::size_t j = 0; j < design.stride; ++j) {
            mean[j] += chance * x[j];
        }
        curvatures[list.first + i] = static_cast<float>(links) * chance;
    }
    for (std::size_t row = list.first; row < list.first + list.size; ++row) {
        float *x = &design.values[row * design.stride];
        for (std::size_t j = 0; j < design.stride; ++j) {
            x[j] -= mean[j];
        }
        for (std::size_t j = 0; examples.positive[row] && j < design.stride; ++j) {
            sum.gradient[j] -= weight * x[j];
        }
    }
}

/// Returns the row's curvature.
float add_row(const Design &design, std::size_t row, std::span<const double> parameters,
              Expansion &sum) {
    const float *x = &design.values[row * design.stride];
    const double log_odds = score_of(design, row, parameters);
    const bool positive = design.examples.positive[row];
    const double weight = design.examples.weights[row];
    const double smaller_odds = std::exp(-std::abs(log_odds));
    const double chance = (log_odds < 0 ? smaller_odds : 1) / (1 + smaller_odds);
    const double against = (log_odds < 0 ? 1 : smaller_odds) / (1 + smaller_odds);
    const double unlabelled = against + (1 - design.examples.labelled_share) * chance + 1e-300;
    // The chance that an unlabelled row is truly no link.
    const double absent = against / unlabelled;
    sum.loss += weight * (positive ? std::max(-log_odds, 0.0) + std::log1p(smaller_odds)
                                   : -std::log(unlabelled));
    const double error =
        weight * (positive ? -against : design.examples.labelled_share * chance * absent);
    for (std::size_t i = 0; i < design.stride; ++i) {
        sum.gradient[i] += error * x[i];
    }
    return static_cast<float>(
        weight * std::max(design.examples.labelled_share * chance * against * absent, 1e-15));
}

double penalty_of(const Design &design, std::size_t parameter, std::span<const double> ridge) {
    return parameter < design.examples.width ? ridge[parameter] : 1e-6;
}

Expansion expand(Design &design, std::span<const double> parameters,
                 std::span<const double> ridge) {
    const std::size_t rows = design.examples.single_rows();
    const std::vector<Examples::List> &lists = design.examples.lists;
    Expansion total{0, std::vector<double>(design.stride)};
    std::vector<Expansion> by_part(part_count, total);
    total.curvatures.resize(design.examples.size());
    parallel_for(part_count, 1, [&](std::size_t part) {
        Expansion own = by_part[part];
        vectorised([&] {
            for (std::size_t row = rows * part / part_count; row < rows * (part + 1) / part_count;
                 ++row) {
                total.curvatures[row] = add_row(design, row, parameters, own);
            }
            for (std::size_t i = lists.size() * part / part_count;
                 i < lists.size() * (part + 1) / part_count; ++i) {
                add_list(design, lists[i], parameters, own, total.curvatures);
            }
        });
        by_part[part] = std::move(own);
    });
    for (const Expansion &part : by_part) {
        total.loss += part.loss;
        std::ranges::transform(total.gradient, part.gradient, total.gradient.begin(), std::plus());
    }
    for (std::size_t i = 0; i < design.size; ++i) {
        total.loss += penalty_of(design, i, ridge) * parameters[i] * parameters[i] / 2;
        total.gradient[i] += penalty_of(design, i, ridge) * parameters[i];
    }
    return total;
}

struct CurvedRow {
    const float *values;
    float curvature;
};

double hessian_rows(const Design &design) {
    return hessian_rows_for_each_feature * static_cast<double>(design.size) + 2000;
}

/// The Hessian only steers, so a sample of the rows, by what each adds to its trace, is enough.
std::vector<CurvedRow> rows_for_hessian(const Design &design, std::span<const float> curvatures) {
    const double wanted = hessian_rows(design);
    const double spacing =
        std::inner_product(curvatures.begin(), curvatures.end(), design.squares.begin(), 0.0) /
        wanted;
    std::vector<CurvedRow> rows;
    double due = 0.5;
    for (std::size_t row = 0; row < curvatures.size(); ++row) {
        const double chance = static_cast<double>(curvatures.size()) <= wanted
                                  ? 1
                                  : std::min(1.0, curvatures[row] * design.squares[row] / spacing);
        if ((due += chance) >= 1) {
            rows.push_back({&design.values[row * design.stride],
                            static_cast<float>(curvatures[row] / chance)});
            --due;
        }
    }
    rows.resize((rows.size() / rows_together + 1) * rows_together, {design.values.data(), 0});
    return rows;
}

/// Adds to the line `i` of the lower triangle.
void add_products(const CurvedRow *rows, std::size_t i, float *__restrict line) {
    std::array<const float *, rows_together> values{};
    std::array<float, rows_together> factors{};
    for (std::size_t row = 0; row < rows_together; ++row) {
        values[row] = rows[row].values;
        factors[row] = rows[row].curvature * values[row][i];
    }
    const std::size_t length = (i / lane_count + 1) * lane_count;
    for (std::size_t j = 0; j < length; ++j) {
        float sum = 0;
        for (std::size_t row = 0; row < rows_together; ++row) {
            sum += factors[row] * values[row][j];
        }
        line[j] += sum;
    }
}

Curvature curvature_at(const Design &design, const Expansion &at, std::span<const double> ridge) {
    const std::vector<CurvedRow> rows = rows_for_hessian(design, at.curvatures);
    std::vector<float> sums(design.size * design.stride);
    parallel_chunks(design.size, lane_count, nullptr, [&](Chunk lines) {
        vectorised([&] {
            for (std::size_t first = 0; first < rows.size(); first += rows_together) {
                for (std::size_t i = lines.begin; i < lines.end; ++i) {
                    add_products(&rows[first], i, &sums[i * design.stride]);
                }
            }
        });
    });
    std::vector<double> hessian(sums.begin(), sums.end());
    for (std::size_t i = 0; i < design.size; ++i) {
        hessian[i * design.stride + i] += penalty_of(design, i, ridge);
    }
    return {std::move(hessian), design.size, design.stride};
}

/// With few rows and many features, a Hessian costs as much as many steps, and so serves several.
std::size_t corrections_for_each_hessian(const Design &design) {
    constexpr std::size_t most = 3;
    const auto rows = static_cast<double>(design.examples.size());
    const double cost_in_steps =
        std::min(rows, hessian_rows(design)) * static_cast<double>(design.size) / (24 * rows);
    return std::min(most, static_cast<std::size_t>(cost_in_steps));
}

std::vector<double> difference(std::vector<double> a, std::span<const double> b) {
    std::ranges::transform(a, b, a.begin(), std::minus());
    return a;
}

std::vector<double> first_parameters(const Design &design, const LinearModel &start) {
    std::vector<double> parameters(design.stride);
    double &intercept = parameters[design.size - 1];
    if (start.slopes.empty()) {
        std::array<double, 2> totals{1e-9, 1e-9};
        for (std::size_t row = 0; row < design.examples.single_rows(); ++row) {
            totals[design.examples.positive[row] ? 1 : 0] += design.examples.weights[row];
        }
        intercept = std::log(totals[1] / totals[0]) / 2;
    }
    intercept += start.intercept;
    for (std::size_t i = 0; i < start.slopes.size(); ++i) {
        parameters[i] = start.slopes[i] * design.spreads[i];
        intercept += start.slopes[i] * design.means[i];
    }
    return parameters;
}

std::vector<double> minimise(Design &design, std::span<const double> ridge,
                             std::vector<double> parameters) {
    auto here = expand(design, parameters, ridge);
    Curvature curvature = curvature_at(design, here, ridge);
    std::vector<double> direction = curvature.solve(here.gradient);
    double length = 1;
    for (int step = 0; step < max_newton_steps && dot(direction, here.gradient) > 1e-5 * here.loss;
         ++step) {
        std::vector<double> moved(parameters.size());
        std::ranges::transform(
            parameters, direction, moved.begin(),
            [&](double parameter, double change) { return parameter - length * change; });
        if (auto there = expand(design, moved, ridge); there.loss < here.loss) {
            if (curvature.corrections() < corrections_for_each_hessian(design)) {
                curvature.correct(difference(moved, parameters),
                                  difference(there.gradient, here.gradient));
            } else {
                curvature = curvature_at(design, there, ridge);
            }
            parameters = std::move(moved);
            here = std::move(there);
            direction = curvature.solve(here.gradient);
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
    return std::transform_reduce(slopes.begin(), slopes.end(), values.begin(), intercept);
}

LinearModel fit_logistic(const Examples &examples, double ridge) {
    return fit_logistic(examples, std::vector(examples.width, ridge));
}

LinearModel fit_logistic(const Examples &examples, std::span<const double> ridges,
                         const LinearModel &start) {
    Design design(examples);
    const std::vector<double> parameters =
        minimise(design, ridges, first_parameters(design, start));
    LinearModel model{parameters[examples.width], {}, design.spreads};
    for (std::size_t i = 0; i < examples.width; ++i) {
        model.slopes.push_back(design.spreads[i] > 0 ? parameters[i] / design.spreads[i] : 0);
        model.intercept -= model.slopes.back() * design.means[i];
    }
    return model;
}

} // namespace linkplex::detail
