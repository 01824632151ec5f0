// What the learned model knows about a pair.
#pragma once

#include "methods/learned/evidence.hpp"

#include <array>
#include <functional>
#include <span>

namespace linkplex::detail {

struct Feature {
    std::string key;
    std::string name;
    Family family;
};

std::vector<Feature> list_features(const Channels &channels, bool with_own_links);

/// The features of the pairs of one snapshot. Only those of Family::other_layers see the pair's own
/// links; all others are taken as if the pair were linked nowhere. All are symmetric to the bit.
class Features {
public:
    Features(const Snapshot &network, const Channels &channels, bool with_own_links);

    [[nodiscard]] const std::vector<Feature> &list() const { return list_; }

    /// Calls `visit(i, values)` on several threads for each `pairs[i]`.
    void for_each(std::span<const Pair> pairs,
                  const std::function<void(std::size_t, std::span<const double>)> &visit) const;

    /// The network as seen from one node. Moving there costs its two-step paths; after that, each
    /// partner costs its degree.
    class Viewpoint {
    public:
        explicit Viewpoint(const Features &features);
        void move_to(Node u);
        std::span<const double> values(Node v);

    private:
        /// The summed damping of the neighbours that a node shares with u.
        struct TwoSteps {
            std::uint64_t anywhere;
            std::uint64_t in_target;
            std::uint64_t starting_in_target;
        };

        void spread(Node u, bool erase);

        const Features &features_;
        std::optional<Node> u_;
        Buffer<std::uint8_t> link_to_; ///< by node, the channels that link it to u
        Buffer<TwoSteps> two_steps_;   ///< by node
        std::vector<double> values_;
    };

private:
    /// By view, the channels that it sees.
    static constexpr std::array<std::uint8_t, 2> view_masks{0xFF, 1};

    struct NodeFacts {
        std::array<std::uint32_t, 2> degree; ///< by view
        /// By view, 1 / sqrt(degree) in fixed point, so that sums are exact in any order.
        std::array<std::uint32_t, 2> damping;
    };

    void add_shared_neighbour(Node w, std::uint8_t to_u, std::uint8_t to_v,
                              Evidence &evidence) const;

    void add_degrees(Pair pair, Evidence &evidence) const;

    const Snapshot &network_;
    Channels channels_;
    bool with_own_links_;
    Buffer<std::uint8_t> masks_; ///< by arc, its channels
    Buffer<NodeFacts> nodes_;
    Buffer<std::uint32_t> degrees_;  ///< by node and channel
    Buffer<double> factors_;         ///< by node and channel, as in MAA
    std::vector<double> log_counts_; ///< ln(1 + i)
    std::vector<Feature> list_;
};

} // namespace linkplex::detail
