// What the blocks of time share: a Recency as features, and which events lead to which.
#pragma once

#include "methods/learned/block.hpp"
#include "network/timeline.hpp"

namespace linkplex::detail {

/// The logarithm of each count, and how fresh the latest event is. All are 0 without events.
using RecencyValues = std::array<float, half_life_count + 2>;

/// How much likelier than usual an event in one arm is, after one in another on the same pair.
/// Events at the same time do not count as following each other.
class Sequels {
public:
    /// With more arms than this, all are as usual.
    static constexpr std::size_t most_arms = 4096;

    Sequels(const Snapshot &network, const Timeline &timeline, float half_life);

    [[nodiscard]] float lift(Arm earlier, Arm later) const {
        return lifts_.empty() ? 1 : lifts_[later * arms_ + earlier];
    }

private:
    void add_pair(const Arms &arms, std::span<const Timeline::Event> events, float half_life);

    std::size_t arms_;
    std::vector<float> lifts_;
    /// By arm, the half-lives for which its events were waited on.
    std::vector<double> waits_;
    std::vector<Timeline::Event> latest_;
};

/// They know no target, so a network keeps them for all.
struct RecencyTables {
    /// The half-lives after which sequels are counted.
    static constexpr std::array<std::size_t, 2> sequel_half_lives{1, 3};

    RecencyTables(const Snapshot &network, TimeScale of_model);
    static std::shared_ptr<const RecencyTables> of(const FeatureContext &context);

    [[nodiscard]] RecencyValues values_of(const Recency &events) const;
    /// The feature at a place of RecencyValues. `what` is such as "events in any layer".
    [[nodiscard]] static Feature feature(std::size_t place, const std::string &key,
                                         const std::string &what);

    TimeScale scale;
    float shortest;
    std::shared_ptr<const Timeline> timeline;
    std::vector<RecencyValues> by_node;
    std::vector<Sequels> sequels;
};

} // namespace linkplex::detail
