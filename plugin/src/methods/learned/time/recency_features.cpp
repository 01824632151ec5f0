#include "methods/learned/time/recency_features.hpp"

#include <cmath>
#include <numbers>
#include <numeric>

namespace linkplex::detail {
namespace {

/// Counts enter as ln(1 + count / this).
constexpr float faintest_count = 0.05F;
/// A lift is drawn towards 1, as if by this many sequels.
constexpr double sequels_in_prior = 1;

} // namespace

void Sequels::add_pair(const Arms &arms, std::span<const Timeline::Event> events, float half_life) {
    const auto left_of = [&](Timeline::Event event, float age) {
        return std::exp2(-std::min((event.age - age) / half_life, 60.0F));
    };
    const auto stop_waiting = [&](Timeline::Event event, float age) {
        const double wait = (1 - left_of(event, age)) / std::numbers::ln2;
        waits_[event.arm] += wait;
        waits_[arms.opposite(event.arm)] += wait;
    };
    latest_.clear();
    for (std::size_t first = 0, end = 0; first < events.size(); first = end) {
        const float age = events[first].age;
        for (; end < events.size() && events[end].age == age; ++end) {
            for (const Timeline::Event earlier : latest_) {
                const float weight = left_of(earlier, age);
                lifts_[events[end].arm * arms_ + earlier.arm] += weight;
                lifts_[arms.opposite(events[end].arm) * arms_ + arms.opposite(earlier.arm)] +=
                    weight;
            }
        }
        for (const Timeline::Event event :
             events.subspan(first, std::isinf(age) ? 0 : end - first)) {
            const auto own = std::ranges::find(latest_, event.arm, &Timeline::Event::arm);
            if (own == latest_.end()) {
                latest_.push_back(event);
            } else {
                stop_waiting(std::exchange(*own, event), age);
            }
        }
    }
    for (const Timeline::Event event : latest_) {
        stop_waiting(event, 0);
    }
}

Sequels::Sequels(const Snapshot &network, const Timeline &timeline, float half_life)
    : arms_(network.arms().size()), lifts_(arms_ <= most_arms ? arms_ * arms_ : 0), waits_(arms_) {
    for (Arc arc = 0; arc < network.arc_count() && !lifts_.empty(); ++arc) {
        add_pair(network.arms(), timeline.events(arc), half_life);
    }
    const double all_waits = std::accumulate(waits_.begin(), waits_.end(), 1e-9);
    for (std::size_t first = 0; first < lifts_.size(); first += arms_) {
        const auto own = std::span(lifts_).subspan(first, arms_);
        const double usual = std::accumulate(own.begin(), own.end(), 0.0) / all_waits;
        std::ranges::transform(own, waits_, own.begin(), [&](float seen, double wait) {
            return static_cast<float>((seen + sequels_in_prior) /
                                      (usual * wait + sequels_in_prior));
        });
    }
}

RecencyTables::RecencyTables(const Snapshot &network, TimeScale of_model)
    : scale(of_model), shortest(scale.half_life(0)), timeline(Timeline::of(network, scale)),
      by_node(network.node_count()) {
    parallel_for(by_node.size(), 8192,
                 [&](std::size_t node) { by_node[node] = values_of(timeline->by_node[node]); });
    for (const std::size_t half_life : sequel_half_lives) {
        sequels.emplace_back(network, *timeline, scale.half_life(half_life));
    }
}

std::shared_ptr<const RecencyTables> RecencyTables::of(const FeatureContext &context) {
    if (!context.layout.time_scale) {
        fail("the model is damaged: it lacks 'time'; fit it again");
    }
    const TimeScale scale = *context.layout.time_scale;
    return context.network.shape().kept.get<RecencyTables>(
        scale, [&] { return std::make_shared<RecencyTables>(context.network, scale); });
}

RecencyValues RecencyTables::values_of(const Recency &events) const {
    RecencyValues values{};
    if (events.counts.back() > 0) {
        std::ranges::transform(events.counts, values.begin(),
                               [](float count) { return std::log(1 + count / faintest_count); });
        values.back() = std::log(1 + 3 / (events.age + shortest / 4));
    }
    return values;
}

Feature RecencyTables::feature(std::size_t place, const std::string &key, const std::string &what) {
    constexpr std::array<const char *, RecencyValues().size()> kinds{
        "latest ", "recent ", "fairly recent ", "slowly fading ", "number of ", "freshness of "};
    return {concat(key, '/', place), kinds.at(place) + what, Family::recency, 0.1};
}

} // namespace linkplex::detail
