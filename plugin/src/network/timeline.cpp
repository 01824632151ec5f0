#include "network/timeline.hpp"

#include "network/time_range.hpp"
#include "runtime/message.hpp"
#include "runtime/parallel.hpp"

#include <numeric>

namespace linkplex::detail {
namespace {

/// In the time that the rows span.
constexpr double longest_half_life = 1.0 / 3;
constexpr double shortest_half_life = 1.0 / 300;
constexpr Arc no_events_arc = static_cast<Arc>(-1);

} // namespace

std::vector<double> known_times(const Snapshot &network) {
    std::vector<double> times;
    for (const LayerRows &rows : network.shape().history) {
        std::ranges::copy_if(rows.times, std::back_inserter(times),
                             [](double time) { return !std::isnan(time); });
    }
    return times;
}

double present_of(const Snapshot &network) {
    if (const auto now = network.shape().now) {
        return *now;
    }
    double last = -HUGE_VAL;
    double before = -HUGE_VAL;
    for (const double time : known_times(network)) {
        before = std::max(before, time == last ? before : std::min(time, last));
        last = std::max(last, time);
    }
    if (std::isinf(before)) {
        return std::isinf(last) ? 0 : last + 1;
    }
    return last + (last - before);
}

TimeScale TimeScale::of(const Snapshot &network, std::optional<double> span) {
    std::vector<double> times = known_times(network);
    if (times.empty()) {
        return {};
    }
    // A few stray early rows must not set the scale.
    const auto early = times.begin() + std::ssize(times) / 50;
    std::ranges::nth_element(times, early);
    const double length = present_of(network) - *early;
    return {std::min(shortest_half_life * length, span.value_or(HUGE_VAL)),
            longest_half_life * length};
}

bool TimeScale::is_usable() const {
    return shortest > 0 && shortest <= longest &&
           shortest >= finest_share_of_time * finest_share_of_time * longest;
}

std::shared_ptr<const Timeline> Timeline::of(const Snapshot &network, TimeScale scale) {
    return network.shape().kept.get<Timeline>(
        scale, [&] { return std::make_shared<Timeline>(network, scale); });
}

void Timeline::sort_events(const Snapshot &network, double unit) {
    const double now = present_of(network);
    const std::vector<LayerRows> &history = network.shape().history;
    std::vector<Buffer<Arc>> arcs(history.size());
    first_event_.assign(network.arc_count() + std::size_t{2}, 0);
    for (std::size_t layer = 0; layer < history.size(); ++layer) {
        arcs[layer].resize(history[layer].ends.size());
        parallel_for(arcs[layer].size(), 16384, [&](std::size_t row) {
            const auto [u, v] = network.nodes_of(history[layer].ends[row]);
            const auto back = network.find_arc({std::max(u, v), std::min(u, v)});
            arcs[layer][row] = back.value_or(no_events_arc);
        });
        for (const Arc arc : arcs[layer]) {
            first_event_[arc == no_events_arc ? 0 : arc + std::size_t{2}] +=
                arc == no_events_arc ? 0 : 1;
        }
    }
    std::partial_sum(first_event_.begin(), first_event_.end(), first_event_.begin());
    events_.resize(first_event_.back());
    for (Layer layer = 0; layer < static_cast<Layer>(history.size()); ++layer) {
        for (std::size_t row = 0; row < arcs[layer].size(); ++row) {
            const auto [u, v] = network.nodes_of(history[layer].ends[row]);
            const double time = history[layer].values(row).time;
            if (const Arc arc = arcs[layer][row]; arc != no_events_arc) {
                events_[first_event_[arc + 1]++] = {
                    std::isnan(time) ? HUGE_VALF : static_cast<float>((now - time) / unit),
                    v < u ? network.arms().out(layer) : network.arms().in(layer)};
            }
        }
    }
    parallel_for(network.arc_count(), 16384, [&](std::size_t arc) {
        std::ranges::sort(events_.begin() + first_event_[arc],
                          events_.begin() + first_event_[arc + 1], {},
                          [](Event event) { return std::pair(-event.age, event.arm); });
    });
}

Recency Timeline::one_event(float age) const {
    Recency one{{}, age, age};
    std::ranges::transform(rates_, one.counts.begin(),
                           [&](float rate) { return std::exp2(-std::min(rate * age, 60.0F)); });
    one.counts.back() = 1;
    return one;
}

void Timeline::add_events(const Snapshot &network, Arc arc) {
    for (const Event event : events(arc)) {
        const Recency one = one_event(event.age);
        const auto add_to = [&](Arc own, Arm wanted) {
            network.for_each_arm_place(own, [&](Arm arm, std::size_t place) {
                if (arm == wanted) {
                    by_arc_arm[place].add(one);
                }
            });
        };
        add_to(arc, event.arm);
        add_to(network.reverse(arc), network.arms().opposite(event.arm));
    }
}

Timeline::Timeline(const Snapshot &network, TimeScale scale)
    : by_arc_arm(network.arc_arm_count()), by_node_arm(network.node_arm_count()),
      by_node(network.node_count()), by_layer(network.layer_count()),
      new_by_node_arm(by_node_arm.size()) {
    sort_events(network, scale.longest);
    for (std::size_t i = 0; i < rates_.size(); ++i) {
        rates_[i] = 1 / scale.half_life(i);
    }
    parallel_for(network.arc_count(), 16384,
                 [&](std::size_t arc) { add_events(network, static_cast<Arc>(arc)); });
    parallel_for(network.node_count(), 1024, [&](std::size_t index) {
        const auto node = static_cast<Node>(index);
        for (Arc arc = network.first_arc(node); arc < network.end_arc(node); ++arc) {
            network.for_each_arm_place(arc, [&](Arm arm, std::size_t place) {
                const std::size_t own = network.index_of(*network.find_node_arm(node, arm));
                by_node_arm[own].add(by_arc_arm[place]);
                new_by_node_arm[own].add(one_event(by_arc_arm[place].first_age));
                by_node[node].add(by_arc_arm[place]);
            });
        }
    });
    for (Node node = 0; node < network.node_count(); ++node) {
        for (const NodeArm &entry : network.node_arms(node)) {
            by_layer[network.arms().layer(entry.arm)].add(by_node_arm[network.index_of(entry)]);
        }
    }
}

} // namespace linkplex::detail
