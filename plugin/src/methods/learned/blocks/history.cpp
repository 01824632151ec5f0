// The pair's own past events: in the target and in all layers, each way round, and by what such
// events have led to.
#include "methods/learned/time/recency_features.hpp"
#include "read/text/times.hpp"

#include <cmath>

namespace linkplex::detail {
namespace {

/// The events that are counted together. The last two are for a directed target alone.
enum EventGroup : std::size_t { of_target, of_any_layer, of_target_back, of_any_layer_back };

struct HistoryTables {
    explicit HistoryTables(FeatureContext &shared)
        : context(shared), recency(RecencyTables::of(shared)), groups(shared.directed ? 4 : 2),
          first_slot(static_cast<Slot>(shared.features.size())) {
        const auto add = [&](Feature feature) {
            feature.ground = [this](Pair pair) { return ground(pair); };
            shared.add(std::move(feature));
        };
        constexpr std::array names{"events in this layer", "events in any layer",
                                   "reverse events in this layer", "reverse events in any layer"};
        for (std::size_t group = 0; group < groups; ++group) {
            for (std::size_t i = 0; i < RecencyValues().size(); ++i) {
                add(RecencyTables::feature(i, concat("history/", group),
                                           concat(names.at(group), " between them")));
            }
            add({concat("history/", group, "/any"),
                 concat("any ", names.at(group), " between them"), Family::recency});
        }
        for (const char *when : {"soon", "in time"}) {
            add({concat("sequels/", when), concat("events that ", when, " lead to this layer"),
                 Family::recency});
            add({concat("best_sequel/", when),
                 concat("the event that most ", when, " leads to this layer"), Family::recency});
        }
    }

    /// The pair's events in the target, or else in the arm that had most of late, within a round
    /// span that holds the latest.
    [[nodiscard]] std::string ground(Pair pair) const {
        const Snapshot &network = context.network;
        const Arc arc = network.find_arc(pair).value_or(0);
        std::pair<Recency, Arm> best;
        const auto claim = [&](const Recency &own, Arm arm) {
            return std::pair(std::isfinite(own.age) && arm == network.arms().out(context.target),
                             own.counts[2]);
        };
        network.for_each_arm_place(arc, [&](Arm arm, std::size_t place) {
            if (const Recency &own = recency->timeline->by_arc_arm[place];
                claim(own, arm) > claim(best.first, best.second)) {
                best = {own, arm};
            }
        });
        if (std::isinf(best.first.age)) {
            return "";
        }
        const double unit = recency->scale.longest;
        // Ages are in single precision.
        constexpr double slack = 1 + 1e-6;
        const double span = round_span(
            std::max(best.first.age, recency->scale.half_life(1)) * unit / slack, context.dated);
        const Arm wanted = pair.v < pair.u ? best.second : network.arms().opposite(best.second);
        const auto count = std::ranges::count_if(
            recency->timeline->events(pair.v < pair.u ? arc : network.reverse(arc)),
            [&](Timeline::Event event) {
                return event.arm == wanted && event.age * unit <= span * slack;
            });
        return concat("were linked in ", context.layer_names[network.arms().layer(best.second)],
                      network.arms().incoming(best.second) ? " (in reverse) " : " ",
                      count == 1 ? "once" : concat(count, " times"), " in the last ",
                      duration_text(span, context.dated));
    }

    const FeatureContext &context;
    std::shared_ptr<const RecencyTables> recency;
    std::size_t groups;
    Slot first_slot;
};

class HistoryView : public BlockView {
public:
    explicit HistoryView(const HistoryTables &tables)
        : tables_(tables), recency_(*tables.recency) {}

    void describe(const Viewpoint &from, Node partner, FeatureValues &values) override {
        if (from.flags_to[partner] == 0) {
            return;
        }
        const Snapshot &network = tables_.context.network;
        const Arc arc =
            from.as == End::source ? from.arc_to[partner] : network.reverse(from.arc_to[partner]);
        const std::array<Recency, 4> events = grouped_events(arc);
        Slot slot = tables_.first_slot;
        for (const Recency &own : std::span(events).first(tables_.groups)) {
            for (const float value : recency_.values_of(own)) {
                values.add(slot++, value);
            }
            values.add(slot++, own.counts.back() > 0 ? 1 : 0);
        }
        for (std::size_t i = 0; i < recency_.sequels.size(); ++i) {
            float sum = 0;
            float most = 0;
            network.for_each_arm_place(arc, [&](Arm arm, std::size_t place) {
                const float count = recency_.timeline->by_arc_arm[place]
                                        .counts[RecencyTables::sequel_half_lives[i]];
                const float own =
                    recency_.sequels[i].lift(arm, network.arms().out(tables_.context.target)) *
                    std::sqrt(count);
                sum += own;
                most = std::max(most, own);
            });
            values.add(slot++, std::log(1 + 10 * sum));
            values.add(slot++, std::log(1 + 10 * most));
        }
    }

private:
    [[nodiscard]] std::array<Recency, 4> grouped_events(Arc arc) const {
        const Arms &arms = tables_.context.network.arms();
        std::array<Recency, 4> events;
        tables_.context.network.for_each_arm_place(arc, [&](Arm arm, std::size_t place) {
            const bool back = tables_.context.directed && arms.incoming(arm);
            events[back ? of_any_layer_back : of_any_layer].add(
                recency_.timeline->by_arc_arm[place]);
            if (arms.layer(arm) == tables_.context.target) {
                events[back ? of_target_back : of_target].add(recency_.timeline->by_arc_arm[place]);
            }
        });
        return events;
    }

    const HistoryTables &tables_;
    const RecencyTables &recency_;
};

} // namespace

bool history_settings(const Planning & /*planning*/, FeatureLayout &layout) {
    return layout.time_scale.has_value();
}

FeatureBlock history_block(FeatureContext &context) {
    return block_of<HistoryView, HistoryTables>(context);
}

} // namespace linkplex::detail
