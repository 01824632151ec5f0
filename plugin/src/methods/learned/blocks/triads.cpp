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

    void describe(const Viewpoint &from, Node partner, FeatureValues &values) override {
        const Snapshot &network = tables_.context.network;
        std::array<float, 2> shared{};
        std::array<float, 2> resource{};
        for (Arc arc = network.first_arc(partner); arc < network.end_arc(partner); ++arc) {
            const Node w = network.head(arc);
            if (from.flags_to[w] == 0) {
                continue;
            }
            for (const std::size_t view : {0U, 1U}) {
                if ((from.flags_to[w] & TriadTables::views[view]) != 0 &&
                    (tables_.context.flags[arc] & TriadTables::views[view]) != 0) {
                    shared[view] += 1;
                    resource[view] += 1 / static_cast<float>(tables_.degrees[view][w]);
                }
            }
            from.as == End::source ? add_terms(w, from.arc_to[w], arc)
                                   : add_terms(w, arc, from.arc_to[w]);
        }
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

    void list_legs(Node w, Arc to_w, std::vector<Leg> &legs) const {
        const Snapshot &network = tables_.context.network;
        legs.clear();
        network.for_each_arm(to_w, [&](Arm arm, double strength) {
            if (tables_.rank_of[arm] != 0) {
                const NodeArm *middle = network.find_node_arm(w, network.arms().opposite(arm));
                legs.push_back(
                    {tables_.rank_of[arm],
                     static_cast<float>(strength) * tables_.factors[network.index_of(*middle)]});
            }
        });
    }

    void add_terms(Node w, Arc from_source, Arc from_target) {
        list_legs(w, from_source, source_legs_);
        list_legs(w, from_target, target_legs_);
        for (const Leg a : source_legs_) {
            for (const Leg b : target_legs_) {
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
    std::vector<Leg> source_legs_;
    std::vector<Leg> target_legs_;
};

} // namespace

FeatureBlock triad_block(FeatureContext &context) {
    return block_of<TriadView, TriadTables>(context);
}

} // namespace linkplex::detail
