#include "methods/learned/rules/kin.hpp"

#include "runtime/parallel.hpp"
#include "score/least_keys.hpp"
#include "score/row.hpp"

namespace linkplex::detail {
namespace {

constexpr std::size_t most_kin = 48;
/// A link that more nodes share costs much, and says little.
constexpr std::size_t most_sharers = 512;

double rarity(const ArmGraph &graph, Fan sharers) {
    return 1 / std::sqrt(static_cast<double>(graph.in_fan(sharers).size()) + 1);
}

} // namespace

Kin::Kin(const ArmGraph &graph) : chosen(graph.node_count()), chosen_by(graph.node_count()) {
    std::vector<double> scales(graph.node_count());
    parallel_for(scales.size(), 4096, [&](std::size_t node) {
        double square = 1e-9;
        for (const ArmGraph::Link &link : graph.links(static_cast<Node>(node))) {
            square += rarity(graph, link.back);
        }
        scales[node] = 1 / std::sqrt(square);
    });
    PerWorker<Row> rows([&] { return Row(graph.node_count()); });
    parallel_chunks(graph.node_count(), 64, nullptr, [&](Chunk chunk) {
        Row &row = rows[chunk];
        std::vector<std::uint64_t> keys;
        for (auto node = static_cast<Node>(chunk.begin); node < chunk.end; ++node) {
            row.block(node);
            for (const ArmGraph::Link &link : graph.links(node)) {
                const auto sharers = graph.in_fan(link.back);
                const double weight = rarity(graph, link.back);
                for (const ArmGraph::Link &other :
                     sharers.first(sharers.size() > most_sharers ? 0 : sharers.size())) {
                    row.add(other.head, weight);
                }
            }
            keys.clear();
            row.drain([&](Node other, double product) {
                keys.push_back(
                    falling_key(static_cast<float>(product * scales[node] * scales[other]), other));
            });
            keep_least(keys, most_kin);
            for (const std::uint64_t key : keys) {
                chosen[node].push_back({item_in(key), positive_value_in(key)});
            }
        }
    });
    for (Node node = 0; node < graph.node_count(); ++node) {
        for (const auto [other, cosine] : chosen[node]) {
            chosen_by[other].push_back({node, cosine});
        }
    }
}

const Kin &Kin::of(const Snapshot &network) {
    return network.kept().once<Kin>([&] { return std::make_shared<Kin>(ArmGraph::of(network)); });
}

} // namespace linkplex::detail
