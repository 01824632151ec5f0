#include "network/snapshot.hpp"

#include "runtime/parallel.hpp"

#include <numeric>
#include <utility>

namespace linkplex::detail {
namespace {

double median_of(std::vector<double> &values) {
    if (values.empty()) {
        return 1;
    }
    const auto middle = values.begin() + static_cast<std::ptrdiff_t>(values.size() / 2);
    std::nth_element(values.begin(), middle, values.end());
    return values.size() % 2 == 1
               ? *middle
               : std::midpoint(*std::max_element(values.begin(), middle), *middle);
}

} // namespace

Snapshot::Snapshot(std::shared_ptr<const Shape> shape, std::shared_ptr<const Topology> topology,
                   Buffer<Arm> arc_arms, Buffer<double> weights)
    : shape_(std::move(shape)), topology_(std::move(topology)), arc_arms_(std::move(arc_arms)),
      weights_(std::move(weights)), sizes_(layer_count()) {
    count_degrees();
    if (!weights_.empty()) {
        weigh_links();
    }
    measure_layers();
}

void Snapshot::count_degrees() {
    constexpr std::size_t grain = 2048;
    degrees_.resize(node_count());
    first_node_arm_.assign(node_count() + 1, 0);
    // Each chunk writes where there is room for the most that it could find; the gaps close below.
    const auto arms_before = [&](std::size_t node) {
        return topology_->first_arc_arm[first_arc(static_cast<Node>(node))];
    };
    std::vector<std::size_t> room{0};
    for (std::size_t begin = 0; begin < node_count(); begin += grain) {
        const std::size_t end = std::min<std::size_t>(begin + grain, node_count());
        room.push_back(room.back() + std::min<std::size_t>((end - begin) * arms().size(),
                                                           arms_before(end) - arms_before(begin)));
    }
    node_arms_.resize(room.back());
    parallel_chunks(node_count(), grain, nullptr, [&](Chunk chunk) {
        std::vector<std::uint32_t> degree_in(arms().size());
        std::vector<Arm> active;
        NodeArm *found = node_arms_.data() + room[chunk.begin / grain];
        for (auto node = static_cast<Node>(chunk.begin); node < chunk.end; ++node) {
            const std::span arc_arms(arc_arms_.data() + arms_before(node),
                                     arc_arms_.data() + arms_before(node + 1));
            bool any_hidden = false;
            for (const Arm arm : arc_arms) {
                if (arm == no_arm) {
                    any_hidden = true;
                } else if (degree_in[arm]++ == 0) {
                    active.push_back(arm);
                }
            }
            degrees_[node] = end_arc(node) - first_arc(node);
            for (Arc arc = first_arc(node); any_hidden && arc < end_arc(node); ++arc) {
                degrees_[node] -= multiplicity(arc) == 0 ? 1U : 0U;
            }
            std::sort(active.begin(), active.end());
            for (const Arm arm : active) {
                *found++ = {arm, std::exchange(degree_in[arm], 0)};
            }
            first_node_arm_[node + 1] = static_cast<std::uint32_t>(active.size());
            active.clear();
        }
    });
    std::partial_sum(first_node_arm_.begin(), first_node_arm_.end(), first_node_arm_.begin());
    for (std::size_t begin = 0, next = 0; begin < node_count(); begin += grain) {
        const std::size_t end = first_node_arm_[std::min<std::size_t>(begin + grain, node_count())];
        for (std::size_t at = room[begin / grain]; next < end; ++at) {
            node_arms_[next++] = node_arms_[at];
        }
    }
}

/// Hidden links have no part in the medians.
void Snapshot::weigh_links() {
    std::vector<std::vector<double>> by_layer(layer_count());
    for (std::size_t i = 0; i < arc_arms_.size(); ++i) {
        if (arc_arms_[i] != no_arm) {
            by_layer[arms().layer(arc_arms_[i])].push_back(weights_[i]);
        }
    }
    // Each link stands there twice, which leaves the median as it is.
    std::vector<double> medians(layer_count());
    std::ranges::transform(by_layer, medians.begin(), median_of);
    strengths_.resize(weights_.size());
    parallel_for(weights_.size(), 65536, [&](std::size_t i) {
        const double ratio =
            arc_arms_[i] == no_arm ? 0 : weights_[i] / medians[arms().layer(arc_arms_[i])];
        // The bounds keep every link's strength positive and finite.
        strengths_[i] = std::log2(1 + std::clamp(ratio, 0x1p-50, 0x1p1000));
    });
    node_strengths_.assign(node_arms_.size(), 0);
    parallel_for(node_count(), 2048, [&](std::size_t index) {
        const auto node = static_cast<Node>(index);
        for (Arc arc = first_arc(node); arc < end_arc(node); ++arc) {
            for_each_arm(arc, [&](Arm arm, double own) {
                node_strengths_[index_of(*find_node_arm(node, arm))] += own;
            });
        }
    });
}

void Snapshot::measure_layers() {
    std::vector<double> totals(layer_count());
    for (Node node = 0; node < node_count(); ++node) {
        std::size_t previous = SIZE_MAX;
        for (const NodeArm &entry : node_arms(node)) {
            const Layer layer = arms().layer(entry.arm);
            sizes_[layer].nodes += std::exchange(previous, layer) != layer ? 1U : 0U;
            sizes_[layer].link_ends += entry.degree;
            totals[layer] += arms().incoming(entry.arm) ? 0 : strength(entry);
        }
    }
    for (Layer layer = 0; layer < layer_count(); ++layer) {
        if (sizes_[layer].nodes > 0) {
            sizes_[layer].mean_degree = totals[layer] / static_cast<double>(sizes_[layer].nodes);
        }
    }
}

Snapshot Snapshot::without(std::span<const Pair> links,
                           const std::function<bool(Arm)> &hidden) const {
    Buffer<Arm> arc_arms = arc_arms_;
    const auto hide = [&](Arc arc, bool backwards) {
        for (auto i = topology_->first_arc_arm[arc]; i < topology_->first_arc_arm[arc + 1]; ++i) {
            if (arc_arms[i] != no_arm &&
                hidden(backwards ? arms().opposite(arc_arms[i]) : arc_arms[i])) {
                arc_arms[i] = no_arm;
            }
        }
    };
    // The two directions of a pair share their arcs, so they must not go to two threads.
    parallel_for(links.size(), arms().any_directed() ? links.size() : 4096, [&](std::size_t i) {
        if (const auto arc = find_arc(links[i])) {
            hide(*arc, false);
            hide(reverse(*arc), true);
        }
    });
    return {shape_, topology_, std::move(arc_arms), weights_};
}

Snapshot Snapshot::without(std::span<const ArmLink> links) const {
    Buffer<Arm> arc_arms = arc_arms_;
    const auto hide = [&](Arc arc, Arm arm) {
        std::replace(arc_arms.begin() + topology_->first_arc_arm[arc],
                     arc_arms.begin() + topology_->first_arc_arm[arc + 1], arm, no_arm);
    };
    for (const auto [pair, arm] : links) {
        if (const auto arc = find_arc(pair)) {
            hide(*arc, arm);
            hide(reverse(*arc), arms().opposite(arm));
        }
    }
    return {shape_, topology_, std::move(arc_arms), weights_};
}

Snapshot Snapshot::common_with(const Snapshot &other) const {
    Buffer<Arm> arc_arms = arc_arms_;
    std::ranges::transform(arc_arms, other.arc_arms_, arc_arms.begin(),
                           [](Arm own, Arm others) { return own == others ? own : no_arm; });
    return {shape_, topology_, std::move(arc_arms), weights_};
}

Snapshot Snapshot::with_layer_or_rest(Layer layer, bool keep_layer) const {
    Buffer<Arm> arc_arms = arc_arms_;
    std::ranges::replace_if(
        arc_arms,
        [&](Arm arm) {
            return (arm == arms().out(layer) || arm == arms().in(layer)) != keep_layer;
        },
        no_arm);
    auto shape = std::make_shared<Shape>(*shape_);
    for (std::size_t other = 0; other < shape->history.size(); ++other) {
        if ((other == layer) != keep_layer) {
            shape->history[other] = {};
        }
    }
    return {shape, topology_, std::move(arc_arms), weights_};
}

Snapshot Snapshot::compacted() const {
    const auto topology = std::make_shared<Topology>(Topology{.id_of = topology_->id_of,
                                                              .node_of = topology_->node_of,
                                                              .first_arc = {0},
                                                              .head = {},
                                                              .reverse = {},
                                                              .first_arc_arm = {0}});
    Buffer<Arm> arc_arms;
    Buffer<double> weights;
    Buffer<Arc> new_arc(arc_count());
    for (Node node = 0; node < node_count(); ++node) {
        for (Arc arc = first_arc(node); arc < end_arc(node); ++arc) {
            for_each_arm_place(arc, [&](Arm arm, std::size_t place) {
                arc_arms.push_back(arm);
                if (!weights_.empty()) {
                    weights.push_back(weights_[place]);
                }
            });
            if (arc_arms.size() > topology->first_arc_arm.back()) {
                new_arc[arc] = static_cast<Arc>(topology->head.size());
                topology->head.push_back(head(arc));
                topology->reverse.push_back(reverse(arc));
                topology->first_arc_arm.push_back(static_cast<std::uint32_t>(arc_arms.size()));
            }
        }
        topology->first_arc.push_back(static_cast<Arc>(topology->head.size()));
    }
    for (Arc &arc : topology->reverse) {
        arc = new_arc[arc];
    }
    return {shape_, topology, std::move(arc_arms), std::move(weights)};
}

Snapshot Snapshot::without_nodes(std::span<const Node> nodes) const {
    Shape shape = shape_->of_same_kind();
    shape.cut_in_time = shape_->cut_in_time;
    shape.tested_nodes.resize(node_count());
    Buffer<Arm> arc_arms = arc_arms_;
    for (const Node node : nodes) {
        shape.tested_nodes[id_of(node)] = true;
        for (Arc arc = first_arc(node); arc < end_arc(node); ++arc) {
            for (const Arc own : {arc, reverse(arc)}) {
                std::fill(arc_arms.begin() + topology_->first_arc_arm[own],
                          arc_arms.begin() + topology_->first_arc_arm[own + 1], no_arm);
            }
        }
    }
    return {std::make_shared<Shape>(std::move(shape)), topology_, std::move(arc_arms), weights_};
}

Snapshot Snapshot::with_more_nodes(std::span<const NodeType> types,
                                   std::span<const std::uint32_t> groups) const {
    auto shape = std::make_shared<Shape>(*shape_);
    std::ranges::copy(groups, std::back_inserter(shape->group_of_id));
    auto topology = std::make_shared<Topology>(*topology_);
    for (const NodeType type : types) {
        topology->node_of.push_back(static_cast<Node>(topology->id_of.size()));
        topology->id_of.emplace_back(topology->node_of.back());
        topology->first_arc.push_back(arc_count());
        if (!shape->type_names.empty()) {
            shape->type_of_id.push_back(type);
        }
    }
    return {shape, topology, arc_arms_, weights_};
}

Snapshot Snapshot::with_empty_layer(bool directed, std::vector<TypePair> joined) const {
    check_size(0, layer_count() + 1U, 0);
    auto shape = std::make_shared<Shape>(*shape_);
    shape->arms.add_layer(directed);
    shape->joined.push_back(std::move(joined));
    shape->history.resize(shape->history.empty() ? 0 : shape->arms.layer_count());
    return {shape, topology_, arc_arms_, weights_};
}

std::size_t Snapshot::link_count() const {
    return std::transform_reduce(sizes_.begin(), sizes_.end(), std::size_t{0}, std::plus(),
                                 [](const LayerSize &size) { return size.link_ends / 2; });
}

double Snapshot::two_step_paths() const {
    double paths = 0;
    for (const double degree : degrees_) {
        paths += degree * (degree - 1) / 2;
    }
    return paths;
}

double Snapshot::weight(Arc arc, Arm arm) const {
    const auto at =
        std::find(arc_arms_.begin() + topology_->first_arc_arm[arc], arc_arms_.end(), arm);
    return weights_.empty() ? 1 : weights_[static_cast<std::size_t>(at - arc_arms_.begin())];
}

const NodeArm *Snapshot::find_node_arm(Node node, Arm arm) const {
    const auto entries = node_arms(node);
    const auto at = std::partition_point(entries.begin(), entries.end(),
                                         [&](NodeArm entry) { return entry.arm < arm; });
    return at != entries.end() && at->arm == arm ? &*at : nullptr;
}

std::uint32_t Snapshot::degree(Node node, Arm arm) const {
    const NodeArm *entry = find_node_arm(node, arm);
    return entry != nullptr ? entry->degree : 0;
}

double Snapshot::strength(Node node, Arm arm) const {
    const NodeArm *entry = find_node_arm(node, arm);
    return entry != nullptr ? strength(*entry) : 0;
}

} // namespace linkplex::detail
