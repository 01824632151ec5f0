// What a viewpoint has summed for each partner that it reaches.
#pragma once

#include "network/topology.hpp"

namespace linkplex::detail {

/// `Sums` has the partner as its first member, `node`. Clearing costs only the partners reached.
template <class Sums>
class PartnerSums {
public:
    explicit PartnerSums(Node node_count) : places_(node_count, 0) {}

    Sums &operator[](Node node) {
        if (places_[node] == 0) {
            all_.push_back({node});
            places_[node] = static_cast<std::uint32_t>(all_.size());
        }
        return all_[places_[node] - 1];
    }
    [[nodiscard]] const Sums *find(Node node) const {
        return places_[node] == 0 ? nullptr : &all_[places_[node] - 1];
    }
    [[nodiscard]] const std::vector<Sums> &all() const { return all_; }

    void clear() {
        for (const Sums &own : all_) {
            places_[own.node] = 0;
        }
        all_.clear();
    }

private:
    std::vector<std::uint32_t> places_; ///< by node, from 1
    std::vector<Sums> all_;
};

} // namespace linkplex::detail
