#include "network/indexing.hpp"

#include "runtime/parallel.hpp"

namespace linkplex::detail {
namespace {

std::vector<TypePair> joined_types(const LayerRows &rows, const Shape &shape, bool directed) {
    const std::size_t types = shape.type_names.size();
    if (types == 0) {
        return {};
    }
    std::vector<std::size_t> counts(types * types);
    for (const IdPair link : rows.ends) {
        counts[shape.type_of_id[link.u] * types + shape.type_of_id[link.v]] +=
            link.u != link.v ? 1 : 0;
    }
    std::vector<TypePair> joined;
    for (NodeType a = 0; a < types; ++a) {
        for (NodeType b = 0; b < types; ++b) {
            const std::size_t rows_given = counts[a * types + b];
            if (rows_given > 0 &&
                (directed || std::pair(rows_given, b) >= std::pair(counts[b * types + a], a))) {
                joined.push_back({a, b});
            }
        }
    }
    return joined;
}

Buffer<double> sum_weights(const std::vector<LayerRows> &rows, const LayeredTopology &built,
                           const Arms &arms) {
    const Topology &topology = built.topology;
    Buffer<double> weights(built.arc_arms.size(), 0);
    const auto add = [&](Arc arc, Arm arm, double weight) {
        const auto at = std::find(built.arc_arms.begin() + topology.first_arc_arm[arc],
                                  built.arc_arms.end(), arm);
        weights[static_cast<std::size_t>(at - built.arc_arms.begin())] += weight;
    };
    parallel_for(rows.size(), 1, [&](std::size_t index) {
        const auto layer = static_cast<Layer>(index);
        for (std::size_t row = 0; row < rows[layer].ends.size(); ++row) {
            const auto [u, v] = rows[layer].ends[row];
            if (const auto arc = topology.find_arc({topology.node_of[u], topology.node_of[v]})) {
                add(*arc, arms.out(layer), rows[layer].values(row).weight);
                add(topology.reverse[*arc], arms.in(layer), rows[layer].values(row).weight);
            }
        }
    });
    return weights;
}

} // namespace

Indexed index_rows(std::size_t node_count, std::vector<LayerRows> rows, Shape shape) {
    const bool timed =
        std::ranges::any_of(rows, [](const LayerRows &own) { return !own.times.empty(); });
    LinkLists links;
    for (Layer layer = 0; layer < shape.arms.layer_count(); ++layer) {
        if (shape.joined.size() == layer) {
            shape.joined.push_back(joined_types(rows[layer], shape, shape.arms.directed(layer)));
        }
        if (!shape.weighted) {
            rows[layer].weights = Buffer<double>();
        }
        links.push_back(timed || shape.weighted ? rows[layer].ends : std::move(rows[layer].ends));
    }
    LayeredTopology built = build_topology(node_count, std::move(links), shape.arms);
    Buffer<double> weights =
        shape.weighted ? sum_weights(rows, built, shape.arms) : Buffer<double>();
    shape.history = timed ? std::move(rows) : std::vector<LayerRows>();
    return {{std::make_shared<const Shape>(std::move(shape)),
             std::make_shared<const Topology>(std::move(built.topology)), std::move(built.arc_arms),
             std::move(weights)},
            std::move(built.dropped)};
}

Snapshot network_before(const Snapshot &network, double time) {
    const Shape &shape = network.shape();
    std::vector<LayerRows> earlier;
    for (const LayerRows &rows : shape.history) {
        earlier.push_back(
            rows.filtered([&](std::size_t row) { return !(rows.values(row).time >= time); }));
    }
    Shape past = shape.of_same_kind();
    past.cut_in_time = true;
    past.now = time;
    return index_rows(network.node_count(), std::move(earlier), std::move(past)).snapshot;
}

Snapshot indexed_anew(const Snapshot &network) {
    const Shape &shape = network.shape();
    const Arms &arms = shape.arms;
    std::vector<LayerRows> rows(network.layer_count());
    network.for_each_link([&](Pair pair, Arc arc) {
        const IdPair ids = network.ids_of(pair);
        network.for_each_arm(arc, [&](Arm arm, double) {
            LayerRows &own = rows[arms.layer(arm)];
            own.ends.push_back(arms.incoming(arm) ? IdPair{ids.v, ids.u} : ids);
            if (shape.weighted) {
                own.weights.push_back(network.weight(arc, arm));
            }
        });
    });
    Shape timeless = shape.of_same_kind();
    timeless.tested_nodes = shape.tested_nodes;
    return index_rows(network.node_count(), std::move(rows), std::move(timeless)).snapshot;
}

} // namespace linkplex::detail
