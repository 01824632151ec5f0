#include "methods/learned/rules/path_walk.hpp"

namespace linkplex::detail {

namespace {

// NOLINTNEXTLINE(misc-no-recursion): no deeper than a rule is long
void give_up(const RuleTree &tree, const RuleTree::Branch &branch, std::size_t work,
             const PathWalker::Visit &visit) {
    if (branch.rule != RuleTree::no_rule) {
        visit(branch.rule, {}, work);
    }
    for (const std::size_t next : branch.onward) {
        give_up(tree, tree.branches[next], work, visit);
    }
}

} // namespace

RuleTree::RuleTree(std::span<const TypedRule> rules, const Arms &arms, End from) {
    for (std::size_t rule = 0; rule < rules.size(); ++rule) {
        const ArmSequence steps =
            from == End::source ? rules[rule].steps : rules[rule].steps.reversed(arms);
        std::size_t at = 0;
        for (const Arm arm : steps.arms()) {
            std::vector<std::size_t> &onward = branches[at].onward;
            const auto found =
                std::ranges::find(onward, arm, [&](std::size_t i) { return branches[i].arm; });
            at = found != onward.end() ? *found : onward.emplace_back(branches.size());
            branches.resize(std::max(branches.size(), at + 1), {arm});
        }
        branches[at].rule = rule;
    }
}

PathWalker::PathWalker(const Snapshot &network)
    : arms_(network.arms()), graph_(ArmGraph::of(network)), marks_(network.node_count()),
      branch_of_(arms_.size(), none) {}

void PathWalker::walk(const RuleTree &tree, Node start, const Visit &visit, std::size_t most_work) {
    most_work_ = most_work;
    levels_[0].nodes = {{start, none, 1, 1}};
    walk_on(tree, tree.branches[0], 0, visit);
}

// NOLINTNEXTLINE(misc-no-recursion): no deeper than a rule is long
void PathWalker::walk_on(const RuleTree &tree, const RuleTree::Branch &branch, std::size_t depth,
                         const Visit &visit) {
    find_departures(tree, branch, levels_[depth]);
    for (std::size_t i = 0; i < branch.onward.size(); ++i) {
        const std::vector<Departure> &departures = levels_[depth].departures[i];
        if (departures.empty()) {
            continue;
        }
        const RuleTree::Branch &next = tree.branches[branch.onward[i]];
        std::size_t work = levels_[depth].nodes.size();
        for (const Departure own : departures) {
            work += graph_.in_fan(own.fan).size();
        }
        if (work > most_work_) {
            give_up(tree, next, work, visit);
            continue;
        }
        step(depth, departures, keeps_all_arrivals_ || !next.onward.empty());
        if (next.rule != RuleTree::no_rule) {
            visit(next.rule, levels_[depth + 1].nodes, work);
        }
        if (!next.onward.empty()) {
            walk_on(tree, next, depth + 1, visit);
        }
    }
}

void PathWalker::find_departures(const RuleTree &tree, const RuleTree::Branch &branch,
                                 Level &level) {
    level.departures.resize(std::max(level.departures.size(), branch.onward.size()));
    for (std::uint32_t i = 0; i < branch.onward.size(); ++i) {
        branch_of_[tree.branches[branch.onward[i]].arm] = i;
        level.departures[i].clear();
    }
    for (std::uint32_t place = 0; place < level.nodes.size(); ++place) {
        const Node node = level.nodes[place].node;
        for (Fan fan = graph_.first_fan(node); fan < graph_.end_fan(node); ++fan) {
            if (const std::uint32_t i = branch_of_[graph_.arm(fan)]; i != none) {
                level.departures[i].push_back({place, fan});
            }
        }
    }
    for (const std::size_t next : branch.onward) {
        branch_of_[tree.branches[next].arm] = none;
    }
}

void PathWalker::mark_arrivals(std::size_t depth, const Reached &at, bool present) {
    const std::vector<Arrival> &arrivals = levels_[depth].arrivals;
    for (std::uint32_t i = at.last_arrival; depth > 0 && i != none; i = arrivals[i].previous) {
        marks_[levels_[depth - 1].nodes[arrivals[i].from].node].arrival = present ? i : none;
    }
}

void PathWalker::step(std::size_t depth, std::span<const Departure> departures,
                      bool keeps_arrivals) {
    const Level &level = levels_[depth];
    Level &next = levels_[depth + 1];
    next.nodes.clear();
    next.arrivals.clear();
    for (const auto [from, fan] : departures) {
        const Reached here = level.nodes[from];
        mark_arrivals(depth, here, true);
        for (const ArmGraph::Link &link : graph_.in_fan(fan)) {
            Marks &marks = marks_[link.head];
            double forward = here.forward;
            double backward = here.backward;
            if (marks.arrival != none) {
                // What came from the head may not go back to it.
                forward -= level.arrivals[marks.arrival].forward;
                backward -= level.arrivals[marks.arrival].backward;
                if (forward <= 0 || backward <= 0) {
                    continue;
                }
            }
            if (marks.place == none) {
                marks.place = static_cast<std::uint32_t>(next.nodes.size());
                next.nodes.push_back({link.head, none, 0, 0});
            }
            Reached &there = next.nodes[marks.place];
            there.forward += forward *= link.forward;
            there.backward += backward *= link.backward;
            if (keeps_arrivals) {
                const auto place = static_cast<std::uint32_t>(next.arrivals.size());
                next.arrivals.push_back(
                    {&link, from, std::exchange(there.last_arrival, place), forward, backward});
            }
        }
        mark_arrivals(depth, here, false);
    }
    for (const Reached &own : next.nodes) {
        marks_[own.node].place = none;
    }
}

std::vector<PathWalker::Walk> PathWalker::walks_between(const TypedRule &rule, Pair pair,
                                                        std::size_t most) {
    std::vector<Walk> found;
    keeps_all_arrivals_ = true;
    walk(RuleTree({&rule, 1}, arms_, End::source), pair.u,
         [&](std::size_t, std::span<const Reached> reached, std::size_t) {
             if (const auto end = std::ranges::find(reached, pair.v, &Reached::node);
                 end != reached.end()) {
                 trace_back(rule.steps.size(), *end, {{pair.v}}, most, found);
             }
         });
    keeps_all_arrivals_ = false;
    return found;
}

/// `walk` holds the nodes from the far end to `at`.
// NOLINTNEXTLINE(misc-no-recursion): no deeper than a rule is long
void PathWalker::trace_back(std::size_t depth, const Reached &at, Walk walk, std::size_t most,
                            std::vector<Walk> &found) const {
    if (depth == 0) {
        std::ranges::reverse(walk.nodes);
        found.push_back(std::move(walk));
        return;
    }
    std::vector<Arrival> arrivals;
    for (std::uint32_t i = at.last_arrival; i != none; i = arrivals.back().previous) {
        arrivals.push_back(levels_[depth].arrivals[i]);
    }
    std::ranges::stable_sort(arrivals, std::greater(),
                             [](const Arrival &own) { return own.forward * own.backward; });
    for (const Arrival &arrival : arrivals) {
        const Reached &before = levels_[depth - 1].nodes[arrival.from];
        const bool turns_back =
            walk.nodes.size() > 1 && walk.nodes[walk.nodes.size() - 2] == before.node;
        if (!turns_back && found.size() < most) {
            Walk longer{walk.nodes, walk.forward * arrival.link->forward,
                        walk.backward * arrival.link->backward};
            longer.nodes.push_back(before.node);
            trace_back(depth - 1, before, std::move(longer), most, found);
        }
    }
}

} // namespace linkplex::detail
