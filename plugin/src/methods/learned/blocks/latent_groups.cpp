// Latent groups: each link is taken to come from one of a few groups, each of which has its usual
// sources, targets and layers. This is the Poisson model of De Bacco et al. (2017), fitted by EM.
// It is fitted three times, with few groups and with many, and each fit gives a pair's expected
// number of links.
#include "methods/learned/block.hpp"
#include "runtime/random_draws.hpp"
#include "runtime/vectorised.hpp"

namespace linkplex::detail {
namespace {

// The scores of saved models depend on these three.
constexpr int em_steps = 32;
/// Each node is taken to have this many more links, spread evenly over the groups.
constexpr float unseen_links = 0.1F;
constexpr float faintest_rate = 1e-4F;

struct WeightedLink {
    Pair pair;
    Layer layer;
    float weight;
};

/// An undirected link stands there both ways round, unless the target gives its ends roles. All
/// other layers together weigh no more than the target.
std::vector<WeightedLink> links_to_explain(const FeatureContext &context) {
    const Snapshot &network = context.network;
    const auto own = static_cast<double>(network.link_count(context.target));
    const auto weight_of_others = static_cast<float>(
        std::min(1.0, (own + 1) / (static_cast<double>(network.link_count()) - own + 1)));
    std::vector<WeightedLink> links;
    for (Node u = 0; u < network.node_count(); ++u) {
        for (Arc arc = network.first_arc(u); arc < network.end_arc(u); ++arc) {
            const Pair pair{u, network.head(arc)};
            network.for_each_arm(arc, [&](Arm arm, double) {
                const Layer layer = network.arms().layer(arm);
                const bool in_target = layer == context.target;
                if (!network.arms().incoming(arm) && (!in_target || context.space.contains(pair))) {
                    links.push_back({pair, layer, in_target ? 1 : weight_of_others});
                }
            });
        }
    }
    return links;
}

template <std::size_t Groups>
class GroupModel {
public:
    void fit(const FeatureContext &context, std::span<const WeightedLink> links) {
        start(context);
        for (int step = 0; step < em_steps; ++step) {
            check_interruption();
            vectorised([&] { improve(context.network, links); });
        }
        for (Shares &own : ends_[0]) {
            std::ranges::transform(own, layers_[context.target], own.begin(), std::multiplies());
        }
    }

    [[nodiscard]] float rate(Pair pair) const {
        Shares terms{};
        std::ranges::transform(ends_[0][pair.u], ends_[1][pair.v], terms.begin(),
                               std::multiplies());
        return sum_of(terms);
    }

private:
    using Shares = std::array<float, Groups>;

    static float sum_of(const Shares &terms) {
        std::array<float, 4> sums{};
        for (std::size_t i = 0; i < Groups; i += sums.size()) {
            for (std::size_t lane = 0; lane < sums.size(); ++lane) {
                sums[lane] += terms[i + lane];
            }
        }
        return (sums[0] + sums[1]) + (sums[2] + sums[3]);
    }

    /// A node's start follows from its name, and so not from the order of the rows.
    void start(const FeatureContext &context) {
        const Snapshot &network = context.network;
        ends_.fill(std::vector<Shares>(network.node_count()));
        for (Node node = 0; node < network.node_count(); ++node) {
            const RandomDraws random(RandomDraws::seed_of(context.node_names[network.id_of(node)]),
                                     RandomDraws::Purpose::search, Groups);
            for (std::size_t i = 0; i < 2 * Groups; ++i) {
                ends_.at(i % 2)[node].at(i / 2) = static_cast<float>(0.1 + random.uniform(i));
            }
        }
        Shares even{};
        even.fill(1);
        layers_.assign(network.layer_count(), even);
    }

    /// Shares each link out among the groups, and then counts what each node and layer got. The
    /// loops are plain, because the compiler does not vectorise the algorithms here.
    void improve(const Snapshot &network, std::span<const WeightedLink> links) {
        Shares unseen{};
        unseen.fill(unseen_links / Groups);
        std::array ends{std::vector(ends_[0].size(), unseen), std::vector(ends_[0].size(), unseen)};
        std::vector layers(layers_.size(), unseen);
        for (const auto &[pair, layer, weight] : links) {
            Shares terms{};
            for (std::size_t g = 0; g < Groups; ++g) {
                terms[g] = ends_[0][pair.u][g] * ends_[1][pair.v][g] * layers_[layer][g];
            }
            const float scale = weight / sum_of(terms);
            for (Shares *sum : {&ends[0][pair.u], &ends[1][pair.v], &layers[layer]}) {
                for (std::size_t g = 0; g < Groups; ++g) {
                    (*sum)[g] += scale * terms[g];
                }
            }
        }
        for (std::vector<Shares> &by_node : ends) {
            // A node without links must not change the scores of the others.
            Shares totals = unseen;
            for (Node node = 0; node < by_node.size(); ++node) {
                if (network.degree(node) > 0) {
                    for (std::size_t g = 0; g < Groups; ++g) {
                        totals[g] += by_node[node][g];
                    }
                }
            }
            for (Shares &shares : by_node) {
                for (std::size_t g = 0; g < Groups; ++g) {
                    shares[g] /= totals[g];
                }
            }
        }
        ends_ = std::move(ends);
        layers_ = std::move(layers);
    }

    /// By end and node, its share of each group's links.
    std::array<std::vector<Shares>, 2> ends_;
    /// By layer, the links that each group has there.
    std::vector<Shares> layers_;
};

struct GroupTables {
    explicit GroupTables(FeatureContext &shared)
        : context(shared), first_slot(static_cast<Slot>(shared.features.size())) {
        for (const int groups : {4, 12, 32}) {
            for (const auto &[key, name] : {std::pair("log", "links"), {"root", "chance"}}) {
                shared.add({.key = concat("groups/", groups, "/", key),
                            .name = concat(name, " expected from ", groups, " latent groups"),
                            .family = Family::paths,
                            .differs_if_linked = false});
            }
        }
        const std::vector<WeightedLink> links = links_to_explain(shared);
        parallel_for(2, 1, [&](std::size_t job) {
            if (job == 0) {
                many.fit(shared, links);
            } else {
                some.fit(shared, links);
                few.fit(shared, links);
            }
        });
    }

    const FeatureContext &context;
    Slot first_slot;
    GroupModel<4> few;
    GroupModel<12> some;
    GroupModel<32> many;
};

class GroupView : public BlockView {
public:
    explicit GroupView(const GroupTables &tables) : tables_(tables) {}

    void describe(const Viewpoint &from, Node partner, FeatureValues &values) override {
        const Pair pair = pair_with(from.node, from.as, partner);
        Slot slot = tables_.first_slot;
        const auto add = [&](const auto &model) {
            const float rate = tables_.context.ordered
                                   ? model.rate(pair)
                                   : (model.rate(pair) + model.rate({pair.v, pair.u})) / 2;
            values.add(slot++, quick_log(1 + rate / faintest_rate));
            values.add(slot++, std::sqrt(rate / (1 + rate)));
        };
        add(tables_.few);
        add(tables_.some);
        add(tables_.many);
    }

private:
    const GroupTables &tables_;
};

} // namespace

bool latent_group_settings(const Planning &planning, FeatureLayout &layout) {
    const bool is_affordable = static_cast<double>(planning.space.network().link_count()) <=
                               planning.problem.budget.links_for_latent_groups;
    layout.numbers["latent_groups"] = is_affordable ? 1 : 0;
    return is_affordable;
}

FeatureBlock latent_group_block(FeatureContext &context) {
    return block_of<GroupView, GroupTables>(context);
}

} // namespace linkplex::detail
