// Random walks from one node along many rules at once. Rules that start alike share those steps.
//
// A walk never goes straight back to the node that it came from. That holds for its reverse too, so
// both ends of a pair find the same walks.
#pragma once

#include "methods/learned/rules/path_table.hpp"
#include "network/arm_graph.hpp"
#include "problem/pair_space.hpp"

namespace linkplex::detail {

/// The rules as one end of their pairs walks them.
struct RuleTree {
    static constexpr std::size_t no_rule = SIZE_MAX;
    struct Branch {
        Arm arm = 0;
        std::size_t rule = no_rule; ///< the one that ends here
        std::vector<std::size_t> onward{};
    };

    RuleTree(std::span<const TypedRule> rules, const Arms &arms, End from);

    std::vector<Branch> branches{Branch()};
};

/// One worker's scratch space.
class PathWalker {
public:
    struct Reached {
        Node node;
        std::uint32_t last_arrival;
        /// The chance that a walk from the start gets here, and that one from here gets back.
        double forward;
        double backward;
    };
    /// Takes a rule, the nodes that it reaches, and the work of its last step.
    using Visit = std::function<void(std::size_t, std::span<const Reached>, std::size_t)>;

    struct Walk {
        std::vector<Node> nodes;
        double forward = 1;
        double backward = 1;
    };

    explicit PathWalker(const Snapshot &network);

    /// A step of more than `most_work` is not taken, and its rules reach nothing.
    void walk(const RuleTree &tree, Node start, const Visit &visit,
              std::size_t most_work = SIZE_MAX);
    /// Up to `most` walks along a rule from `pair.u` to `pair.v`, the likelier steps first.
    std::vector<Walk> walks_between(const TypedRule &rule, Pair pair, std::size_t most);

private:
    static constexpr std::uint32_t none = UINT32_MAX;

    /// What came over one link. The arrivals of a node form a list.
    struct Arrival {
        const ArmGraph::Link *link;
        std::uint32_t from; ///< a place in the level before
        std::uint32_t previous;
        double forward;
        double backward;
    };
    struct Departure {
        std::uint32_t from;
        Fan fan;
    };
    struct Level {
        std::vector<Reached> nodes;
        std::vector<Arrival> arrivals;
        /// By branch that leads on.
        std::vector<std::vector<Departure>> departures;
    };
    struct Marks {
        std::uint32_t place = none;   ///< in the level that is being filled
        std::uint32_t arrival = none; ///< from this node, at the one that is being left
    };

    void walk_on(const RuleTree &tree, const RuleTree::Branch &branch, std::size_t depth,
                 const Visit &visit);
    void find_departures(const RuleTree &tree, const RuleTree::Branch &branch, Level &level);
    void mark_arrivals(std::size_t depth, const Reached &at, bool present);
    void step(std::size_t depth, std::span<const Departure> departures, bool keeps_arrivals);
    void trace_back(std::size_t depth, const Reached &at, Walk walk, std::size_t most,
                    std::vector<Walk> &found) const;

    const Arms &arms_;
    const ArmGraph &graph_;
    std::array<Level, ArmSequence::longest + 1> levels_;
    std::vector<Marks> marks_;             ///< by node
    std::vector<std::uint32_t> branch_of_; ///< by arm
    bool keeps_all_arrivals_ = false;
    std::size_t most_work_ = SIZE_MAX;
};

} // namespace linkplex::detail
