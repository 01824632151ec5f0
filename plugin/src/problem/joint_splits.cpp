#include "problem/joint_splits.hpp"

#include "runtime/random_draws.hpp"

namespace linkplex::detail {
namespace {

/// Each link draws a lot from 0 to 1, and a fold hides those of one range. Links that must be
/// hidden together draw the same.
class Lots {
public:
    Lots(const Problem &problem, Pool pool) : problem_(problem), pool_(pool) {}

    [[nodiscard]] double of_node(Node node) const { return random_.uniform(key_of(node)); }

    /// Calls `visit(link, lot)` for each link that may be hidden.
    template <class Visit>
    void for_each(Visit visit) const {
        network_.for_each_link([&](Pair pair, Arc arc) {
            std::array<std::size_t, 2> directed_by_way{};
            network_.for_each_arm(arc, [&](Arm arm, double) {
                directed_by_way.at(arms_.incoming(arm) ? 1 : 0) +=
                    arms_.directed(arms_.layer(arm)) ? 1U : 0U;
            });
            const std::size_t all = network_.multiplicity(arc);
            const bool both_ways =
                problem_.options.both_ways || directed_by_way[0] + directed_by_way[1] < all;
            network_.for_each_arm(arc, [&](Arm arm, double) {
                const bool is_turned = arms_.incoming(arm);
                const ArmLink link{is_turned ? Pair{pair.v, pair.u} : pair,
                                   arms_.out(arms_.layer(arm))};
                if (pool_ != Pool::exclusive_links ||
                    (both_ways ? all : directed_by_way.at(is_turned ? 1 : 0)) == 1) {
                    visit(link, lot_of(link, both_ways));
                }
            });
        });
    }

private:
    [[nodiscard]] std::uint64_t key_of(Node node) const {
        return network_.shape().cut_in_time ? node : network_.id_of(node).number();
    }

    [[nodiscard]] double lot_of(ArmLink link, bool both_ways) const {
        std::uint64_t u = key_of(link.pair.u);
        std::uint64_t v = key_of(link.pair.v);
        const bool by_pair = pool_ == Pool::links_of_any_layer;
        if (v < u && (by_pair ? both_ways : !arms_.directed(arms_.layer(link.arm)))) {
            std::swap(u, v);
        }
        return random_.uniform(RandomDraws::mix(u << 32U | v) + (by_pair ? 0 : link.arm));
    }

    const Problem &problem_;
    Pool pool_;
    const Snapshot &network_ = problem_.training();
    const Arms &arms_ = network_.arms();
    RandomDraws random_{problem_.options.seed, RandomDraws::Purpose::validation};
};

struct LotRange {
    double low;
    double high;

    [[nodiscard]] bool holds(double lot) const { return lot >= low && lot < high; }
};

JointSplit hide_range(const Problem &problem, Pool pool, LotRange range) {
    const Snapshot &network = problem.training();
    const Lots lots(problem, pool);
    const bool hides_nodes = hides(problem.options, Hidden::nodes);
    std::vector<std::pair<double, ArmLink>> drawn;
    lots.for_each([&](ArmLink link, double lot) {
        if (hides_nodes
                ? range.holds(lots.of_node(link.pair.u)) || range.holds(lots.of_node(link.pair.v))
                : range.holds(lot)) {
            drawn.emplace_back(lot, link);
        }
    });
    std::ranges::stable_sort(drawn, {}, [](const auto &own) { return own.first; });
    std::vector<ArmLink> links;
    std::vector<std::vector<Pair>> by_layer(network.layer_count());
    for (const auto &[lot, link] : drawn) {
        by_layer[network.arms().layer(link.arm)].push_back(links.emplace_back(link).pair);
    }
    std::vector<Node> nodes;
    for (Node node = 0; hides_nodes && node < network.node_count(); ++node) {
        if (network.degree(node) > 0 && range.holds(lots.of_node(node))) {
            nodes.push_back(node);
        }
    }
    return {hides_nodes ? network.without_nodes(nodes) : network.without(links),
            std::move(by_layer)};
}

double pool_size(const Problem &problem, Pool pool) {
    double links = 0;
    Lots(problem, pool).for_each([&](ArmLink, double) { ++links; });
    return links;
}

} // namespace

JointSplits joint_splits(const Problem &problem, FoldPlan plan) {
    Pool pool = splitter_of(problem.options).pool;
    if (pool == Pool::exclusive_links && pool_size(problem, pool) < min_exclusive_links) {
        pool = Pool::links_of_any_layer;
    }
    const double all = pool_size(problem, Pool::target_links);
    const double in_pool = std::max(1.0, pool_size(problem, pool));
    const auto wanted = static_cast<double>(plan.links_wanted);
    // A link goes with either of its ends.
    const double links_for_lot = hides(problem.options, Hidden::nodes) ? 2 * all : in_pool;
    const double width = std::min({1.0, plan.fraction * all / in_pool, wanted / links_for_lot});
    JointSplits splits;
    for (double low = 0; splits.makers.size() < plan.max_folds && low + width < 1.001 &&
                         splits.hidden_links < problem.budget.share_in_joint_folds * wanted;
         low += width) {
        splits.makers.emplace_back([=] { return hide_range(problem, pool, {low, low + width}); });
        splits.hidden_links += width * links_for_lot;
    }
    return splits;
}

} // namespace linkplex::detail
