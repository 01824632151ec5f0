// What the nodes that are like one end do. A trait is one of a node's links, such as "born in
// Paris", and votes with the share of its holders that link to the other end. So does the node's
// kin.
//
// A viewpoint finds the votes of its own traits for all partners, and those of all partners' traits
// for itself, so both ends give the same.
#include "methods/learned/block.hpp"
#include "methods/learned/partner_sums.hpp"
#include "methods/learned/rules/kin.hpp"
#include "score/least_keys.hpp"

#include <unordered_map>

namespace linkplex::detail {
namespace {

/// A vote is drawn towards zero, as if by so many further holders.
constexpr float idle_holders = 3;
constexpr float least_vote = 0.003F;
constexpr float faintest_trait = 1e-3F;
/// The votes of a trait with more holders are kept for the next viewpoint.
constexpr std::size_t holders_worth_keeping = 32;

/// Those of one end's traits and kin for the other end.
struct TraitVotes {
    float best = 0;
    float second = 0;
    float squares = 0;
    float sum = 0;
    float above_usual = 0;
    float of_kin = 0;
    float closest_kin = 0;

    void add(float vote, float usual) {
        second = std::max(second, std::min(best, vote));
        best = std::max(best, vote);
        squares += vote * vote;
        sum += vote;
        above_usual += std::max(0.0F, vote - usual);
    }
    void add_kin(float cosine) {
        of_kin += cosine * cosine;
        closest_kin = std::max(closest_kin, cosine);
    }
};

struct TraitTables {
    /// What is known of the nodes at one end of the target.
    struct AtEnd {
        std::vector<std::span<const ArmGraph::Link>> links; ///< by node, in the target
        /// By trait, as the fan of its holders: what one holder's link adds to a vote.
        std::vector<float> shares;
        float usual_share = 0;
        /// By node, one over the votes of all its kin that have such links.
        std::vector<float> kin_scales;
    };

    explicit TraitTables(FeatureContext &shared)
        : context(shared), graph(ArmGraph::of(shared.network)), kin(Kin::of(shared.network)),
          first_slot(static_cast<Slot>(shared.features.size())), ends{at_end(End::source),
                                                                      at_end(End::target)} {
        for (const auto &[key, name] : {std::pair("best", "best trait"),
                                        {"second", "second best trait"},
                                        {"squares", "strong traits"},
                                        {"mean", "mean trait"},
                                        {"lift", "telling traits"},
                                        {"kin", "kin that is linked so"},
                                        {"closest", "closest kin that is linked so"}}) {
            shared.add_sides({.key = concat("traits/", key),
                              .name = name,
                              .family = Family::paths,
                              .differs_if_linked = false});
        }
    }

    [[nodiscard]] AtEnd at_end(End end) const {
        AtEnd own{.links = {},
                  .shares = std::vector(graph.fan_count(), idle_holders),
                  .kin_scales = std::vector(graph.node_count(), 1e-3F)};
        float linked = idle_holders;
        for (Node node = 0; node < graph.node_count(); ++node) {
            if (own.links.emplace_back(graph.links(node, context.space.arm_at(end))).empty()) {
                continue;
            }
            ++linked;
            for (const ArmGraph::Link &trait : graph.links(node)) {
                ++own.shares[trait.back];
            }
            for (const auto [other, cosine] : kin.chosen_by[node]) {
                own.kin_scales[other] += cosine * cosine;
            }
        }
        for (std::vector<float> *counts : {&own.shares, &own.kin_scales}) {
            std::ranges::transform(*counts, counts->begin(), [](float count) { return 1 / count; });
        }
        own.usual_share = 1 / linked;
        return own;
    }

    const FeatureContext &context;
    const ArmGraph &graph;
    const Kin &kin;
    Slot first_slot;
    std::array<AtEnd, 2> ends;
};

/// Counts items, and lists each once.
class Counter {
public:
    explicit Counter(std::size_t items) : counts_(items) {}

    void add(std::uint32_t item) {
        if (counts_[item]++ == 0) {
            seen_.push_back(item);
        }
    }
    template <class Visit>
    void drain(Visit visit) {
        for (const std::uint32_t item : seen_) {
            visit(item, static_cast<float>(std::exchange(counts_[item], 0)));
        }
        seen_.clear();
    }

private:
    std::vector<std::uint32_t> counts_;
    std::vector<std::uint32_t> seen_;
};

class TraitView : public BlockView {
public:
    explicit TraitView(const TraitTables &tables)
        : tables_(tables), graph_(tables.graph),
          counter_(std::max(graph_.fan_count(), graph_.node_count())),
          partners_(graph_.node_count()) {}

    void arrive(const Viewpoint &from) override {
        const auto end = static_cast<std::size_t>(from.as);
        vote_for_partners(from.node, end);
        collect_partners_votes(from.node, end);
    }

    void leave(const Viewpoint & /*from*/) override { partners_.clear(); }

    void describe(const Viewpoint &from, Node partner, FeatureValues &values) override {
        const Partner *found = partners_.find(partner);
        if (found == nullptr) {
            return;
        }
        const auto end = static_cast<std::size_t>(from.as);
        const Partner &own = *found;
        const auto ours = values_of(own.ours, from.node, end);
        const auto theirs = values_of(own.theirs, partner, 1 - end);
        for (Slot i = 0; i < ours.size(); ++i) {
            tables_.context.set_sides(values, tables_.first_slot + 2 * i, from.as, ours[i],
                                      theirs[i]);
        }
    }

    void nominate(const Viewpoint & /*from*/, Nominations &nominations) override {
        for (const auto side : {&Partner::ours, &Partner::theirs}) {
            std::vector<std::uint64_t> keys;
            for (const Partner &own : partners_.all()) {
                if (const TraitVotes &votes = own.*side; votes.squares > 0) {
                    keys.push_back(falling_key(votes.squares + votes.of_kin, own.node));
                }
            }
            nominations.take_best(keys);
        }
    }

private:
    struct Partner {
        Node node;
        TraitVotes ours{};
        TraitVotes theirs{};
    };
    using Votes = std::vector<std::pair<Node, float>>;

    const Votes &votes_of(Fan holders, std::size_t end) {
        const bool is_kept = graph_.in_fan(holders).size() > holders_worth_keeping;
        if (const auto found = is_kept ? kept_.at(end).find(holders) : kept_.at(end).end();
            found != kept_.at(end).end()) {
            return found->second;
        }
        const TraitTables::AtEnd &own = tables_.ends.at(end);
        for (const ArmGraph::Link &holder : graph_.in_fan(holders)) {
            for (const ArmGraph::Link &link : own.links[holder.head]) {
                counter_.add(link.head);
            }
        }
        Votes &votes = is_kept ? kept_.at(end)[holders] : scratch_;
        votes.clear();
        counter_.drain([&](Node partner, float count) {
            if (const float vote = count * own.shares[holders]; vote >= least_vote) {
                votes.emplace_back(partner, vote);
            }
        });
        return votes;
    }

    void vote_for_partners(Node node, std::size_t end) {
        const TraitTables::AtEnd &own = tables_.ends.at(end);
        const TraitTables::AtEnd &other = tables_.ends.at(1 - end);
        for (const ArmGraph::Link &trait : graph_.links(node)) {
            for (const auto &[partner, vote] : votes_of(trait.back, end)) {
                partners_[partner].ours.add(
                    vote, own.usual_share * static_cast<float>(other.links[partner].size()));
            }
        }
        for (const auto [relative, cosine] : tables_.kin.chosen[node]) {
            for (const ArmGraph::Link &link : own.links[relative]) {
                partners_[link.head].ours.add_kin(cosine);
            }
        }
    }

    void collect_partners_votes(Node node, std::size_t end) {
        const auto known = tables_.ends.at(end).links[node];
        const TraitTables::AtEnd &other = tables_.ends.at(1 - end);
        for (const ArmGraph::Link &link : known) {
            for (const ArmGraph::Link &trait : graph_.links(link.head)) {
                counter_.add(trait.back);
            }
            for (const auto [partner, cosine] : tables_.kin.chosen_by[link.head]) {
                partners_[partner].theirs.add_kin(cosine);
            }
        }
        const float usual = other.usual_share * static_cast<float>(known.size());
        counter_.drain([&](Fan holders, float count) {
            if (const float vote = count * other.shares[holders]; vote >= least_vote) {
                for (const ArmGraph::Link &holder : graph_.in_fan(holders)) {
                    partners_[holder.head].theirs.add(vote, usual);
                }
            }
        });
    }

    [[nodiscard]] std::array<float, 7> values_of(const TraitVotes &votes, Node voter,
                                                 std::size_t end) const {
        const auto traits =
            static_cast<float>(std::max<std::size_t>(1, graph_.links(voter).size()));
        std::array values{votes.best,        votes.second,
                          votes.squares,     votes.sum / traits,
                          votes.above_usual, votes.of_kin * tables_.ends[end].kin_scales[voter],
                          votes.closest_kin};
        for (float &value : values) {
            value = quick_log(1 + value * (1 / faintest_trait));
        }
        return values;
    }

    const TraitTables &tables_;
    const ArmGraph &graph_;
    Counter counter_;
    PartnerSums<Partner> partners_;
    std::array<std::unordered_map<Fan, Votes>, 2> kept_; ///< by end
    Votes scratch_;
};

} // namespace

bool trait_settings(const Planning & /*planning*/, FeatureLayout &layout) {
    // A forecast learns more from what has happened lately.
    return layout.has("typed_path") && !layout.time_scale;
}

FeatureBlock trait_block(FeatureContext &context) {
    return block_of<TraitView, TraitTables>(context);
}

} // namespace linkplex::detail
