#include "methods/baselines/aggregate.hpp"

#include <cmath>

namespace linkplex::detail {

Aggregate::Aggregate(const Snapshot &network, bool directed)
    : network_(network), directed_(directed) {}

std::vector<double> Aggregate::degrees(End end, int power) const {
    std::vector<double> sums(network_.node_count());
    parallel_for(sums.size(), 4096, [&](std::size_t index) {
        const auto node = static_cast<Node>(index);
        if (!directed_ && !network_.shape().weighted) {
            sums[node] = network_.degree(node);
            return;
        }
        for (Arc arc = network_.first_arc(node); arc < network_.end_arc(node); ++arc) {
            sums[node] += std::pow(strength(arc, end), power);
        }
    });
    return sums;
}

std::unique_ptr<ProductScorer> Aggregate::shared_neighbour_sum(double (*discount)(double)) const {
    // The middle node is the target of the pair's source, and the source of the pair's target.
    const auto weights_with_middle_as = [&](End end) {
        const std::vector<double> degree = degrees(end);
        return weigh_arcs(network_, [&](Chunk, Node w, std::span<double> weights) {
            const double factor = 1 / std::sqrt(discount(degree[w]));
            Arc arc = network_.first_arc(w);
            for (double &weight : weights) {
                const double own = strength(arc++, end);
                weight = own > 0 ? own * factor : 0;
            }
        });
    };
    return std::make_unique<ProductScorer>(network_, weights_with_middle_as(End::target),
                                           directed_ ? weights_with_middle_as(End::source)
                                                     : Buffer<double>());
}

} // namespace linkplex::detail
