// What the learned model knows about a pair: all blocks together.
#pragma once

#include "methods/learned/block.hpp"

namespace linkplex::detail {

bool is_block(std::string_view name);

/// Asks each block whether it suits the network, and for its settings.
void choose_blocks(const Planning &planning, FeatureLayout &layout);

class Features {
public:
    Features(const Problem &problem, const FeatureLayout &layout);
    Features(const Features &) = delete;
    Features &operator=(const Features &) = delete;

    [[nodiscard]] const std::vector<Feature> &list() const { return context_.features; }

    [[nodiscard]] const FeatureContext &context() const { return context_; }

    /// Calls `visit(i, values)` on several threads for each `pairs[i]`, seen from one of its ends.
    void for_each(std::span<const Pair> pairs,
                  const std::function<void(std::size_t, const FeatureValues &)> &visit,
                  End from = End::source) const;

    /// One worker's view. Moving to a node costs its two-step paths; after that, each partner costs
    /// its degree.
    class Observer {
    public:
        explicit Observer(const Features &features);
        void move_to(Node node, End as);
        const FeatureValues &values(Node partner);
        /// Calls `visit(partner, values)` for each, and fetches the next from memory meanwhile.
        template <class Visit>
        void for_each(std::span<const Node> partners, Visit visit) {
            constexpr std::size_t ahead = 2;
            for (std::size_t i = 0; i < partners.size() + ahead; ++i) {
                if (i < partners.size()) {
                    expect(partners[i]);
                }
                if (i >= ahead) {
                    visit(partners[i - ahead], values(partners[i - ahead]));
                }
            }
        }
        [[nodiscard]] Shortlist &shortlist() const { return from_.shortlist(context_); }
        /// The best `count` by each merit that a block has. It must have moved to the asker.
        std::vector<Node> nominated(const Asker &asker, std::size_t count);
        /// Those, the shortlist's, and half as many of the favourites as the sieve keeps.
        std::vector<Node> partners(const Asker &asker, const Sieve &sieve,
                                   std::span<const Node> favourites = {});

    private:
        void mark_neighbours(bool present);
        void expect(Node partner) const;

        const FeatureContext &context_;
        bool has_arrived_ = false;
        Viewpoint from_;
        std::vector<std::unique_ptr<BlockView>> views_;
        FeatureValues values_;
    };

private:
    FeatureContext context_;
    std::vector<FeatureBlock> blocks_;
};

} // namespace linkplex::detail
