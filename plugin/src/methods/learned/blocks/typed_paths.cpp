// What the target's rules say of a pair: the surest of those that join it, and the chances of their
// walks. Short, middling and long rules count apart, and all together.
#include "methods/learned/block.hpp"
#include "methods/learned/partner_sums.hpp"
#include "methods/learned/rules/path_search.hpp"
#include "methods/learned/rules/path_walk.hpp"
#include "score/least_keys.hpp"

#include <cmath>

namespace linkplex::detail {
namespace {

/// Confidences and chances enter as log(1 + value / this).
constexpr float faintest_confidence = 1e-3F;
constexpr float faintest_chance = 1e-5F;

/// What some rules say of one partner.
struct RuleSums {
    float surest = 0;
    float second = 0;
    /// Minus the logarithm of the chance that all are wrong, were they independent.
    float together = 0;
    /// By rate, the walks from the viewpoint and those to it; and both by confidence.
    float forward = 0;
    float backward = 0;
    float damped = 0;

    void add(const RuleSums &other) {
        second = std::max({second, other.second, std::min(surest, other.surest)});
        surest = std::max(surest, other.surest);
        together += other.together;
        forward += other.forward;
        backward += other.backward;
        damped += other.damped;
    }
};

struct TypedPathTables {
    /// Of one or two steps, of three, and longer.
    static constexpr std::size_t lengths = 3;
    static constexpr Slot no_slot = static_cast<Slot>(-1);

    explicit TypedPathTables(FeatureContext &shared)
        : context(shared),
          rules(shared.ordered
                    ? shared.layout.rules_of(shared.target)
                    : with_reverses(shared.layout.rules_of(shared.target), shared.network.arms())),
          trees{RuleTree(rules, shared.network.arms(), End::source),
                RuleTree(rules, shared.network.arms(), End::target)},
          first_slot(add_features(shared, "all", "", 0.1)) {
        ArmGraph::of(shared.network);
        // Beside the other blocks of a model for one layer, more slopes would only add noise.
        if (shared.layout.serves_all_layers) {
            own_link_slot =
                shared.add({"rules/own_link", "surest rule of one step", Family::other_layers});
            slots = {add_features(shared, "short", " of up to two steps"),
                     add_features(shared, "three", " of three steps"),
                     shared.number("rule_steps", ArmSequence::longest) > 3
                         ? add_features(shared, "long", " of more steps")
                         : no_slot};
        }
        for (const TypedRule &rule : rules) {
            doubts_removed.push_back(-std::log(1 - rule.confidence));
        }
    }

    static Slot add_features(FeatureContext &shared, const std::string &key,
                             const std::string &which, double default_slope = 0) {
        const auto feature = [&](const char *own_key, const char *name) {
            return Feature{.key = concat("rules/", key, "/", own_key),
                           .name = name + which,
                           .family = Family::paths,
                           .default_slope = default_slope,

                           .differs_if_linked = key == "all" && shared.layout.serves_all_layers};
        };
        const Slot first = shared.add(feature("surest", "surest rule"));
        shared.add(feature("second", "second surest rule"));
        shared.add(feature("together", "all rules"));
        shared.add(feature("damped", "paths along the rules"));
        shared.add_sides(feature("walks", "walks along the rules"));
        return first;
    }

    const FeatureContext &context;
    TypedRules rules;
    std::array<RuleTree, 2> trees; ///< by end
    Slot first_slot;
    Slot own_link_slot = no_slot;
    std::array<Slot, lengths> slots{no_slot, no_slot, no_slot};
    std::vector<float> doubts_removed; ///< by rule, its part of RuleSums::together
};

class TypedPathView : public BlockView {
public:
    explicit TypedPathView(const TypedPathTables &tables)
        : tables_(tables), walker_(tables.context.network),
          partners_(tables.context.network.node_count()) {}

    void arrive(const Viewpoint &from) override {
        const auto end = static_cast<std::size_t>(from.as);
        walker_.walk(
            tables_.trees.at(end), from.node, [&](std::size_t number, auto reached, std::size_t) {
                const TypedRule &rule = tables_.rules[number];
                const std::size_t length = std::clamp<std::size_t>(rule.steps.size(), 2, 4) - 2;
                const float sure = rule.confidence;
                const float own_link = rule.steps.size() == 1 ? sure : 0;
                for (const PathWalker::Reached &own : reached) {
                    Partner &partner = partners_[own.node];
                    const auto forward = static_cast<float>(own.forward);
                    const auto backward = static_cast<float>(own.backward);
                    partner.own_link = std::max(partner.own_link, own_link);
                    partner.by_length[length].add(
                        {sure, 0, tables_.doubts_removed[number], rule.rates[end] * forward,
                         rule.rates[1 - end] * backward, sure * std::sqrt(forward * backward)});
                }
            });
    }

    void leave(const Viewpoint & /*from*/) override { partners_.clear(); }

    void describe(const Viewpoint &from, Node partner, FeatureValues &values) override {
        const Partner *found = partners_.find(partner);
        if (found == nullptr) {
            return;
        }
        const Partner &own = *found;
        set(values, tables_.first_slot, from.as, own.all());
        if (own.own_link > 0 && tables_.own_link_slot != TypedPathTables::no_slot) {
            values.add(tables_.own_link_slot, quick_log(1 + own.own_link / faintest_confidence));
        }
        for (std::size_t length = 0; length < TypedPathTables::lengths; ++length) {
            if (own.by_length[length].surest > 0 &&
                tables_.slots[length] != TypedPathTables::no_slot) {
                set(values, tables_.slots[length], from.as, own.by_length[length]);
            }
        }
    }

    void nominate(const Viewpoint & /*from*/, Nominations &nominations) override {
        std::array<std::vector<std::uint64_t>, 2> keys;
        for (const Partner &own : partners_.all()) {
            const RuleSums all = own.all();
            keys[0].push_back(falling_key(all.forward, own.node));
            keys[1].push_back(falling_key(all.surest + all.together / 20, own.node));
        }
        nominations.take_best(keys[0]);
        nominations.take_best(keys[1]);
    }

private:
    struct Partner {
        Node node;
        float own_link = 0;
        std::array<RuleSums, TypedPathTables::lengths> by_length{};

        [[nodiscard]] RuleSums all() const {
            RuleSums sums = by_length[0];
            sums.add(by_length[1]);
            sums.add(by_length[2]);
            return sums;
        }
    };

    void set(FeatureValues &values, Slot slot, End as, const RuleSums &sums) const {
        const auto of_chance = [](float chance) {
            return quick_log(1 + chance * (1 / faintest_chance));
        };
        for (const float sure : {sums.surest, sums.second, sums.together}) {
            values.add(slot++, quick_log(1 + sure * (1 / faintest_confidence)));
        }
        values.add(slot, of_chance(sums.damped));
        tables_.context.set_sides(values, slot + 1, as, of_chance(sums.forward),
                                  of_chance(sums.backward));
    }

    const TypedPathTables &tables_;
    PathWalker walker_;
    PartnerSums<Partner> partners_;
};

} // namespace

bool typed_path_settings(const Planning &planning, FeatureLayout &layout) {
    const Snapshot &network = planning.space.network();
    const WorkBudget &budget = planning.problem.budget;
    const bool has_one_arm = network.arms().size() == 1;
    if (network.arc_count() >
        (has_one_arm ? budget.arcs_for_rules_of_one_layer : budget.arcs_for_rules)) {
        layout.numbers["rule_steps"] = 0;
        return false;
    }
    layout.numbers["rule_steps"] =
        static_cast<double>(useful_path_steps(network, budget.longest_rule));
    return true;
}

FeatureBlock typed_path_block(FeatureContext &context) {
    return block_of<TypedPathView, TypedPathTables>(context);
}

} // namespace linkplex::detail
