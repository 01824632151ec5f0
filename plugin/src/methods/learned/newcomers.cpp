#include "methods/learned/newcomers.hpp"

#include "runtime/random_draws.hpp"

#include <set>

namespace linkplex::detail {
namespace {

/// From a newcomer's shortlist, and as many from its other partners.
constexpr std::size_t rivals_of_each_kind = 20;
constexpr Sieve popular_partners{0, 50};

struct NewEnd {
    Node node;
    End as;
};

/// In random order.
std::vector<NewEnd> new_ends(const PairSpace &space, const RandomDraws &random) {
    std::vector<NewEnd> ends;
    for (const End as : {End::source, End::target}) {
        for (const Node node : space.nodes_at(as)) {
            if (space.network().degree(node) == 0 && (as == End::source || space.ordered())) {
                ends.push_back({node, as});
            }
        }
    }
    std::ranges::stable_sort(ends, {},
                             [&](NewEnd end) { return random.bits(space.draw_key(end.node)); });
    return ends;
}

Node random_partner(const PairSpace &space, NewEnd end, std::uint64_t bits) {
    std::size_t place = bits % space.partner_count(end.node, end.as);
    Node partner = end.node;
    space.for_each_partner_class(end.node, end.as, [&](std::span<const Node> members) {
        partner = place < members.size() ? members[place] : partner;
        place = place < members.size() ? SIZE_MAX / 2 : place - members.size();
    });
    return partner;
}

/// Each with the number of the newcomer's partners that it stands for.
std::vector<std::pair<Node, double>> draw_partners(Shortlist &shortlist, const PairSpace &space,
                                                   NewEnd end, const RandomDraws &random) {
    std::vector<Node> near = shortlist.partners({space, end.node, end.as}, popular_partners);
    std::ranges::sort(near);
    const auto all = static_cast<double>(space.partner_count(end.node, end.as));
    if (all == 0) {
        return {};
    }
    std::vector<std::pair<Node, double>> drawn;
    for (std::size_t i = 0; i < rivals_of_each_kind && !near.empty(); ++i) {
        drawn.emplace_back(near[random.bits(2 * i) % near.size()],
                           static_cast<double>(near.size()) / rivals_of_each_kind);
        if (const Node far = random_partner(space, end, random.bits(2 * i + 1));
            far != end.node && !std::ranges::binary_search(near, far)) {
            drawn.emplace_back(far, all / rivals_of_each_kind);
        }
    }
    return drawn;
}

} // namespace

PairSample newcomers_rivals(const FeatureContext &context, const PairSpace &space,
                            std::span<const Pair> links, std::size_t draws, std::uint64_t seed) {
    if (space.count() <= static_cast<double>(draws)) {
        return Negatives(space, links, seed).any(draws);
    }
    const std::vector<NewEnd> ends =
        new_ends(space, RandomDraws(seed, RandomDraws::Purpose::far_pairs));
    // Few newcomers are each drawn from several times.
    const std::size_t rounds = draws / (2 * rivals_of_each_kind) + 1;
    const std::size_t used = std::min(rounds, ends.size());
    const std::size_t turns = rounds / used;
    std::vector<std::vector<std::pair<Node, double>>> drawn(used * turns);
    Shortlist::prepare(context);
    PerWorker<Shortlist> shortlists([&] { return Shortlist(context); });
    parallel_chunks(drawn.size(), 4, nullptr, [&](Chunk chunk) {
        for (std::size_t i = chunk.begin; i < chunk.end; ++i) {
            drawn[i] = draw_partners(shortlists[chunk], space, ends[i / turns],
                                     RandomDraws(seed, RandomDraws::Purpose::near_pairs, i));
        }
    });
    const std::set<Pair> is_link(links.begin(), links.end());
    const double scale = static_cast<double>(ends.size()) / static_cast<double>(drawn.size());
    PairSample sample;
    for (std::size_t i = 0; i < drawn.size(); ++i) {
        const auto [node, as] = ends[i / turns];
        for (const auto &[partner, weight] : drawn[i]) {
            if (const Pair pair = pair_with(node, as, partner);
                !is_link.contains(space.canonical(pair)) && !space.is_barred(pair)) {
                sample.pairs.push_back(pair);
                // A pair of two newcomers is drawn from both.
                sample.weights.push_back(scale * weight /
                                         (space.network().degree(partner) == 0 ? 2 : 1));
            }
        }
    }
    return sample;
}

} // namespace linkplex::detail
