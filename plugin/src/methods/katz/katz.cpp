// Katz: the sum over lengths l >= 1 of beta^l W^l.
#include "methods/baselines/baseline.hpp"
#include "methods/maa/maa.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace linkplex::detail {
namespace {

constexpr double default_beta = 0.005;
/// Rows times arcs times sweeps: about a minute on two cores.
constexpr double max_katz_steps = 4e11;

/// Power iteration on W + I, which also converges on bipartite networks. For a symmetric W it
/// approaches from below.
double largest_eigenvalue(const Snapshot &network, const Buffer<double> &weights) {
    std::vector<double> vector(network.node_count(), 1);
    std::vector<double> image(vector.size());
    const double most_rounds = std::clamp(2e8 / (network.arc_count() + 1.0), 8.0, 2000.0);
    double estimate = 0;
    for (int round = 0; round < most_rounds; ++round) {
        parallel_for(vector.size(), 16384, [&](std::size_t node) {
            const auto v = static_cast<Node>(node);
            image[v] = vector[v];
            for (Arc arc = network.first_arc(v); arc < network.end_arc(v); ++arc) {
                image[v] += weights[arc] * vector[network.head(arc)];
            }
        });
        const double quotient =
            std::inner_product(image.begin(), image.end(), vector.begin(), 0.0) /
            std::inner_product(vector.begin(), vector.end(), vector.begin(), 0.0);
        if (std::abs(quotient - std::exchange(estimate, quotient)) <= 1e-13 * quotient) {
            break;
        }
        std::transform(image.begin(), image.end(), vector.begin(),
                       [&](double entry) { return entry / quotient; });
    }
    return vector.empty() ? 0 : estimate - 1;
}

double choose_beta(std::optional<double> given, double eigenvalue) {
    if (given) {
        if (*given * eigenvalue >= 1 - 1e-9) {
            fail("the Katz series diverges at beta = ", *given, "; choose a beta below ",
                 1 / eigenvalue, ", which is 1 over the largest eigenvalue");
        }
        return *given;
    }
    if (default_beta * eigenvalue < 0.99) {
        return default_beta;
    }
    const double unit = std::pow(10, std::floor(std::log10(0.5 / eigenvalue)) - 1);
    const double lowered = std::floor(0.5 / eigenvalue / unit) * unit;
    note("lowered beta from ", default_beta, " to ", lowered,
         ", about half of where the Katz series diverges");
    return lowered;
}

/// Solves (I - beta W) x = e_u by Gauss-Seidel sweeps, for a batch of rows side by side. Entries
/// only grow, so the sweeps reach a point where nothing changes, and tiny scores are as exact as
/// large ones.
class KatzScorer : public Scorer {
public:
    KatzScorer(const Snapshot &network, bool directed, const std::function<double(Arc)> &weigh,
               std::optional<double> given_beta)
        : Scorer(network, directed), steps_(network.arc_count()) {
        parallel_for(steps_.size(), 65536,
                     [&](std::size_t arc) { steps_[arc] = weigh(static_cast<Arc>(arc)); });
        const double eigenvalue = largest_eigenvalue(network, steps_);
        const double beta = choose_beta(given_beta, eigenvalue);
        for (double &step : steps_) {
            step *= beta;
        }
        backward_steps_.resize(directed ? steps_.size() : 0);
        for (Arc arc = 0; arc < backward_steps_.size(); ++arc) {
            backward_steps_[arc] = steps_[network.reverse(arc)];
        }
        expected_sweeps_ = 10 - 18 / std::log(std::max(beta * eigenvalue, 1e-9));
    }

    [[nodiscard]] RowFiller row_filler() const override {
        return [this, walks = Walks(), solved = static_cast<const Node *>(nullptr)](
                   const RowRequest &request, Row &row) mutable {
            if (std::exchange(solved, request.batch.data()) != request.batch.data()) {
                solve(request.batch,
                      ordered() && request.as == End::source ? backward_steps_ : steps_, walks);
            }
            const auto lane = static_cast<std::size_t>(
                std::find(request.batch.begin(), request.batch.end(), request.u) -
                request.batch.begin());
            for (Node v = 0; v < request.end; ++v) {
                row.add(v, walks[v][lane]);
            }
        };
    }

    void check_affordable(std::size_t rows) const override {
        const double size = static_cast<double>(network().arc_count()) + network().node_count();
        const double affordable = std::floor(max_katz_steps / (size * expected_sweeps_));
        if (static_cast<double>(std::max(rows, rows_per_batch)) > affordable) {
            throw Unsuitable(concat("exact Katz scores are affordable for ", affordable,
                                    " nodes of this network, not for ", rows,
                                    "; select fewer nodes, lower beta or use another method"));
        }
    }

private:
    using Lanes = std::array<double, rows_per_batch>;
    using Walks = Buffer<Lanes>;

    /// Counts the walks by `steps` that lead from each node to the `sources`.
    void solve(std::span<const Node> sources, const Buffer<double> &steps, Walks &walks) const {
        walks.assign(network().node_count(), Lanes{});
        // Each sweep carries the walks at least one link further, so the longest path in the
        // network adds at most one sweep for each node.
        const double most_sweeps = 1000 * expected_sweeps_ + network().node_count();
        for (std::size_t sweeps = 0; sweep(sources, steps, walks); ++sweeps) {
            if (static_cast<double>(sweeps) > most_sweeps) {
                fail("the Katz series does not converge; choose a smaller beta");
            }
        }
    }

    bool sweep(std::span<const Node> sources, const Buffer<double> &steps, Walks &walks) const {
        bool changed = false;
        for (Node v = 0; v < walks.size(); ++v) {
            if (v % 65536 == 0) {
                check_interruption();
            }
            Lanes sum{};
            for (Arc arc = network().first_arc(v); arc < network().end_arc(v); ++arc) {
                const Lanes &before = walks[network().head(arc)];
                for (std::size_t lane = 0; lane < rows_per_batch; ++lane) {
                    sum[lane] += steps[arc] * before[lane];
                }
            }
            for (std::size_t lane = 0; lane < sources.size(); ++lane) {
                sum[lane] += sources[lane] == v ? 1 : 0;
                if (sum[lane] > 1e100) {
                    fail("the Katz series diverges; choose a smaller beta");
                }
            }
            changed = std::exchange(walks[v], sum) != sum || changed;
        }
        return changed;
    }

    Buffer<double> steps_;          ///< beta W, by arc
    Buffer<double> backward_steps_; ///< its transpose, if that differs
    double expected_sweeps_ = 0;
};

/// W is the aggregate's adjacency matrix.
std::unique_ptr<Scorer> katz_scorer(const Aggregate &links, const Options &options) {
    const auto weigh = [&](Arc arc) { return links.strength(arc); };
    return std::make_unique<KatzScorer>(links.network(), links.directed(), weigh, options.beta);
}

/// W is the sum of the layers' matrices, weighted by eta / sqrt(mean degree) scaled to sum to 1.
std::unique_ptr<Scorer> multiplex_katz_scorer(const Parameters &parameters,
                                              const Problem &problem) {
    const Snapshot &network = problem.training();
    const bool directed = network.arms().directed(problem.target);
    const std::vector<double> &eta = parameters.eta;
    std::vector<double> steps(eta.size());
    for (Layer layer = 0; layer < network.layer_count(); ++layer) {
        if (network.link_count(layer) > 0) {
            steps[layer] = eta[layer] / std::sqrt(network.mean_degree(layer));
        }
    }
    const double total = std::accumulate(steps.begin(), steps.end(), 0.0);
    const auto weigh = [&](Arc arc) {
        double weight = 0;
        network.for_each_arm(arc, [&](Arm arm, double strength) {
            weight += directed && network.arms().incoming(arm)
                          ? 0
                          : strength * steps[network.arms().layer(arm)];
        });
        return weight > 0 ? weight / total : 0;
    };
    return std::make_unique<KatzScorer>(network, directed, weigh, problem.options.beta);
}

} // namespace

MethodEntry katz_method() {
    return baseline_method("Katz", katz_scorer);
}

MethodEntry mkatz_method() {
    return {.title = "multiplex Katz",
            .bind = multiplex_katz_scorer,
            .fits = MethodEntry::Fits::borrowed_weights,
            // The weights' validation figure is that of MAA, and says nothing about this score.
            .fit = [](const Problem &problem, Validate validate) {
                return Fit{{fit_layer_weights(problem, validate).parameters.eta}};
            }};
}

} // namespace linkplex::detail
