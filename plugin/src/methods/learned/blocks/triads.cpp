// Shared neighbours: MAA's term for chosen pairs of arms, and counts on all layers and on the
// target.
#include "methods/learned/block.hpp"

namespace linkplex::detail {
namespace {

struct TriadTables {
    static constexpr Slot no_slot = static_cast<Slot>(-1);
    static constexpr std::array<std::uint8_t, 2> views{FeatureContext::in_any,
                                                       FeatureContext::in_target};

    explicit TriadTables(FeatureContext &shared)
        : context(shared), rank_of(shared.network.arms().size()) {
        const std::vector<Arm> &pairs = shared.arm_list("triads");
        for (const Arm arm : pairs) {
            rank_of[arm] = rank_of[arm] == 0 ? ranks++ : rank_of[arm];
        }
        slots.assign(ranks * ranks, no_slot);
        for (std::size_t i = 0; i + 1 < pairs.size(); i += 2) {
            const std::string a = shared.arm_name(pairs[i]);
            const std::string b = shared.arm_name(pairs[i + 1]);
            const Slot slot = shared.add(
                {concat("triads/", a, "/", b), concat("triads ", a, " + ", b), Family::triads, 1});
            slots[rank_of[pairs[i]] * ranks + rank_of[pairs[i + 1]]] = slot;
            if (!shared.ordered) {
                slots[rank_of[pairs[i + 1]] * ranks + rank_of[pairs[i]]] = slot;
            }
        }
        first_count = static_cast<Slot>(shared.features.size());
        for (const std::size_t view : {0U, 1U}) {
            const std::string key = view == 0 ? "/all" : "/target";
            const std::string where = view == 0 ? "all layers" : shared.target_name();
            shared.add(
                {"any_shared" + key, "any shared neighbour in " + where, Family::neighbours, 0.5});
            shared.add({"jaccard" + key, "Jaccard in " + where, Family::neighbours, 1});
            shared.add(
                {"resource" + key, "resource allocation in " + where, Family::neighbours, 1});
            degrees[view] = shared.degrees(views[view]);
        }
        const Snapshot &network = shared.network;
        factors.resize(network.node_arm_count());
        parallel_for(network.node_count(), 4096, [&](std::size_t node) {
            for (const NodeArm &entry : network.node_arms(static_cast<Node>(node))) {
                factors[network.index_of(entry)] = static_cast<float>(
                    link_factor(network, entry.arm, network.strength(entry), DegreeRule::floor));
            }
        });
    }

    const FeatureContext &context;
    bool has_triads = context.space.has_triads();
    std::vector<std::size_t> rank_of; ///< by arm; 0 for one that no triad uses
    std::size_t ranks = 1;
    std::vector<Slot> slots; ///< by the ranks of the source's arm and of the target's
    Slot first_count = 0;
    std::array<std::vector<std::uint32_t>, 2> degrees; ///< by view and node
    Buffer<float> factors;                             ///< by node and arm, as in MAA
};

class TriadView : public BlockView {
public:
    explicit TriadView(const TriadTables &tables) : tables_(tables), terms_(tables.first_count) {}

    /// What a neighbour adds to a triad is looked up once, for all partners that share it.
    void arrive(const Viewpoint &from) override {
        const Snapshot &network = tables_.context.network;
        neighbours_.assign(network.end_arc(from.node) - network.first_arc(from.node), {});
        factors_.clear();
        legs_.clear();
    }

    void expect(Node partner) const override {
        if (tables_.has_triads) {
            tables_.context.network.expect_arms(partner);
            __builtin_prefetch(&tables_.degrees[0][partner]);
            __builtin_prefetch(&tables_.degrees[1][partner]);
        }
    }

    void describe(const Viewpoint &from, Node partner, FeatureValues &values) override {
        if (!tables_.has_triads &&
            tables_.context.space.contains(pair_with(from.node, from.as, partner))) {
            return;
        }
        const Snapshot &network = tables_.context.network;
        std::array<float, 2> shared{};
        std::array<float, 2> resource{};
        for_each_marked(network, partner, from.flags_to, [&](Arc arc) {
            const Node w = network.head(arc);
            for (const std::size_t view : {0U, 1U}) {
                if ((from.flags_to[w] & TriadTables::views[view]) != 0 &&
                    (tables_.context.flags[arc] & TriadTables::views[view]) != 0) {
                    shared[view] += 1;
                    resource[view] += 1 / static_cast<float>(tables_.degrees[view][w]);
                }
            }
            add_terms(from, neighbours_[from.arc_to[w] - network.first_arc(from.node)], arc);
        });
        for (const Slot slot : touched_) {
            values.add(slot, std::sqrt(std::exchange(terms_[slot], 0)));
        }
        touched_.clear();
        for (Slot view = 0; view < 2 && shared[view] > 0; ++view) {
            const std::uint32_t own =
                (from.flags_to[partner] & TriadTables::views[view]) != 0 ? 2 : 0;
            const auto ends = static_cast<float>(tables_.degrees[view][from.node] +
                                                 tables_.degrees[view][partner] - own);
            values.add(tables_.first_count + 3 * view, 1);
            values.add(tables_.first_count + 3 * view + 1, shared[view] / (ends - shared[view]));
            values.add(tables_.first_count + 3 * view + 2, std::sqrt(resource[view]));
        }
    }

private:
    struct Leg {
        std::size_t rank;
        float factor;
    };

    /// Where a neighbour's factors are in `factors_`, by rank, and the viewpoint's legs to it in
    /// `legs_`.
    struct Neighbour {
        std::size_t first_factor = SIZE_MAX;
        std::size_t first_leg = 0;
        std::size_t end_leg = 0;
    };

    void list_legs(const Neighbour &middle, Arc to_middle, std::vector<Leg> &legs) const {
        tables_.context.network.for_each_arm(to_middle, [&](Arm arm, double strength) {
            if (const std::size_t rank = tables_.rank_of[arm]; rank != 0) {
                legs.push_back(
                    {rank, static_cast<float>(strength) * factors_[middle.first_factor + rank]});
            }
        });
    }

    void look_up(Arc from_viewpoint, Neighbour &middle) {
        const Snapshot &network = tables_.context.network;
        middle.first_factor = factors_.size();
        factors_.resize(factors_.size() + tables_.ranks);
        for (const NodeArm &entry : network.node_arms(network.head(from_viewpoint))) {
            factors_[middle.first_factor + tables_.rank_of[network.arms().opposite(entry.arm)]] =
                tables_.factors[network.index_of(entry)];
        }
        middle.first_leg = legs_.size();
        list_legs(middle, from_viewpoint, legs_);
        middle.end_leg = legs_.size();
    }

    void add_terms(const Viewpoint &from, Neighbour &middle, Arc from_partner) {
        if (middle.first_factor == SIZE_MAX) {
            look_up(from.arc_to[tables_.context.network.head(from_partner)], middle);
        }
        partners_legs_.clear();
        list_legs(middle, from_partner, partners_legs_);
        const std::span<const Leg> ours(legs_.data() + middle.first_leg,
                                        legs_.data() + middle.end_leg);
        const std::span<const Leg> theirs(partners_legs_);
        for (const Leg a : from.as == End::source ? ours : theirs) {
            for (const Leg b : from.as == End::source ? theirs : ours) {
                const Slot slot = tables_.slots[a.rank * tables_.ranks + b.rank];
                if (slot != TriadTables::no_slot && a.factor * b.factor > 0) {
                    if (terms_[slot] == 0) {
                        touched_.push_back(slot);
                    }
                    terms_[slot] += a.factor * b.factor;
                }
            }
        }
    }

    const TriadTables &tables_;
    std::vector<float> terms_; ///< by slot
    std::vector<Slot> touched_;

    std::vector<Neighbour> neighbours_; ///< by the viewpoint's arcs
    std::vector<float> factors_;
    std::vector<Leg> legs_;
    std::vector<Leg> partners_legs_;
};

constexpr std::size_t most_triads = 60;

/// The pairs of arms that most often close a link of the target, one after the other.
std::vector<Arm> choose_triads(const PairSpace &space, std::span<const Arm> by_relevance,
                               std::size_t sampled_links) {
    const Snapshot &network = space.network();
    std::vector<std::size_t> rank_of(by_relevance.size());
    for (std::size_t rank = 0; rank < by_relevance.size(); ++rank) {
        rank_of[by_relevance[rank]] = rank;
    }
    using Ranks = std::pair<std::size_t, std::size_t>;
    std::map<Ranks, double> closed;
    const std::size_t stride = network.link_count(space.target()) / sampled_links + 1;
    std::size_t links = 0;
    std::vector<Ranks> found;
    space.for_each_adjacent([&](Pair link, Arc arc) {
        if (!space.is_link(arc) || links++ % stride != 0) {
            return;
        }
        check_interruption();
        found.clear();
        network.for_each_shared_neighbour(link, [&](Node, Arc to_u, Arc to_v) {
            network.for_each_arm(network.reverse(to_u), [&](Arm a, double) {
                network.for_each_arm(network.reverse(to_v), [&](Arm b, double) {
                    found.push_back(space.ordered() || rank_of[a] < rank_of[b]
                                        ? Ranks{rank_of[a], rank_of[b]}
                                        : Ranks{rank_of[b], rank_of[a]});
                });
            });
        });
        std::ranges::sort(found);
        std::for_each(found.begin(), std::unique(found.begin(), found.end()),
                      [&](Ranks ranks) { ++closed[ranks]; });
    });
    std::vector<std::pair<Ranks, double>> ranked(closed.begin(), closed.end());
    std::ranges::stable_sort(ranked, std::greater(),
                             [](const auto &entry) { return entry.second; });
    ranked.resize(std::min(ranked.size(), most_triads));
    std::ranges::sort(ranked);
    std::vector<Arm> pairs;
    for (const auto &[ranks, count] : ranked) {
        pairs.insert(pairs.end(), {by_relevance[ranks.first], by_relevance[ranks.second]});
    }
    return pairs;
}

} // namespace

bool triad_settings(const Planning &planning, FeatureLayout &layout) {
    layout.arm_lists["triads"] =
        choose_triads(planning.space, planning.arms, planning.problem.budget.sampled_links);
    return true;
}

FeatureBlock triad_block(FeatureContext &context) {
    return block_of<TriadView, TriadTables>(context);
}

} // namespace linkplex::detail
