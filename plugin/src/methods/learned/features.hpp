// What the learned model knows about a pair: all blocks together.
#pragma once

#include "methods/learned/attributes/proposals.hpp"
#include "methods/learned/block.hpp"

namespace linkplex::detail {

/// Those that a new model gets.
std::vector<std::string> block_names();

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

    /// Makes what shortlists share, which no worker may.
    void prepare_shortlists() const {
        std::ignore = context_.nearby_tables();
        ProposalTables::of(context_);
    }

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
        [[nodiscard]] Nearby &nearby() const { return from_.nearby(context_); }
        /// The partners that need pass no sieve: the viewpoint's neighbours, taken or not, and
        /// those that attributes propose.
        [[nodiscard]] std::vector<Node> sure_partners(const PairSpace &space, Node end);
        /// The first stage of a list: those, and the others that pass the sieve.
        [[nodiscard]] std::vector<Node> shortlist(const PairSpace &space, Node end,
                                                  const Sieve &sieve);

    private:
        void mark_neighbours(bool present);
        void expect(Node partner) const;

        const FeatureContext &context_;
        const std::vector<Slot> &linked_slots_;
        bool has_arrived_ = false;
        std::optional<Proposals> proposals_;
        Viewpoint from_;
        std::vector<std::unique_ptr<BlockView>> views_;
        FeatureValues values_;
    };

private:
    FeatureContext context_;
    std::vector<FeatureBlock> blocks_;
    /// What tells a viewed item from an unknown one is not what tells two viewed items apart. So by
    /// slot, that of a second slope for pairs that are neighbours already, or 0.
    std::vector<Slot> linked_slots_;
};

} // namespace linkplex::detail
