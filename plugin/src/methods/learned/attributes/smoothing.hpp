// One step of smoothing over the links: a node's profile together with its neighbours'.
#pragma once

#include "methods/learned/attributes/profiles.hpp"
#include "methods/learned/block.hpp"

#include <cmath>

namespace linkplex::detail {

class Smoothing {
public:
    /// A node's quietest neighbours say most about it, and more add little.
    static constexpr std::size_t most_neighbours = 24;

    /// Where a pair's own links must not be seen, it keeps to the target layer.
    explicit Smoothing(const FeatureContext &context)
        : flag(context.sees_own_links ? FeatureContext::in_any : FeatureContext::in_target),
          network_(context.network) {
        for (const std::uint32_t degree : context.degrees(flag)) {
            weights_.push_back(1 / std::sqrt(1 + static_cast<float>(degree)));
        }
        for (Node node = 0; node < network_.node_count(); ++node) {
            for (Arc arc = network_.end_arc(node);
                 arc-- > network_.first_arc(node) &&
                 neighbours_.size() < first_.back() + most_neighbours;) {
                if ((context.flags[arc] & flag) != 0) {
                    const Node neighbour = network_.head(arc);
                    neighbours_.push_back({network_.id_of(neighbour), weights_[neighbour]});
                }
            }
            first_.push_back(neighbours_.size());
        }
    }

    /// The one that the context keeps.
    static const Smoothing *of(const FeatureContext &context) {
        return &context.kept.once<Smoothing>([&] { return std::make_shared<Smoothing>(context); });
    }

    /// The node with its weight, which is the smaller the busier it is.
    [[nodiscard]] Alike self(Node node) const { return {network_.id_of(node), weights_[node]}; }
    [[nodiscard]] std::span<const Alike> neighbours(Node node) const {
        return std::span(neighbours_).subspan(first_[node], first_[node + 1] - first_[node]);
    }
    /// Calls `visit(id, weight)` for the node and its neighbours.
    template <class Visit>
    void for_each(Node node, Visit visit) const {
        visit(network_.id_of(node), weights_[node]);
        for (const auto [id, weight] : neighbours(node)) {
            visit(id, weight);
        }
    }

    /// The links that it uses.
    std::uint8_t flag;

private:
    const Snapshot &network_;
    std::vector<float> weights_;
    std::vector<std::size_t> first_{0};
    std::vector<Alike> neighbours_;
};

} // namespace linkplex::detail
