#include "methods/learned/features.hpp"

#include "methods/learned/blocks/degrees.hpp"
#include "methods/learned/blocks/neighbours.hpp"
#include "methods/learned/blocks/own_links.hpp"
#include "methods/learned/blocks/paths.hpp"
#include "methods/learned/blocks/triads.hpp"
#include "runtime/message.hpp"
#include "score/scorer.hpp"

#include <bit>

namespace linkplex::detail {
namespace {

constexpr double damping_unit = 1 << 18;

double path_sum(std::uint64_t fixed_point) {
    return static_cast<double>(fixed_point) / damping_unit / damping_unit;
}

template <class Emit>
void emit_features(const Evidence &evidence, const Channels &channels, bool with_own_links,
                   Emit emit) {
    triad_features(evidence, channels, emit);
    for (const View view : {all_layers, target_layer}) {
        neighbour_features(evidence, channels, view, emit);
        path_features(evidence, channels, view, emit);
    }
    for (std::size_t channel = 0; channel < channels.names.size(); ++channel) {
        degree_features(evidence, channels, channel, emit);
        if (with_own_links && channel > 0) {
            own_link_features(evidence, channels, channel, emit);
        }
    }
}

} // namespace

std::vector<Feature> list_features(const Channels &channels, bool with_own_links) {
    std::vector<Feature> list;
    emit_features({}, channels, with_own_links,
                  [&](Family family, FeatureKey key, double, const auto &...name) {
                      list.push_back({concat(key.stem, ".", key.first, ".", key.second),
                                      concat(name...), family});
                  });
    return list;
}

Features::Features(const Snapshot &network, const Channels &channels, bool with_own_links)
    : network_(network), channels_(channels), with_own_links_(with_own_links),
      masks_(network.arc_count()), nodes_(network.node_count()),
      degrees_(nodes_.size() * channels_.names.size(), 0), factors_(degrees_.size(), 0),
      log_counts_(network.end_arc(0) + 1), list_(list_features(channels, with_own_links)) {
    const Snapshot grouped = network.regrouped(channels.of_layer, channels_.names.size());
    parallel_for(nodes_.size(), 1024, [&](std::size_t index) {
        const auto node = static_cast<Node>(index);
        for (Arc arc = grouped.first_arc(node); arc < grouped.end_arc(node); ++arc) {
            unsigned mask = 0;
            grouped.for_each_layer(arc, [&](Layer channel) { mask |= 1U << channel; });
            masks_[arc] = static_cast<std::uint8_t>(mask);
        }
        for (const NodeLayer entry : grouped.node_layers(node)) {
            const std::size_t at = node * channels_.names.size() + entry.layer;
            degrees_[at] = entry.degree;
            factors_[at] = link_factor(grouped, entry, DegreeRule::floor);
        }
        NodeFacts &facts = nodes_[node];
        facts.degree = {grouped.degree(node), grouped.degree(node, 0)};
        for (std::size_t view = 0; view < view_masks.size(); ++view) {
            facts.damping[view] = static_cast<std::uint32_t>(
                damping_unit / std::sqrt(std::max(1U, facts.degree[view])));
        }
    });
    for (std::size_t count = 0; count < log_counts_.size(); ++count) {
        log_counts_[count] = std::log1p(count);
    }
}

void Features::for_each(
    std::span<const Pair> pairs,
    const std::function<void(std::size_t, std::span<const double>)> &visit) const {
    // From the busier node, so that a hub's neighbourhood is walked once for all of its pairs.
    const PairGroups groups(pairs, PairGroups::By::earlier_node);
    PerWorker<Viewpoint> viewpoints([&] { return Viewpoint(*this); });
    parallel_chunks(groups.nodes.size(), 1, "Computing features", [&](Chunk chunk) {
        Viewpoint &viewpoint = viewpoints[chunk];
        viewpoint.move_to(groups.nodes[chunk.begin]);
        for (const std::size_t i : groups[chunk.begin]) {
            visit(i, viewpoint.values(std::max(pairs[i].u, pairs[i].v)));
        }
    });
}

void Features::add_shared_neighbour(Node w, std::uint8_t to_u, std::uint8_t to_v,
                                    Evidence &evidence) const {
    const double *factors = &factors_[w * channels_.names.size()];
    for (unsigned left = to_u; left != 0; left &= left - 1) {
        for (unsigned right = to_v; right != 0; right &= right - 1) {
            const auto a = static_cast<std::size_t>(std::countr_zero(left));
            const auto b = static_cast<std::size_t>(std::countr_zero(right));
            evidence.triads[term_index(a, b)] += factors[a] * factors[b];
        }
    }
    for (std::size_t view = 0; view < view_masks.size(); ++view) {
        if ((to_u & view_masks[view]) != 0 && (to_v & view_masks[view]) != 0) {
            evidence.shared[view] += 1;
            evidence.resource[view] += 1.0 / nodes_[w].degree[view];
        }
    }
}

void Features::add_degrees(Pair pair, Evidence &evidence) const {
    const std::size_t channels = channels_.names.size();
    for (const std::size_t end : {0U, 1U}) {
        const Node node = end == 0 ? pair.u : pair.v;
        for (const View view : {all_layers, target_layer}) {
            evidence.degrees[view][end] =
                nodes_[node].degree[view] - ((evidence.own_links & view_masks[view]) != 0 ? 1 : 0);
        }
        for (std::size_t channel = 0; channel < channels; ++channel) {
            evidence.log_degrees[channel][end] = log_counts_[degrees_[node * channels + channel] -
                                                             (evidence.own_links >> channel & 1U)];
        }
    }
}

Features::Viewpoint::Viewpoint(const Features &features)
    : features_(features), link_to_(features.nodes_.size(), 0),
      two_steps_(features.nodes_.size(), {0, 0, 0}), values_(features.list_.size()) {}

void Features::Viewpoint::move_to(Node u) {
    if (u_) {
        spread(*u_, true);
    }
    u_ = u;
    spread(u, false);
}

void Features::Viewpoint::spread(Node u, bool erase) {
    const Snapshot &network = features_.network_;
    for (Arc arc = network.first_arc(u); arc < network.end_arc(u); ++arc) {
        const Node w = network.head(arc);
        const std::uint8_t first = features_.masks_[arc];
        link_to_[w] = erase ? 0 : first;
        const auto damping = features_.nodes_[w].damping;
        for (Arc onward = network.first_arc(w); first != 0 && onward < network.end_arc(w);
             ++onward) {
            auto &sums = two_steps_[network.head(onward)];
            const std::uint8_t second = features_.masks_[onward];
            sums = erase
                       ? TwoSteps{}
                       : TwoSteps{sums.anywhere + (second != 0 ? damping[all_layers] : 0),
                                  sums.in_target +
                                      ((first & second & 1U) != 0 ? damping[target_layer] : 0),
                                  sums.starting_in_target +
                                      ((first & 1U) != 0 && second != 0 ? damping[all_layers] : 0)};
        }
    }
}

std::span<const double> Features::Viewpoint::values(Node v) {
    const Snapshot &network = features_.network_;
    const Node u = u_.value_or(v);
    Evidence evidence{link_to_[v]};
    const auto if_in = [](std::uint8_t mask, View view, std::uint64_t value) {
        return (mask & view_masks[view]) != 0 ? value : 0;
    };
    // If u and v are linked, each neighbour of v was also reached through v itself.
    const auto own_damping = features_.nodes_[v].damping;
    const TwoSteps through_v{if_in(link_to_[v], all_layers, own_damping[all_layers]),
                             if_in(link_to_[v], target_layer, own_damping[target_layer]),
                             if_in(link_to_[v], target_layer, own_damping[all_layers])};
    std::uint64_t anywhere = 0;
    std::uint64_t in_target = 0;
    std::uint64_t starting_in_target = 0;
    std::uint64_t ending_in_target = 0;
    for (Arc arc = network.first_arc(v); arc < network.end_arc(v); ++arc) {
        const Node x = network.head(arc);
        const std::uint8_t mask = x == u ? 0 : features_.masks_[arc];
        const auto [damping, target_damping] = features_.nodes_[x].damping;
        const TwoSteps &to_x = two_steps_[x];
        anywhere += (to_x.anywhere - through_v.anywhere) * if_in(mask, all_layers, damping);
        in_target +=
            (to_x.in_target - through_v.in_target) * if_in(mask, target_layer, target_damping);
        starting_in_target += (to_x.starting_in_target - through_v.starting_in_target) *
                              if_in(mask, all_layers, damping);
        ending_in_target +=
            (to_x.anywhere - through_v.anywhere) * if_in(mask, target_layer, damping);
        if (link_to_[x] != 0) {
            features_.add_shared_neighbour(x, link_to_[x], mask, evidence);
        }
    }
    evidence.paths = {path_sum(anywhere), path_sum(in_target)};
    evidence.leaving = {path_sum(starting_in_target), path_sum(ending_in_target)};
    features_.add_degrees({u, v}, evidence);
    auto next = values_.begin();
    emit_features(evidence, features_.channels_, features_.with_own_links_,
                  [&](Family, FeatureKey, double value, const auto &...) { *next++ = value; });
    return values_;
}

} // namespace linkplex::detail
