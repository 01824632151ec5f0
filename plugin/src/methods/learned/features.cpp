#include "methods/learned/features.hpp"

#include "runtime/message.hpp"
#include "score/scorer.hpp"

#include <bit>

namespace linkplex::detail {
namespace {

constexpr double damping_unit = 1 << 18;

double path_sum(std::uint64_t fixed_point) {
    return static_cast<double>(fixed_point) / damping_unit / damping_unit;
}

double flag(bool condition) {
    return condition ? 1 : 0;
}

} // namespace

template <class Emit>
void Features::describe(Pair pair, const Evidence &evidence, Emit emit) const {
    const std::size_t channels = channel_names_.size();
    for (std::size_t a = 0; a < channels; ++a) {
        for (std::size_t b = 0; b <= a; ++b) {
            emit(Family::triads, std::sqrt(evidence.triads[term_index(a, b)]), "triads ",
                 channel_names_[b], " + ", channel_names_[a]);
        }
    }
    const auto emit_degrees = [&](std::uint32_t one, std::uint32_t other, std::string_view where) {
        const double smaller = log_counts_[std::min(one, other)];
        const double larger = log_counts_[std::max(one, other)];
        emit(Family::degrees, smaller, "smaller degree in ", where);
        emit(Family::degrees, larger, "larger degree in ", where);
    };
    for (std::size_t view = 0; view < view_masks.size(); ++view) {
        const std::string_view where = view == 0 ? "all layers" : channel_names_[0].c_str();
        const std::uint32_t own = (evidence.own_links & view_masks[view]) != 0 ? 1 : 0;
        const std::uint32_t degree_u = nodes_[pair.u].degree[view] - own;
        const std::uint32_t degree_v = nodes_[pair.v].degree[view] - own;
        const double shared = evidence.shared[view];
        const double paths = path_sum(evidence.paths[view]);
        emit(Family::neighbours, flag(shared > 0), "any shared neighbour in ", where);
        emit(Family::neighbours, shared / std::max(1.0, degree_u + degree_v - shared),
             "Jaccard in ", where);
        emit(Family::neighbours, std::sqrt(evidence.resource[view]), "resource allocation in ",
             where);
        emit(Family::paths, flag(paths > 0), "any three-step path in ", where);
        emit(Family::paths, std::sqrt(paths), "three-step paths in ", where);
        emit(Family::paths, std::sqrt(paths / std::sqrt(std::max(1.0, 1.0 * degree_u * degree_v))),
             "three-step paths for the degrees in ", where);
    }
    const auto [fewer, more] = std::minmax(evidence.leaving[0], evidence.leaving[1]);
    emit(Family::paths, std::sqrt(path_sum(fewer)), "fewer three-step paths that start in ",
         channel_names_[0]);
    emit(Family::paths, std::sqrt(path_sum(more)), "more three-step paths that start in ",
         channel_names_[0]);
    for (std::size_t channel = 0; channel < channels; ++channel) {
        const std::uint32_t own = evidence.own_links >> channel & 1U;
        emit_degrees(degrees_[pair.u * channels + channel] - own,
                     degrees_[pair.v * channels + channel] - own, channel_names_[channel]);
        if (with_own_links_ && channel > 0) {
            emit(Family::other_layers, own, "linked in ", channel_names_[channel]);
        }
    }
}

Features::Features(const Snapshot &network, const Channels &channels, bool with_own_links)
    : network_(network), channel_names_(channels.names), with_own_links_(with_own_links),
      masks_(network.arc_count()), nodes_(network.node_count()),
      degrees_(nodes_.size() * channel_names_.size(), 0), factors_(degrees_.size(), 0),
      log_counts_(network.end_arc(0) + 1) {
    const Snapshot grouped = network.regrouped(channels.of_layer, channel_names_.size());
    parallel_for(nodes_.size(), 1024, [&](std::size_t index) {
        const auto node = static_cast<Node>(index);
        for (Arc arc = grouped.first_arc(node); arc < grouped.end_arc(node); ++arc) {
            unsigned mask = 0;
            grouped.for_each_layer(arc, [&](Layer channel) { mask |= 1U << channel; });
            masks_[arc] = static_cast<std::uint8_t>(mask);
        }
        for (const NodeLayer entry : grouped.node_layers(node)) {
            const std::size_t at = node * channel_names_.size() + entry.layer;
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
    describe({0, 0}, {}, [&](Family family, double, const auto &...name) {
        list_.push_back({concat(name...), family});
    });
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
    const double *factors = &factors_[w * channel_names_.size()];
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
                       ? std::array<std::uint64_t, 3>{}
                       : std::array{sums[0] + (second != 0 ? damping[0] : 0),
                                    sums[1] + ((first & second & 1U) != 0 ? damping[1] : 0),
                                    sums[2] + ((first & 1U) != 0 && second != 0 ? damping[0] : 0)};
        }
    }
}

std::span<const double> Features::Viewpoint::values(Node v) {
    const Snapshot &network = features_.network_;
    const Node u = u_.value_or(v);
    Evidence evidence{link_to_[v]};
    // If u and v are linked, each neighbour of v was also reached through v itself.
    const auto if_in = [](std::uint8_t mask, std::size_t view, std::uint64_t value) {
        return (mask & view_masks[view]) != 0 ? value : 0;
    };
    const auto own_damping = features_.nodes_[v].damping;
    const std::array through_v{if_in(link_to_[v], 0, own_damping[0]),
                               if_in(link_to_[v], 1, own_damping[1]),
                               if_in(link_to_[v], 1, own_damping[0])};
    for (Arc arc = network.first_arc(v); arc < network.end_arc(v); ++arc) {
        const Node x = network.head(arc);
        const std::uint8_t mask = x == u ? 0 : features_.masks_[arc];
        const auto damping = features_.nodes_[x].damping;
        const auto paths = [&](std::size_t sum, std::size_t last_step, std::size_t damped_in) {
            return (two_steps_[x][sum] - through_v[sum]) *
                   if_in(mask, last_step, damping[damped_in]);
        };
        evidence.paths[0] += paths(0, 0, 0);
        evidence.paths[1] += paths(1, 1, 1);
        evidence.leaving[0] += paths(2, 0, 0);
        evidence.leaving[1] += paths(0, 1, 0);
        if (link_to_[x] != 0) {
            features_.add_shared_neighbour(x, link_to_[x], mask, evidence);
        }
    }
    auto next = values_.begin();
    features_.describe({u, v}, evidence,
                       [&](Family, double value, const auto &...) { *next++ = value; });
    return values_;
}

} // namespace linkplex::detail
