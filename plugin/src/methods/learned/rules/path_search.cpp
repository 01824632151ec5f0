#include "methods/learned/rules/path_search.hpp"

#include "network/arm_graph.hpp"
#include "runtime/parallel.hpp"
#include "runtime/random_draws.hpp"

namespace linkplex::detail {
namespace {

/// Numbers sequences in the order in which they come. It is asked for each path, which would be too
/// often for std::unordered_map.
class SequenceNumbers {
public:
    std::uint32_t number_of(const ArmSequence &steps) {
        if (2 * all.size() >= places_.size()) {
            places_.assign(2 * places_.size(), 0);
            for (std::uint32_t number = 0; number < all.size(); ++number) {
                place_of(all[number]) = number + 1;
            }
        }
        std::uint32_t &place = place_of(steps);
        if (place == 0) {
            all.push_back(steps);
            place = static_cast<std::uint32_t>(all.size());
        }
        return place - 1;
    }

    std::vector<ArmSequence> all;

private:
    std::uint32_t &place_of(const ArmSequence &steps) {
        const auto [low, high] = steps.bits();
        for (std::uint64_t i = RandomDraws::mix(low + 0x9E3779B97F4A7C15U * high);; ++i) {
            if (std::uint32_t &place = places_[i & (places_.size() - 1)];
                place == 0 || all[place - 1] == steps) {
                return place;
            }
        }
    }

    std::vector<std::uint32_t> places_ = std::vector<std::uint32_t>(1024);
};

/// How far each node is from one, up to some steps.
class Ball {
public:
    static constexpr std::uint8_t outside = UINT8_MAX;

    explicit Ball(const Snapshot &network)
        : network_(network), steps_(network.node_count(), outside) {}

    void centre_on(Node centre) {
        for (const Node node : nodes_) {
            steps_[node] = outside;
        }
        nodes_ = {centre};
        steps_[centre] = radius = 0;
        rim_ = 0;
    }

    /// Adds one step, unless that would cross more than `most` links.
    bool grow(std::size_t most) {
        const std::size_t end = nodes_.size();
        std::size_t links = 0;
        for (std::size_t i = rim_; i < end; ++i) {
            for (const NodeArm &own : network_.node_arms(nodes_[i])) {
                links += own.degree;
            }
        }
        if (links > most) {
            return false;
        }
        crossed_ = links;
        for (++radius; rim_ < end; ++rim_) {
            network_.for_each_neighbour(nodes_[rim_], [&](Node next) {
                if (steps_[next] == outside) {
                    steps_[nodes_.emplace_back(next)] = radius;
                }
            });
        }
        return true;
    }

    [[nodiscard]] std::size_t size() const { return nodes_.size(); }
    /// Whether the links of the last step mostly led to nodes that it had already.
    [[nodiscard]] bool is_closing_up() const {
        return radius > 0 && 4 * (nodes_.size() - rim_) < crossed_;
    }
    [[nodiscard]] bool may_be_within(Node node, std::size_t steps) const {
        return steps > radius || steps_[node] <= steps;
    }

    std::uint8_t radius = 0;

private:
    const Snapshot &network_;
    std::vector<std::uint8_t> steps_;
    std::vector<Node> nodes_;
    std::size_t rim_ = 0;
    std::size_t crossed_ = 0;
};

/// One worker's depth-first search, from the end with fewer paths towards the other.
class PathFinder {
public:
    PathFinder(const PairSpace &space, const PathSearch &search)
        : arms_(space.network().arms()), graph_(ArmGraph::of(space.network())),
          target_(space.target()), search_(search), near_goal_(space.network()),
          first_entry_(graph_.node_count(), no_entry), is_on_path_(graph_.node_count(), 0) {}

    /// The sequences are numbered by `numbers`.
    std::vector<Sighting> between(Pair link, std::uint64_t draw) {
        is_reversed_ = two_step_links(link.v) < two_step_links(link.u);
        const Node start = is_reversed_ ? link.v : link.u;
        own_arm_ = is_reversed_ ? arms_.in(target_) : arms_.out(target_);
        draw_ = draw;
        aim_at(is_reversed_ ? link.u : link.v, start);
        found_.clear();
        search_from(start, {}, {1, 1}, search_.effort);
        is_on_path_[goal_] = 0;
        for (const ArmGraph::Link &entry : graph_.links(goal_)) {
            first_entry_[entry.head] = no_entry;
        }
        for (const Sighting &own : found_) {
            place_in_found_[own.sequence] = 0;
        }
        return found_;
    }

    SequenceNumbers numbers;

private:
    static constexpr std::uint32_t no_entry = UINT32_MAX;
    /// A branch of the search gets at least this effort, or is left to the sampling.
    static constexpr std::size_t least_effort = 16;
    static constexpr std::size_t entries_never_sampled = 4;

    [[nodiscard]] std::size_t two_step_links(Node node) const {
        std::size_t links = 0;
        for (const ArmGraph::Link &link : graph_.links(node)) {
            links += graph_.links(link.head).size();
        }
        return links;
    }

    void aim_at(Node goal, Node start) {
        is_on_path_[goal_ = goal] = 1;
        const auto entries = graph_.links(goal);
        next_entry_.resize(entries.size());
        for (std::uint32_t i = 0; i < entries.size(); ++i) {
            next_entry_[i] = std::exchange(first_entry_[entries[i].head], i);
            if (entries[i].head == start && graph_.arm(entries[i].back) == own_arm_) {
                without_own_link_ = {1 / std::max(1e-6F, 1 - entries[i].backward),
                                     1 / std::max(1e-6F, 1 - entries[i].forward)};
            }
        }
        near_goal_.centre_on(goal);
        while (search_.most_steps > 3 && near_goal_.radius < search_.most_steps / 2 &&
               near_goal_.grow(search_.effort)) {
        }
    }

    void record(const ArmSequence &steps, std::array<float, 2> chances) {
        const std::uint32_t number =
            numbers.number_of(is_reversed_ ? steps.reversed(arms_) : steps);
        place_in_found_.resize(numbers.all.size());
        if (place_in_found_[number] == 0) {
            found_.push_back({number, {}});
            place_in_found_[number] = static_cast<std::uint32_t>(found_.size());
        }
        std::array<float, 2> &sums = found_[place_in_found_[number] - 1].chances;
        sums[is_reversed_ ? 1 : 0] +=
            chances[0] * (steps.arms().front() == own_arm_ ? without_own_link_[0] : 1);
        sums[is_reversed_ ? 0 : 1] +=
            chances[1] * (steps.arms().back() == own_arm_ ? without_own_link_[1] : 1);
    }

    /// Records the paths that take one more step, to the goal. Returns the effort of that.
    std::size_t finish_from(Node node, const ArmSequence &steps, std::array<float, 2> chances,
                            std::size_t effort) {
        entries_.clear();
        for (std::uint32_t i = first_entry_[node]; i != no_entry; i = next_entry_[i]) {
            entries_.push_back(&graph_.links(goal_)[i]);
        }
        const std::size_t stride =
            steps.size() == 0
                ? 1
                : entries_.size() / (effort / least_effort + entries_never_sampled) + 1;
        const auto stands_for = static_cast<float>(stride);
        for (std::size_t i = first_of(stride); i < entries_.size(); i += stride) {
            const ArmGraph::Link &entry = *entries_[i];
            if (const Arm arm = graph_.arm(entry.back); steps.size() > 0 || arm != own_arm_) {
                record(steps.then(arm), {chances[0] * entry.backward * stands_for,
                                         chances[1] * entry.forward * stands_for});
            }
        }
        return least_effort * entries_.size() / stride;
    }

    /// Returns the effort that it spent. What one branch leaves goes to the later ones.
    // NOLINTNEXTLINE(misc-no-recursion): no deeper than a rule is long
    std::size_t search_from(Node node, const ArmSequence &steps, std::array<float, 2> chances,
                            std::size_t effort) {
        std::size_t spent = finish_from(node, steps, chances, effort);
        const std::size_t steps_left = search_.most_steps - steps.size() - 1;
        if (steps_left == 0) {
            return spent;
        }
        std::vector<const ArmGraph::Link *> &onward = onward_.at(steps.size());
        const std::size_t scanned_stride = list_onward(node, steps_left, effort, onward);
        spent += graph_.links(node).size() / scanned_stride;
        const std::size_t stride =
            onward.size() * least_effort / std::max(effort, least_effort) + 1;
        const auto stands_for = static_cast<float>(stride * scanned_stride);
        is_on_path_[node] = 1;
        for (std::size_t i = first_of(stride); i < onward.size(); i += stride) {
            const ArmGraph::Link &link = *onward[i];
            const std::size_t branches_left = (onward.size() - i + stride - 1) / stride;
            spent += search_from(
                link.head, steps.then(arms_.opposite(graph_.arm(link.back))),
                {chances[0] * link.forward * stands_for, chances[1] * link.backward * stands_for},
                (effort - std::min(effort, spent)) / branches_left);
        }
        is_on_path_[node] = 0;
        return spent;
    }

    /// The links from which the goal may still be reached. Returns how many each stands for.
    std::size_t list_onward(Node node, std::size_t steps_left, std::size_t effort,
                            std::vector<const ArmGraph::Link *> &onward) {
        const auto links = graph_.links(node);
        const std::size_t stride = links.size() / std::max(effort, least_effort) + 1;
        onward.clear();
        for (std::size_t i = first_of(stride); i < links.size(); i += stride) {
            const Node head = links[i].head;
            if ((steps_left == 1 ? first_entry_[head] != no_entry
                                 : near_goal_.may_be_within(head, steps_left)) &&
                is_on_path_[head] == 0) {
                onward.push_back(&links[i]);
            }
        }
        return stride;
    }

    std::size_t first_of(std::size_t stride) {
        return stride == 1 ? 0 : (draw_ = RandomDraws::mix(draw_)) % stride;
    }

    const Arms &arms_;
    const ArmGraph &graph_;
    Layer target_;
    const PathSearch &search_;

    Node goal_ = 0;
    bool is_reversed_ = false;
    Arm own_arm_ = 0; ///< by which the start reaches the goal
    /// By end of the search, how much likelier its other links in that arm are without its own.
    std::array<float, 2> without_own_link_{};
    std::uint64_t draw_ = 0;
    Ball near_goal_;
    /// The goal's links, as a list for each neighbour.
    std::vector<std::uint32_t> first_entry_;
    std::vector<std::uint32_t> next_entry_;
    std::vector<const ArmGraph::Link *> entries_; ///< those of one neighbour
    std::vector<std::uint8_t> is_on_path_;
    std::array<std::vector<const ArmGraph::Link *>, ArmSequence::longest> onward_;
    std::vector<Sighting> found_;
    std::vector<std::uint32_t> place_in_found_; ///< by sequence, from 1
};

void add_reverses(const Arms &arms, SequenceNumbers &numbers, Sightings &all) {
    std::vector<std::uint32_t> reverse_of(numbers.all.size());
    for (std::size_t i = 0; i < reverse_of.size(); ++i) {
        reverse_of[i] = numbers.number_of(numbers.all[i].reversed(arms));
    }
    for (std::size_t i = 0, count = all.links.size(); i < count; ++i) {
        all.links.push_back({all.links[i].v, all.links[i].u});
        for (Sighting &own : all.by_link.emplace_back(std::vector(all.by_link[i]))) {
            own = {reverse_of[own.sequence], {own.chances[1], own.chances[0]}};
        }
    }
}

} // namespace

Sightings find_paths(const PairSpace &space, std::span<const Pair> links,
                     const PathSearch &search) {
    ArmGraph::of(space.network());
    Sightings all{
        {}, {links.begin(), links.end()}, std::vector<std::vector<Sighting>>(links.size())};
    const RandomDraws random(search.seed, RandomDraws::Purpose::search);
    PerWorker<PathFinder> finders([&] { return PathFinder(space, search); });
    std::vector<std::size_t> worker_of(links.size());
    parallel_chunks(links.size(), 64, nullptr, [&](Chunk chunk) {
        for (std::size_t i = chunk.begin; i < chunk.end; ++i) {
            all.by_link[i] = finders[chunk].between(links[i], random.bits(i));
            worker_of[i] = chunk.worker;
        }
    });
    // Numbered anew link by link, so that it does not matter which worker found what.
    SequenceNumbers numbers;
    std::vector<std::vector<std::uint32_t>> new_numbers(worker_count());
    for (std::size_t i = 0; i < links.size(); ++i) {
        const std::vector<ArmSequence> &seen = finders[{worker_of[i], 0, 0}].numbers.all;
        std::vector<std::uint32_t> &own = new_numbers[worker_of[i]];
        own.resize(seen.size(), UINT32_MAX);
        for (Sighting &sighting : all.by_link[i]) {
            std::uint32_t &number = own[sighting.sequence];
            sighting.sequence = number =
                number == UINT32_MAX ? numbers.number_of(seen[sighting.sequence]) : number;
        }
    }
    if (!space.ordered()) {
        add_reverses(space.network().arms(), numbers, all);
    }
    all.sequences = std::move(numbers.all);
    return all;
}

std::size_t nodes_with_links(const Snapshot &network) {
    std::size_t count = 0;
    for (Node node = 0; node < network.node_count(); ++node) {
        count += network.degree(node) > 0 ? 1U : 0U;
    }
    return count;
}

std::size_t useful_path_steps(const Snapshot &network, std::size_t most) {
    constexpr std::size_t samples = 32;
    constexpr std::size_t most_links = 30'000;
    constexpr std::size_t part_of_network = 4;
    const std::size_t nodes = nodes_with_links(network);
    Ball ball(network);
    std::vector<std::size_t> radii;
    for (std::size_t i = 0; i < samples && network.arc_count() > 0; ++i) {
        ball.centre_on(
            network.head(static_cast<Arc>((2 * i + 1) * network.arc_count() / (2 * samples))));
        while (ball.radius < most && part_of_network * ball.size() < nodes &&
               !ball.is_closing_up() && ball.grow(most_links)) {
        }
        radii.push_back(ball.radius);
    }
    std::ranges::sort(radii);
    return std::max<std::size_t>(3, radii.empty() ? 0 : radii[samples / 2]);
}

} // namespace linkplex::detail
