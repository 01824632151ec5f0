#include "problem/node_splits.hpp"

#include "runtime/random_draws.hpp"

#include <map>

namespace linkplex::detail {
namespace {

bool is_tested(const Snapshot &network, Node node) {
    return network.shape().tested_nodes[network.id_of(node)];
}

bool may_hide(const Problem &problem, const PairSpace &space, const UnknownRows &unknown,
              Node node) {
    if (hides(problem.options, Hidden::nodes)) {
        return space.network().degree(node) > 0 &&
               (space.can_be(node, End::source) || space.can_be(node, End::target));
    }
    return space.can_be(node, End::source) && !unknown.has(node);
}

/// In random order.
std::vector<Node> draw_nodes(const Problem &problem, RandomDraws::Purpose purpose) {
    const PairSpace space = problem.all_pairs();
    const UnknownRows unknown = problem.unknown_rows();
    const RandomDraws random(problem.options.seed, purpose);
    std::vector<std::pair<std::uint64_t, Node>> draws;
    for (Node node = 0; node < space.network().node_count(); ++node) {
        if (may_hide(problem, space, unknown, node)) {
            draws.emplace_back(random.bits(space.draw_key(node)), node);
        }
    }
    std::ranges::sort(draws);
    std::vector<Node> nodes(draws.size());
    std::ranges::transform(draws, nodes.begin(), [](auto draw) { return draw.second; });
    return nodes;
}

std::size_t nodes_to_hide(std::size_t nodes, double fraction) {
    if (share_of(nodes, fraction) == 0) {
        throw Untestable(concat("a fraction of ", fraction, " of its ", counted(nodes, "node"),
                                " is less than one node"));
    }
    return share_of(nodes, fraction);
}

void mark_tested(std::span<const Node> nodes, Snapshot &network) {
    network.change_shape([&](Shape &shape) {
        shape.tested_nodes.assign(network.node_count(), false);
        for (const Node node : nodes) {
            shape.tested_nodes[network.id_of(node)] = true;
        }
    });
}

/// Whether the link in this arm would be unknown, had `pair.u` not responded.
bool was_told_by_first(const Snapshot &network, Pair pair, Arm arm) {
    const Shape &shape = network.shape();
    const Layer layer = shape.arms.layer(arm);
    if (shape.arms.directed(layer)) {
        return !shape.arms.incoming(arm);
    }
    if (const auto &joined = shape.joined[layer];
        joined.size() == 1 && joined[0].source != joined[0].target) {
        return shape.type_of_id[network.id_of(pair.u)] == joined[0].source;
    }
    return shape.gaps_of(layer).row_is_unknown(network.id_of(pair.v));
}

/// As if they had not responded.
Snapshot without_answers(const Problem &problem, std::span<const Node> nodes) {
    const UnknownRows before = problem.unknown_rows();
    Snapshot marked = problem.training();
    marked.change_shape([&](Shape &shape) {
        const bool were_implied = !shape.has_unknown_rows();
        shape.gaps.resize(marked.layer_count());
        for (Gaps &gaps : shape.gaps) {
            gaps.unknown_rows.resize(marked.node_count());
            for (Node node = 0; were_implied && node < marked.node_count(); ++node) {
                gaps.unknown_rows[marked.id_of(node)] = before.has(node);
            }
            for (const Node node : nodes) {
                gaps.unknown_rows[marked.id_of(node)] = true;
            }
        }
    });
    std::vector<ArmLink> links;
    for (const Node u : nodes) {
        for (Arc arc = marked.first_arc(u); arc < marked.end_arc(u); ++arc) {
            marked.for_each_arm(arc, [&](Arm arm, double) {
                if (const Pair pair{u, marked.head(arc)}; was_told_by_first(marked, pair, arm)) {
                    links.push_back({pair, arm});
                }
            });
        }
    }
    return marked.without(links);
}

Snapshot without_rows(const Problem &problem, std::span<const Node> nodes) {
    const Snapshot &network = problem.training();
    std::vector<ArmLink> links;
    for (const Node u : nodes) {
        network.for_each_neighbour(u, [&](Node v) {
            links.push_back({{u, v}, network.arms().out(problem.target)});
        });
    }
    return network.without(links);
}

/// Its test links are those of the target that `training` lacks.
Split split_by_nodes(const Problem &problem, Snapshot training, std::span<const Node> nodes) {
    mark_tested(nodes, training);
    const PairSpace space = problem.all_pairs();
    std::vector<Pair> links;
    space.for_each_adjacent([&](Pair link, Arc arc) {
        if (space.is_link(arc) && !training.has_arm(arc, space.arm_at(End::source))) {
            links.push_back(link);
        }
    });
    const RandomDraws random(problem.options.seed, RandomDraws::Purpose::test);
    std::ranges::sort(links, {}, [&](Pair link) {
        return random.bits(std::uint64_t{space.draw_key(link.u)} << 32U | space.draw_key(link.v));
    });
    return make_split(problem, std::move(training), std::move(links));
}

Split hide_nodes(const Problem &problem, std::span<const Node> nodes) {
    if (hides(problem.options, Hidden::nodes)) {
        return split_by_nodes(problem, problem.training().without_nodes(nodes), nodes);
    }
    return split_by_nodes(problem,
                          follows(problem.options, Protocol::rows)
                              ? without_rows(problem, nodes)
                              : without_answers(problem, nodes),
                          nodes);
}

Split nodes_test(const Problem &problem) {
    std::vector<Node> nodes = draw_nodes(problem, RandomDraws::Purpose::test);
    nodes.resize(nodes_to_hide(nodes.size(), problem.options.fraction));
    return hide_nodes(problem, nodes);
}

Splits nodes_splits(const Problem &problem, FoldPlan plan) {
    const std::vector<Node> nodes = draw_nodes(problem, RandomDraws::Purpose::validation);
    const std::size_t size = nodes_to_hide(nodes.size(), plan.fraction);
    const std::size_t links =
        share_of(problem.training().link_count(problem.target), plan.fraction);
    Splits folds;
    for (std::span rest(nodes); rest.size() >= size && folds.size() < plan.max_folds &&
                                folds.size() * links < plan.links_wanted;
         rest = rest.subspan(size)) {
        const auto own = rest.first(size);
        folds.emplace_back([problem, hidden = std::vector(own.begin(), own.end())] {
            return hide_nodes(problem, hidden);
        });
    }
    return folds;
}

Splits nodes_partition(const Problem &problem, std::size_t count) {
    return in_equal_folds(
        draw_nodes(problem, RandomDraws::Purpose::test), count, "node",
        [problem](const std::vector<Node> &nodes) { return hide_nodes(problem, nodes); });
}

PairSpace without_unknown_rows(const Problem &problem, const PairSpace &space) {
    const UnknownRows unknown = problem.unknown_rows();
    return unknown ? unknown.part_of(space, false) : space;
}

/// The newcomers are the hidden nodes, and then other nodes without links are left out; or if no
/// node was hidden, all without links.
PairSpace pairs_of_newcomers(const Problem &problem) {
    enum Kind : unsigned { old, newcomer, left_out };
    const Snapshot &network = problem.training();
    const auto kind_of = [&](Node node) {
        const bool is_new = network.shape().tested_nodes.empty() || is_tested(network, node);
        return network.degree(node) > 0 ? old : (is_new ? newcomer : left_out);
    };
    return without_unknown_rows(
        problem, problem.all_pairs().split(left_out, kind_of, [](unsigned a, unsigned b) {
            return a == newcomer || b == newcomer;
        }));
}

/// The pairs that a split made unknown; or if it chose no nodes, all that are unknown.
PairSpace pairs_of_hidden_rows(const Problem &problem) {
    enum Kind : unsigned { known, silent, tested, left_out };
    const Snapshot &network = problem.training();
    const PairSpace space = problem.all_pairs();
    const UnknownRows unknown = problem.unknown_rows();
    // Having no link in view tells of a hidden one, but not where all of the row is hidden anyway.
    const bool hides_whole_rows = space.ordered() || follows(problem.options, Protocol::rows);
    const auto kind_of = [&](Node node) {
        const bool is_own =
            network.shape().tested_nodes.empty() ? unknown.has(node) : is_tested(network, node);
        if (network.degree(node) == 0 && cold_of(problem.options) == Cold::drop &&
            !(is_own && hides_whole_rows)) {
            return left_out;
        }
        return is_own ? tested : (unknown.has(node) ? silent : known);
    };
    return space.split(left_out, kind_of, [&](unsigned a, unsigned b) {
        return unknown.leave_unknown(a != known, b != known) &&
               !unknown.leave_unknown(a == silent, b == silent);
    });
}

} // namespace

PairSpace known_pairs(const Problem &problem) {
    const Options &options = problem.options;
    return without_unknown_rows(problem,
                                PairSpace(problem.training(), problem.target, cold_of(options))
                                    .with_repeats(options.recurring)
                                    .with_both_ways(options.both_ways));
}

Splitter splitter_of_nodes(Hidden hidden) {
    return {hidden, nodes_test, nodes_splits, nodes_partition,
            hidden == Hidden::nodes ? pairs_of_newcomers : pairs_of_hidden_rows};
}

PairSpace pairs_of_tested_sources(const Problem &problem) {
    const Snapshot &network = problem.training();
    PairSpace space = known_pairs(problem);
    if (network.shape().tested_nodes.empty()) {
        return space;
    }
    return space.split(
        2, [&](Node node) { return is_tested(network, node) ? 1U : 0U; },
        [&](unsigned a, unsigned b) { return a == 1 || (b == 1 && !space.ordered()); });
}

Snapshot with_sources_tested(const Problem &problem, std::span<const Pair> links) {
    const PairSpace space = problem.all_pairs();
    const UnknownRows unknown = problem.unknown_rows();
    std::vector<Node> sources;
    for (const Pair given : links) {
        const auto [u, v] = space.ordered() ? space.canonical(given) : given;
        if (!problem.rule_for_rows || unknown.has(u)) {
            sources.push_back(u);
        }
        if (!space.ordered() && (!problem.rule_for_rows || unknown.has(v))) {
            sources.push_back(v);
        }
    }
    Snapshot marked = problem.training();
    mark_tested(sources, marked);
    return marked;
}

Split latest_links_test(const Problem &problem) {
    const Snapshot &network = problem.training();
    const PairSpace space = problem.all_pairs();
    const RandomDraws random(problem.options.seed, RandomDraws::Purpose::test);
    if (network.shape().history.empty() || network.shape().history[problem.target].times.empty()) {
        throw Untestable("its links have no times, so none is the last");
    }
    // A link is as old as its first row.
    const LayerRows &rows = network.shape().history[problem.target];
    std::map<Pair, std::pair<double, Pair>> first_rows;
    for (std::size_t row = 0; row < rows.ends.size(); ++row) {
        const Pair given = network.nodes_of(rows.ends[row]);
        const std::pair own(std::isnan(rows.times[row]) ? -HUGE_VAL : rows.times[row],
                            space.ordered() ? space.canonical(given) : given);
        if (space.is_link(own.second)) {
            auto &first = first_rows.try_emplace(space.canonical(given), own).first->second;
            first = std::min(first, own);
        }
    }
    std::map<Node, std::vector<std::tuple<double, std::uint64_t, Node>>> by_source;
    for (const auto &[link, first] : first_rows) {
        by_source[first.second.u].emplace_back(first.first, random.bits(space.key(link)),
                                               first.second.v);
    }
    std::vector<ArmLink> latest;
    for (const auto &[source, links] : by_source) {
        if (links.size() > 1) {
            latest.push_back(
                {{source, std::get<2>(std::ranges::max(links))}, space.arm_at(End::source)});
        }
    }
    if (latest.empty()) {
        throw Untestable("no source has two links");
    }
    Split split = split_by_nodes(problem, network.without(latest), space.nodes_at(End::source));
    split.training = with_sources_tested(problem.trained_on(split.training), split.hidden);
    return split;
}

} // namespace linkplex::detail
