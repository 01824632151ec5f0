// Longer walks, which tell near from far where a network is sparse, and the connected components.
#include "methods/learned/block.hpp"

namespace linkplex::detail {
namespace {

/// Of a saved model, and of a new one.
constexpr std::size_t most_walk_steps = 32;
constexpr std::size_t longest_walk = 16;
constexpr float walk_decay = 0.8F;
/// Walk sums span many orders of magnitude, so they enter as ln(1 + sum / this).
constexpr float faintest_walk = 1e-4F;

struct WalkTables {
    /// Walks through the pair's own link cannot be taken out, so where such links must not be seen,
    /// the walks keep to the target layer.
    explicit WalkTables(FeatureContext &shared)
        : context(shared), steps(shared.number("walk_steps", most_walk_steps)),
          flag(shared.sees_own_links ? FeatureContext::in_any : FeatureContext::in_target),
          first_slot(shared.add({"same_component", "same component", Family::paths})),
          component(shared.network.node_count(), unreached) {
        if (steps > 0) {
            shared.add({"closeness", "closeness", Family::paths});
            shared.add({"walks/4", "walks of four steps", Family::paths});
            shared.add({"walks/5", "walks of five steps", Family::paths});
            shared.add({"walks/longer", "longer walks", Family::paths});
            if (shared.layout.serves_all_layers) {
                shared.add({"walks/2", "walks of two steps", Family::paths});
                shared.add({"walks/3", "walks of three steps", Family::paths});
            }
            for (const std::uint32_t degree : shared.degrees(flag)) {
                damping.push_back(1 / std::sqrt(static_cast<float>(std::max(degree, 1U))));
            }
        }
        find_components();
    }

    template <class Visit>
    void for_each_neighbour(Node node, Visit visit) const {
        context.for_each_neighbour(node, flag, [&](Node other, std::uint8_t) { visit(other); });
    }

    void find_components() {
        std::vector<Node> waiting;
        for (Node root = 0; root < component.size(); ++root) {
            const auto reach = [&](Node node) {
                if (component[node] == unreached) {
                    component[node] = root;
                    waiting.push_back(node);
                }
            };
            for (reach(root); !waiting.empty();) {
                const Node node = waiting.back();
                waiting.pop_back();
                for_each_neighbour(node, reach);
            }
        }
    }

    static constexpr Node unreached = static_cast<Node>(-1);

    const FeatureContext &context;
    std::size_t steps;
    std::uint8_t flag;
    Slot first_slot;
    Buffer<Node> component;
    std::vector<float> damping; ///< by node, 1 / sqrt(degree)
};

class WalkView : public BlockView {
public:
    explicit WalkView(const WalkTables &tables)
        : tables_(tables), reached_(tables.damping.size()),
          next_(static_cast<Node>(reached_.size())) {}

    /// The last step costs most, so it is taken only to the partners that are asked about.
    void arrive(const Viewpoint &from) override {
        frontier_.assign(1, {from.node, 1});
        decay_ = 1;
        for (std::size_t step = 1; step < tables_.steps; ++step, decay_ *= walk_decay) {
            for (const auto &[node, walks] : frontier_) {
                tables_.for_each_neighbour(node, [&, share = walks * tables_.damping[node]](
                                                     Node other) { next_.add(other, share); });
            }
            frontier_.clear();
            next_.drain([&](Node node, double sum) {
                if (reached_[node].closeness == 0) {
                    touched_.push_back(node);
                }
                frontier_.emplace_back(node, add_walks(step, node, sum, reached_[node]));
            });
        }
        for (std::size_t i = 0; tables_.steps > 0 && i < frontier_.size(); ++i) {
            const auto [node, walks] = frontier_[i];
            last_shares_[node] = walks * tables_.damping[node];
        }
    }

    void leave(const Viewpoint & /*from*/) override {
        for (const Node node : touched_) {
            reached_[node] = {};
        }
        touched_.clear();
        for (std::size_t i = 0; tables_.steps > 0 && i < frontier_.size(); ++i) {
            last_shares_[frontier_[i].first] = 0;
        }
    }

    void expect(Node partner) const override { __builtin_prefetch(&tables_.component[partner]); }

    void describe(const Viewpoint &from, Node partner, FeatureValues &values) override {
        Slot slot = tables_.first_slot;
        values.add(slot, tables_.component[from.node] == tables_.component[partner] ? 1 : 0);
        if (tables_.steps == 0 || tables_.component[from.node] != tables_.component[partner]) {
            return;
        }
        Reached own = reached_[partner];
        double sum = 0;
        tables_.for_each_neighbour(partner, [&](Node node) { sum += last_shares_[node]; });
        if (sum > 0) {
            add_walks(tables_.steps, partner, sum, own);
        }
        if (own.closeness > 0) {
            values.add(++slot, own.closeness);
            const bool for_all = tables_.context.layout.serves_all_layers;
            for (const float walks : std::span(own.walks).first(for_all ? 5 : 3)) {
                const float scaled = 1 + walks / faintest_walk;
                values.add(++slot, for_all ? quick_log(scaled) : std::log(scaled));
            }
        }
    }

private:
    struct Reached {
        float closeness = 0;
        /// Of four steps, of five, and longer; and of two and three, which a model of one layer has
        /// among its other features.
        std::array<float, 5> walks{};
    };

    /// Takes in the shares that reach a node at some step, and returns them as walks.
    float add_walks(std::size_t step, Node node, double shares, Reached &own) const {
        const float walks = static_cast<float>(shares) * tables_.damping[node];
        if (own.closeness == 0) {
            // The pair's own link counts as no closer than a shared neighbour.
            own.closeness = 1 / static_cast<float>(std::max<std::size_t>(step, 2));
        }
        if (step >= 4) {
            own.walks[std::min<std::size_t>(step - 4, 2)] += step < 6 ? walks : decay_ * walks;
        } else if (step >= 2) {
            own.walks[step + 1] = walks;
        }
        return walks;
    }

    const WalkTables &tables_;
    std::vector<Reached> reached_;
    /// By node, what it hands to each neighbour in the last step.
    std::vector<float> last_shares_ = std::vector<float>(reached_.size());
    float decay_ = 1;
    std::vector<Node> touched_;
    std::vector<std::pair<Node, float>> frontier_;
    Row next_;
};

std::vector<Node> neighbours_of(const Snapshot &network, std::span<const Node> nodes) {
    std::vector<Node> next;
    for (const Node node : nodes) {
        for (Arc arc = network.first_arc(node); arc < network.end_arc(node); ++arc) {
            if (network.multiplicity(arc) > 0) {
                next.push_back(network.head(arc));
            }
        }
    }
    std::ranges::sort(next);
    next.erase(std::unique(next.begin(), next.end()), next.end());
    return next;
}

/// As many steps as the budget pays for and as still reach new nodes; 0 if that is under four.
std::size_t choose_walk_steps(const Snapshot &network, double most_arcs) {
    constexpr Node samples = 16;
    std::vector<std::vector<Node>> frontiers;
    for (Node i = 0; i < samples && network.arc_count() > 0; ++i) {
        frontiers.push_back({network.head(
            static_cast<Arc>((2ULL * i + 1) * network.arc_count() / (2ULL * samples)))});
    }
    double arcs = 0;
    std::array<double, 2> earlier_sizes{};
    for (std::size_t steps = 0; steps < longest_walk; ++steps) {
        double size = 0;
        for (std::vector<Node> &frontier : frontiers) {
            for (const Node node : frontier) {
                arcs += network.end_arc(node) - network.first_arc(node);
            }
            if (arcs > samples * most_arcs) {
                return steps < 4 ? 0 : steps;
            }
            frontier = neighbours_of(network, frontier);
            size += static_cast<double>(frontier.size());
        }
        if (size <= 1.05 * std::exchange(earlier_sizes[steps % 2], size) && steps >= 5) {
            return steps;
        }
    }
    return longest_walk;
}

} // namespace

bool walk_settings(const Planning &planning, FeatureLayout &layout) {
    const Snapshot &network = planning.space.network();
    const WorkBudget &budget = planning.problem.budget;
    const bool walks = network.arc_count() <= budget.arcs_always_walked ||
                       network.arc_count() <= budget.degree_for_walks * network.node_count();
    const double arcs =
        budget.arcs_in_walks / (network.node_count() > budget.nodes_for_far_walks ? 20 : 1);
    layout.numbers["walk_steps"] =
        walks ? static_cast<double>(choose_walk_steps(network, arcs)) : 0;
    if (layout.serves_all_layers) {
        layout.numbers["walk_steps"] =
            std::clamp(layout.numbers["walk_steps"], 3.0, static_cast<double>(budget.longest_rule));
    }
    return !layout.serves_all_layers || !layout.time_scale;
}

FeatureBlock walk_block(FeatureContext &context) {
    return block_of<WalkView, WalkTables>(context);
}

} // namespace linkplex::detail
