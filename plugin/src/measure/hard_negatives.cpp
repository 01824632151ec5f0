// Negatives::hard(). A source is drawn, and then its partners from a mixture of proposals. The
// chance of a partner under the whole mixture is computed exactly, which gives its weight.
#include "measure/sampling.hpp"
#include "runtime/random_draws.hpp"

#include <algorithm>

namespace linkplex::detail {
namespace {

constexpr std::size_t partners_per_source = 12;
/// A partner is drawn by activity (0), or is the end of a random walk of this many steps.
constexpr std::array<std::size_t, partners_per_source> steps_with_triads{0, 0, 0, 0, 1, 1,
                                                                         2, 2, 2, 2, 3, 3};
constexpr std::array<std::size_t, partners_per_source> steps_without_triads{0, 0, 0, 0, 1, 1,
                                                                            1, 1, 3, 3, 3, 3};

/// Draws the nodes at one end: half uniformly, and half by their degree in the target layer.
class ActivityDraws {
public:
    ActivityDraws(const PairSpace &space, End end)
        : space_(space), nodes_(space.nodes_at(end)), chances_(space.network().node_count()) {
        const Snapshot &network = space.network();
        std::ranges::stable_sort(nodes_, {}, [&](Node node) { return space.group_of(node); });
        const Arm arm = space.arm_at(end);
        double degrees = 0;
        for (const Node node : nodes_) {
            degrees += network.degree(node, arm);
        }
        const double mean_degree = std::max(degrees, 1.0) / static_cast<double>(nodes_.size());
        const double total = degrees + std::max(degrees, 1.0);
        for (const Node node : nodes_) {
            chances_[node] = (network.degree(node, arm) + mean_degree) / total;
            sums_.push_back(chances_[node] + (sums_.empty() ? 0 : sums_.back()));
        }
    }

    [[nodiscard]] Node draw(double uniform) const {
        return nodes_[static_cast<std::size_t>(
            std::upper_bound(sums_.begin(), sums_.end() - 1, uniform) - sums_.begin())];
    }
    [[nodiscard]] double chance(Node node) const { return chances_[node]; }

    /// The range of the uniform numbers that draw from a node's group.
    [[nodiscard]] std::pair<double, double> range_for(Node node) const {
        if (!space_.has_groups()) {
            return {0, 1};
        }
        const std::span<const Node> own = space_.in_group_of(node, nodes_);
        const auto before = [&](std::ptrdiff_t count) {
            return count == 0 ? 0 : *(sums_.begin() + count - 1);
        };
        return {before(own.data() - nodes_.data()),
                before(own.data() - nodes_.data() + std::ssize(own))};
    }

private:
    const PairSpace &space_;
    std::vector<Node> nodes_;
    std::vector<double> chances_;
    std::vector<double> sums_;
};

/// Random walks from one node. They take hidden arcs too, and end there without a partner.
class Walker {
public:
    explicit Walker(const Snapshot &network)
        : network_(network), two_steps_(network.node_count()) {}

    void start_at(Node u) {
        if (std::exchange(u_, u) == u) {
            return;
        }
        two_steps_.clear();
        for_each_step(u, [&](Node w, double first) {
            for_each_step(w, [&](Node x, double second) { two_steps_.add(x, first * second); });
        });
    }

    [[nodiscard]] std::optional<Node> walk(std::size_t steps, const RandomDraws &random,
                                           std::uint64_t item) const {
        Node node = u_;
        for (std::size_t step = 0; step < steps; ++step) {
            const Arc arc =
                network_.first_arc(node) +
                static_cast<Arc>(random.bits(4 * item + step) % std::max(arcs_of(node), 1U));
            if (arcs_of(node) == 0 || network_.multiplicity(arc) == 0) {
                return std::nullopt;
            }
            node = network_.head(arc);
        }
        return node;
    }

    /// By number of steps, the chance that a walk ends at `v`.
    std::array<double, 4> chances(Node v) {
        std::array<double, 4> chances{0, 0, two_steps_[v], 0};
        for_each_step(v, [&](Node x, double) {
            chances[1] += x == u_ ? 1.0 / arcs_of(u_) : 0;
            chances[3] += two_steps_[x] / arcs_of(x);
        });
        return chances;
    }

private:
    [[nodiscard]] Arc arcs_of(Node node) const {
        return network_.end_arc(node) - network_.first_arc(node);
    }

    template <class Visit>
    void for_each_step(Node node, Visit visit) const {
        const double chance = 1.0 / arcs_of(node);
        const bool none_hidden = network_.degree(node) == arcs_of(node);
        for (Arc arc = network_.first_arc(node); arc < network_.end_arc(node); ++arc) {
            if (none_hidden || network_.multiplicity(arc) > 0) {
                visit(network_.head(arc), chance);
            }
        }
    }

    const Snapshot &network_;
    Node u_ = ~Node{0};
    Row two_steps_;
};

} // namespace

PairSample Negatives::hard(std::size_t draws) const {
    if (space_.count() <= static_cast<double>(draws)) {
        return any(draws);
    }
    const auto &steps = space_.has_triads() ? steps_with_triads : steps_without_triads;
    const ActivityDraws sources(space_, End::source);
    const ActivityDraws targets(space_, End::target);
    const RandomDraws random(seed_, RandomDraws::Purpose::far_pairs);
    const std::size_t rounds = draws / partners_per_source + 1;
    // An unordered pair can be drawn from either end.
    const double scale = static_cast<double>(rounds) * (space_.ordered() ? 1 : 2);
    std::vector<PairSample> by_round(rounds);
    PerWorker<Walker> walkers([&] { return Walker(space_.network()); });
    parallel_chunks(rounds, 16, nullptr, [&](Chunk chunk) {
        Walker &walker = walkers[chunk];
        for (std::size_t round = chunk.begin; round < chunk.end; ++round) {
            // Evenly spaced draws cover the sources better than independent ones.
            const Node u = sources.draw((static_cast<double>(round) + random.uniform(~round)) /
                                        static_cast<double>(rounds));
            walker.start_at(u);
            const auto [low, high] = targets.range_for(u);
            for (std::size_t i = 0; i < steps.size(); ++i) {
                const std::uint64_t item = round * steps.size() + i;
                const auto v = steps[i] == 0
                                   ? targets.draw(low + (high - low) * random.uniform(4 * item))
                                   : walker.walk(steps[i], random, item);
                if (!v || !contains({u, *v})) {
                    continue;
                }
                std::array<double, 4> chances = walker.chances(*v);
                chances[0] = targets.chance(*v) / (high - low);
                double expected = 0;
                for (const std::size_t length : steps) {
                    expected += chances[length];
                }
                by_round[round].pairs.push_back({u, *v});
                by_round[round].weights.push_back(1 / (scale * sources.chance(u) * expected));
            }
        }
    });
    PairSample sample;
    for (const PairSample &own : by_round) {
        sample.pairs.insert(sample.pairs.end(), own.pairs.begin(), own.pairs.end());
        sample.weights.insert(sample.weights.end(), own.weights.begin(), own.weights.end());
    }
    return sample;
}

} // namespace linkplex::detail
