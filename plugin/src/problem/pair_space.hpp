// Which pairs of nodes are candidates for a link, whether or not they have one.
#pragma once

#include "network/snapshot.hpp"

#include <linkplex/options.hpp>

#include <vector>

namespace linkplex::detail {

class PairSpace {
public:
    /// The snapshot must outlive the space.
    explicit PairSpace(const Snapshot &network, Cold cold = Cold::keep);

    [[nodiscard]] const Snapshot &network() const { return network_; }
    [[nodiscard]] bool contains(Node node) const {
        return cold_ == Cold::keep || network_.degree(node) > 0;
    }
    [[nodiscard]] bool contains(Pair pair) const { return contains(pair.u) && contains(pair.v); }
    [[nodiscard]] double count() const;

    /// `draws` pairs chosen uniformly and independently, or each pair once if there are no more.
    [[nodiscard]] std::vector<Pair> sample(std::size_t draws, std::uint64_t seed) const;

private:
    const Snapshot &network_;
    Cold cold_;
    std::vector<Node> members_; ///< by rising id
};

} // namespace linkplex::detail
