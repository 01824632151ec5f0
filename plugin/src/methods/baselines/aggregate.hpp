// All layers of a snapshot as one.
#pragma once

#include "score/product.hpp"

namespace linkplex::detail {

/// A link is as strong as it is in its strongest layer. With `directed`, an arc is a link only if
/// some layer links its tail to its head.
class Aggregate {
public:
    /// The snapshot must outlive it.
    Aggregate(const Snapshot &network, bool directed);

    [[nodiscard]] const Snapshot &network() const { return network_; }
    [[nodiscard]] bool directed() const { return directed_; }

    /// 0 where there is no link.
    [[nodiscard]] double strength(Arc arc) const {
        double strongest = 0;
        network_.for_each_arm(arc, [&](Arm arm, double own) {
            strongest =
                directed_ && network_.arms().incoming(arm) ? strongest : std::max(strongest, own);
        });
        return strongest;
    }

    /// By node, the sum of the strengths, to a power, of the links that have it at this end.
    [[nodiscard]] std::vector<double> degrees(End end, int power = 1) const;

    /// The sum, over the nodes w with links from the source and to the target, of the links'
    /// strengths over the geometric mean of `discount` of w's in-degree and of its out-degree.
    [[nodiscard]] std::unique_ptr<ProductScorer>
    shared_neighbour_sum(double (*discount)(double) = [](double) { return 1.0; }) const;

private:
    /// That of the link which has the arc's tail at this end.
    [[nodiscard]] double strength(Arc arc, End end) const {
        return strength(directed_ && end == End::target ? network_.reverse(arc) : arc);
    }

    const Snapshot &network_;
    bool directed_;
};

} // namespace linkplex::detail
