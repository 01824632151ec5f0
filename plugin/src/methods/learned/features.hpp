// What the learned model knows about a pair.
#pragma once

#include "methods/learned/channels.hpp"
#include "score/triads.hpp"

#include <array>
#include <functional>
#include <span>

namespace linkplex::detail {

enum class Family { triads, neighbours, paths, degrees, other_layers };

inline constexpr std::array<const char *, 5> family_names{
    "triads", "shared_neighbours", "longer_paths", "degrees", "other_layers"};

struct Feature {
    std::string name;
    Family family;
};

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
        void spread(Node u, bool erase);

        const Features &features_;
        std::optional<Node> u_;
        Buffer<std::uint8_t> link_to_; ///< by node, the channels that link it to u
        /// By node, the sum of the damping of the neighbours that it shares with u: in each view,
        /// and then with only u's link in the target layer.
        Buffer<std::array<std::uint64_t, 3>> two_steps_;
        std::vector<double> values_;
    };

private:
    /// Neighbourhoods are measured in two views: the aggregate, and the target layer.
    static constexpr std::array<std::uint8_t, 2> view_masks{0xFF, 1};

    struct NodeFacts {
        std::array<std::uint32_t, 2> degree; ///< by view
        /// By view, 1 / sqrt(degree) in fixed point, so that sums are exact in any order.
        std::array<std::uint32_t, 2> damping;
    };

    struct Evidence {
        std::uint8_t own_links = 0;
        std::array<double, term_count(max_channels)> triads{};
        std::array<double, 2> shared{};
        std::array<double, 2> resource{};
        std::array<std::uint64_t, 2> paths{};
        /// From u and from v, the paths of the aggregate whose first step is in the target layer.
        std::array<std::uint64_t, 2> leaving{};
    };

    void add_shared_neighbour(Node w, std::uint8_t to_u, std::uint8_t to_v,
                              Evidence &evidence) const;

    /// Calls `emit(family, value, parts of the name...)` for each feature.
    template <class Emit>
    void describe(Pair pair, const Evidence &evidence, Emit emit) const;

    const Snapshot &network_;
    std::vector<std::string> channel_names_;
    bool with_own_links_;
    Buffer<std::uint8_t> masks_; ///< by arc, its channels
    Buffer<NodeFacts> nodes_;
    Buffer<std::uint32_t> degrees_;  ///< by node and channel
    Buffer<double> factors_;         ///< by node and channel, as in MAA
    std::vector<double> log_counts_; ///< ln(1 + i)
    std::vector<Feature> list_;
};

} // namespace linkplex::detail
