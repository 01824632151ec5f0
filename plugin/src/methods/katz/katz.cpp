// Katz: the sum over lengths l >= 1 of beta^l W^l.
#include "methods/baselines/baseline.hpp"
#include "methods/maa/maa.hpp"
#include "options/spelling.hpp"
#include "runtime/vectorised.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace linkplex::detail {
namespace {

constexpr double default_beta = 0.005;
/// A step is one row, arc and sweep. This many take a second on two cores.
constexpr double katz_steps_in_second = 5e9;
/// A rough row is done once no score grows by more than this share in a sweep.
constexpr double rough_tolerance = 3e-3;

/// Power iteration on W + I, which also converges on bipartite networks. For a symmetric W it
/// approaches from below. It stops early once the value is sure to lie under `harmless`.
double largest_eigenvalue(const Snapshot &network, const Buffer<double> &weights, double harmless) {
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
        if (std::abs(quotient - std::exchange(estimate, quotient)) <= 1e-13 * quotient ||
            std::ranges::equal(image, vector, [&](double after, double before) {
                return after <= (1 + harmless) * before;
            })) {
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

/// Links may only run from some types of node to others, where they end.
void note_dead_ends(const Shape &shape) {
    PairSpace::Classes left;
    PairSpace::Classes reached;
    for (std::size_t layer = 0; layer < shape.joined.size(); ++layer) {
        for (const auto [source, target] : shape.joined[layer]) {
            left.set(source);
            reached.set(shape.arms.directed(static_cast<Layer>(layer)) ? target : source);
        }
    }
    if (!shape.type_names.empty() && (left & reached).none()) {
        note("no link leads on from where another ends, so Katz scores only pairs that some layer "
             "links; leave out ",
             spelled("directed"));
    }
}

/// Solves (I - beta W) x = e_u by Gauss-Seidel sweeps, for a batch of rows side by side. Entries
/// only grow, so the sweeps reach a point where nothing changes, and tiny scores are as exact as
/// large ones.
class KatzScorer : public Scorer {
public:
    KatzScorer(const Snapshot &network, bool directed, const std::function<double(Arc)> &weigh,
               const Problem &problem)
        : Scorer(network, directed), steps_(network.arc_count()),
          longest_wait_(problem.budget.longest_wait) {
        const Options &options = problem.options;
        note_dead_ends(network.shape());
        parallel_for(steps_.size(), 65536,
                     [&](std::size_t arc) { steps_[arc] = weigh(static_cast<Arc>(arc)); });
        const double eigenvalue =
            largest_eigenvalue(network, steps_, 0.5 / options.beta.value_or(default_beta));
        const double beta = choose_beta(options.beta, eigenvalue);
        for (double &step : steps_) {
            step *= beta;
        }
        backward_steps_.resize(directed ? steps_.size() : 0);
        for (Arc arc = 0; arc < backward_steps_.size(); ++arc) {
            backward_steps_[arc] = steps_[network.reverse(arc)];
        }
        expected_sweeps_ = 10 - 18 / std::log(std::max(beta * eigenvalue, 1e-9));
        expected_sweeps_ = std::max(expected_sweeps_, sweeps_in_trial().value_or(0));
    }

    KatzScorer(const KatzScorer &exact, double tolerance)
        : Scorer(exact.network(), exact.ordered()), steps_(exact.steps_),
          backward_steps_(exact.backward_steps_), longest_wait_(exact.longest_wait_),
          expected_sweeps_(exact.expected_sweeps_), tolerance_(tolerance) {
        expected_sweeps_ = sweeps_in_trial().value_or(expected_sweeps_);
    }

    [[nodiscard]] RowFiller row_filler() const override {
        return [this, walks = Walks(), solved = std::vector<Node>(),
                as = End::source](const RowRequest &request, Row &row) mutable {
            if (std::exchange(as, request.as) != request.as ||
                !std::ranges::equal(solved, request.batch)) {
                solved.assign(request.batch.begin(), request.batch.end());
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

    [[nodiscard]] double row_seconds(const PairSpace & /*space*/) const override {
        return steps_for_row() / katz_steps_in_second;
    }
    [[nodiscard]] std::unique_ptr<Scorer> rough() const override {
        return std::make_unique<KatzScorer>(*this, rough_tolerance);
    }

    void check_affordable(std::size_t rows) const override {
        const double affordable =
            std::floor(longest_wait_ * katz_steps_in_second / steps_for_row());
        if (static_cast<double>(std::max(rows, rows_per_batch)) > affordable) {
            throw Unsuitable(
                concat("exact Katz scores are affordable for ", affordable,
                       " nodes of this network, not for ", rows,
                       "; select fewer nodes, lower beta, use another method, or give ",
                       spelled("exact"), " and wait"));
        }
    }

private:
    using Lanes = std::array<double, rows_per_batch>;
    using Walks = Buffer<Lanes>;

    [[nodiscard]] double steps_for_row() const {
        return (network().arc_count() + 4.0 * network().node_count()) * expected_sweeps_;
    }

    /// Long distances, as in a grid, take far more sweeps than the eigenvalue tells. None if a
    /// trial would be felt.
    [[nodiscard]] std::optional<double> sweeps_in_trial() const {
        if (steps_for_row() * rows_per_batch > katz_steps_in_second / 15) {
            return std::nullopt;
        }
        std::array<Node, rows_per_batch> probes{};
        for (std::size_t i = 0; i < probes.size(); ++i) {
            probes[i] = static_cast<Node>(i * network().node_count() / probes.size());
        }
        Walks walks;
        return solve(probes, steps_, walks);
    }

    /// Counts the walks by `steps` that lead from each node to the `sources`. Returns the sweeps.
    double solve(std::span<const Node> sources, const Buffer<double> &steps, Walks &walks) const {
        walks.assign(network().node_count(), Lanes{});
        Lanes source_of{};
        source_of.fill(-1);
        std::ranges::copy(sources, source_of.begin());
        // Each sweep carries the walks at least one link further, so the longest path in the
        // network adds at most one sweep for each node.
        const double most_sweeps = 1000 * expected_sweeps_ + network().node_count();
        for (std::size_t sweeps = 1;; ++sweeps) {
            check_interruption();
            double growth = 0;
            vectorised([&] { growth = sweep(source_of, steps.data(), walks); });
            if (growth == 0) {
                return static_cast<double>(sweeps);
            }
            if (!(growth < 1e100) || static_cast<double>(sweeps) > most_sweeps) {
                fail("the Katz series diverges; choose a smaller beta");
            }
        }
    }

    /// Returns by how much the entries grew beyond the tolerance.
    double sweep(Lanes source_of, const double *steps, Walks &walks) const {
        const Arc *first_arc = network().topology().first_arc.data();
        const Node *heads = network().topology().head.data();
        Lanes *rows = walks.data();
        Lanes growth{};
        const double kept = 1 - tolerance_;
        for (std::size_t v = 0, count = walks.size(); v < count; ++v) {
            Lanes sum{};
            for (Arc arc = first_arc[v]; arc < first_arc[v + 1]; ++arc) {
#pragma GCC unroll 1
                for (std::size_t lane = 0; lane < rows_per_batch; ++lane) {
                    sum[lane] += steps[arc] * rows[heads[arc]][lane];
                }
            }
#pragma GCC unroll 1
            for (std::size_t lane = 0; lane < rows_per_batch; ++lane) {
                sum[lane] += source_of[lane] == static_cast<double>(v) ? 1 : 0;
                growth[lane] += std::max(kept * sum[lane] - rows[v][lane], 0.0);
            }
            rows[v] = sum;
        }
        return std::accumulate(growth.begin(), growth.end(), 0.0);
    }

    Buffer<double> steps_;          ///< beta W, by arc
    Buffer<double> backward_steps_; ///< its transpose, if that differs
    double longest_wait_;
    double expected_sweeps_ = 0;
    double tolerance_ = 0;
};

/// W is the aggregate's adjacency matrix.
std::unique_ptr<Scorer> katz_scorer(const Aggregate &links, const Problem &problem) {
    const auto weigh = [&](Arc arc) { return links.strength(arc); };
    return std::make_unique<KatzScorer>(links.network(), links.directed(), weigh, problem);
}

/// W is the sum of the layers' matrices, weighted by eta / sqrt(mean degree) scaled to sum to 1.
std::unique_ptr<Scorer> multiplex_katz_scorer(std::span<const double> eta, const Problem &problem) {
    const Snapshot &network = problem.training();
    const bool directed = network.arms().directed(problem.target);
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
    return std::make_unique<KatzScorer>(network, directed, weigh, problem);
}

class MultiplexKatz : public Parameters {
public:
    explicit MultiplexKatz(std::vector<double> eta) : eta_(std::move(eta)) {}

    [[nodiscard]] std::unique_ptr<Scorer> bind(const Problem &problem) const override {
        return multiplex_katz_scorer(eta_, problem);
    }
    void save(Json &fields) const override { fields["eta"] = eta_; }
    [[nodiscard]] WeightTrial weights() const override { return {eta_}; }

private:
    std::vector<double> eta_;
};

} // namespace

MethodEntry katz_method() {
    MethodEntry entry = baseline_method("Katz", katz_scorer);
    entry.options = {"beta"};
    return entry;
}

MethodEntry mkatz_method() {
    // It borrows MAA's weights, whose validation figure says nothing about this score.
    const auto fit = [](const Problem &problem, FitFor purpose) {
        return Fit{
            std::make_shared<MultiplexKatz>(fit_maa(problem, purpose).parameters->weights().eta)};
    };
    const auto load = [](const SavedParameters &saved) {
        return std::make_shared<MultiplexKatz>(
            saved_weights(saved.fields.at("eta"), saved.layers, saved.network_arms.layer_count()));
    };
    return {.title = "multiplex Katz",
            .fit = fit,
            .load = load,
            .options = {"eta", "beta", "degree_rule", "step", "objective"}};
}

} // namespace linkplex::detail
