// How much has happened lately, on each link, at each node and in each layer. It knows no target,
// so all share it.
#pragma once

#include "network/snapshot.hpp"

#include <array>

namespace linkplex::detail {

inline constexpr std::size_t half_life_count = 4;

/// Half-lives at even ratios. Ages are counted in the longest, so that the unit of time is lost.
struct TimeScale {
    double shortest = 1;
    double longest = 1;

    /// From the times of a network's own rows. It reaches down to the span that is forecast.
    static TimeScale of(const Snapshot &network, std::optional<double> span);

    /// Whether ages and half-lives can be told apart in single precision.
    [[nodiscard]] bool is_usable() const;
    bool operator==(const TimeScale &) const = default;

    /// In the longest, from the shortest on.
    [[nodiscard]] float half_life(std::size_t i) const {
        return static_cast<float>(
            std::pow(shortest / longest, 1 - static_cast<double>(i) / (half_life_count - 1)));
    }
};

/// Those of all rows that have one, in no order.
std::vector<double> known_times(const Snapshot &network);

/// The time that ages count from: where the network was cut, or else when its next row is due.
double present_of(const Snapshot &network);

/// A row without a time is infinitely old.
struct Recency {
    /// The events, each halved for each half-life of its age; the last is their plain number.
    std::array<float, half_life_count + 1> counts{};
    /// Of the latest, and of the first.
    float age = HUGE_VALF;
    float first_age = 0;

    void add(const Recency &more) {
        std::ranges::transform(counts, more.counts, counts.begin(), std::plus());
        age = std::min(age, more.age);
        first_age = std::max(first_age, more.first_age);
    }
};

class Timeline {
public:
    struct Event {
        float age;
        Arm arm;
    };

    Timeline(const Snapshot &network, TimeScale scale);
    /// The one that the network keeps.
    static std::shared_ptr<const Timeline> of(const Snapshot &network, TimeScale scale);

    /// Oldest first. Only the arc to the smaller Node of a pair has them.
    [[nodiscard]] std::span<const Event> events(Arc arc) const {
        return std::span(events_).subspan(first_event_[arc],
                                          first_event_[arc + 1] - first_event_[arc]);
    }

    /// By the places of Snapshot::for_each_arm_place(), and by Snapshot::index_of().
    std::vector<Recency> by_arc_arm;
    std::vector<Recency> by_node_arm;
    std::vector<Recency> by_node;
    std::vector<Recency> by_layer;
    /// As by_node_arm, but only the first event of each link counts.
    std::vector<Recency> new_by_node_arm;

private:
    void sort_events(const Snapshot &network, double unit);
    void add_events(const Snapshot &network, Arc arc);
    [[nodiscard]] Recency one_event(float age) const;

    std::array<float, half_life_count> rates_{};

    std::vector<std::uint32_t> first_event_; ///< by arc, and one past the last
    Buffer<Event> events_;
};

} // namespace linkplex::detail
