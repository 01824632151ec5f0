// The ways in which a node reaches a neighbour. An undirected layer has one arm. A directed layer
// has two: `out` reaches the nodes that a node links to, and `in` those that link to it.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace linkplex::detail {

using Layer = std::uint16_t;
/// Layers in order, `out` before `in`. So without directed layers, an arm's number is its layer's.
using Arm = std::uint16_t;

inline constexpr std::size_t max_arms = 65'000;

class Arms {
public:
    void add_layer(bool directed) {
        layer_.insert(layer_.end(), directed ? 2 : 1, layer_count());
        first_.push_back(size());
    }

    [[nodiscard]] Arm size() const { return static_cast<Arm>(layer_.size()); }
    [[nodiscard]] Layer layer_count() const { return static_cast<Layer>(first_.size() - 1); }
    [[nodiscard]] bool any_directed() const { return size() > layer_count(); }
    [[nodiscard]] bool directed(Layer layer) const { return in(layer) != out(layer); }
    [[nodiscard]] Arm out(Layer layer) const { return first_[layer]; }
    [[nodiscard]] Arm in(Layer layer) const { return static_cast<Arm>(first_[layer + 1U] - 1); }
    [[nodiscard]] Layer layer(Arm arm) const { return layer_[arm]; }
    /// Whether the arm runs against its links.
    [[nodiscard]] bool incoming(Arm arm) const { return arm != out(layer(arm)); }
    /// The arm by which the neighbour reaches back.
    [[nodiscard]] Arm opposite(Arm arm) const {
        return incoming(arm) ? out(layer(arm)) : in(layer(arm));
    }

    /// "calls", or "asks out" and "asks in".
    [[nodiscard]] std::string name(Arm arm, const std::string &layer_name) const {
        return directed(layer(arm)) ? layer_name + (incoming(arm) ? " in" : " out") : layer_name;
    }

private:
    std::vector<Arm> first_{0};
    std::vector<Layer> layer_;
};

} // namespace linkplex::detail
