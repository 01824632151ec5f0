#include "methods/learned/sieve.hpp"

#include "methods/learned/logistic.hpp"

#include <set>

namespace linkplex::detail {
namespace {

/// Scoring a partner costs as much as the votes of so many peers.
constexpr std::size_t peers_for_one_partner = 4;

struct Probe {
    Node node;
    std::vector<Node> partners{}; ///< in rising order; all need the sieve
    std::set<Node> best{};        ///< those of them that are among the node's best
    std::size_t listed = 0;       ///< its best, with the neighbours
};

class SieveTuner {
public:
    SieveTuner(const Features &features, const Slopes &slopes, std::size_t k,
               const WorkBudget &budget)
        : space_(features.context().space), width_(std::max(budget.probed_partners, 10 * k)),
          observers_([&features] { return Features::Observer(features); }) {
        features.prepare_shortlists();
        const std::vector<Node> nodes = space_.nodes_at(End::source);
        const std::size_t count = std::min(budget.probed_nodes, nodes.size());
        for (std::size_t i = 0; i < count; ++i) {
            probes_.push_back({nodes[(2 * i + 1) * nodes.size() / (2 * count)]});
        }
        parallel_chunks(count, 1, nullptr, [&](Chunk chunk) {
            find_best(observers_[chunk], slopes, k, probes_[chunk.begin]);
        });
    }

    /// It may miss this share of the best partners.
    Sieve sieve_with(std::size_t peers, double missed) {
        Sieve sieve{peers, width_};
        if (const Examples examples = evidence_with(peers); !examples.lists.empty()) {
            std::ranges::copy(fit_logistic(examples, 1).slopes, sieve.weights.begin());
        }
        std::vector<std::size_t> places;
        for (const Probe &probe : probes_) {
            const std::size_t before = places.size();
            add_places(probe, sieve, places);
            // Neighbours need no place.
            places.resize(before + probe.listed, 0);
        }
        std::ranges::sort(places, std::greater());
        sieve.kept =
            places.empty()
                ? 0
                : places[static_cast<std::size_t>(missed * static_cast<double>(places.size()))];
        return sieve;
    }

private:
    Nearby &nearby() { return observers_[Chunk{0, 0, 0}].nearby(); }

    void find_best(Features::Observer &observer, const Slopes &slopes, std::size_t k,
                   Probe &probe) const {
        observer.move_to(probe.node, End::source);
        // The evidence as it is, for the partner's degree, and with it.
        std::set<Node> wide;
        for (const Evidence weights : {Evidence{1, 1, 0}, {1, 1, -1}, {1, 1, 2}}) {
            const auto own = observer.shortlist(space_, space_.network().node_count(),
                                                {most_peers, width_ / 2, weights});
            wide.insert(own.begin(), own.end());
        }
        std::erase_if(wide, [&](Node v) { return space_.is_taken({probe.node, v}); });
        std::vector<std::pair<double, Node>> scored;
        observer.for_each(std::vector(wide.begin(), wide.end()),
                          [&](Node v, const FeatureValues &values) {
                              scored.emplace_back(-slopes.log_odds(values), v);
                          });
        std::ranges::sort(scored);
        for (const Node v : observer.sure_partners(space_, space_.network().node_count())) {
            wide.erase(v);
        }
        probe.partners.assign(wide.begin(), wide.end());
        probe.listed = std::min(k, scored.size());
        for (const auto &[score, v] : std::span(scored).first(probe.listed)) {
            if (wide.contains(v)) {
                probe.best.insert(v);
            }
        }
    }

    Examples evidence_with(std::size_t peers) {
        Examples examples{Evidence().size()};
        for (const Probe &probe : probes_) {
            if (probe.best.empty()) {
                continue;
            }
            Nearby &own = nearby();
            own.walk(probe.node, peers);
            examples.lists.push_back({examples.size(), probe.partners.size()});
            for (const Node v : probe.partners) {
                std::ranges::copy(own.evidence(v), std::back_inserter(examples.values));
                examples.weights.push_back(1);
                examples.positive.push_back(probe.best.contains(v));
            }
        }
        return examples;
    }

    /// How many partners the sieve must keep, to keep each of the best.
    void add_places(const Probe &probe, const Sieve &sieve, std::vector<std::size_t> &places) {
        Nearby &own = nearby();
        const std::vector<Node> &kept =
            own.sift(space_, probe.node, End::source, space_.network().node_count(), sieve);
        const auto merit = [&](Node v) { return sieve.merit(own.evidence(v)); };
        for (const Node v : probe.best) {
            const auto ahead = std::ranges::count_if(
                kept, [&, least = merit(v)](Node other) { return merit(other) >= least; });
            places.push_back(std::ranges::count(kept, v) > 0 ? static_cast<std::size_t>(ahead)
                                                             : width_);
        }
    }

    const PairSpace &space_;
    std::size_t width_;
    PerWorker<Features::Observer> observers_;
    std::vector<Probe> probes_;
};

} // namespace

Sieve tune_sieve(const Features &features, const Slopes &slopes, std::size_t k,
                 const WorkBudget &budget) {
    SieveTuner tuner(features, slopes, k, budget);
    const auto cost = [](const Sieve &sieve) {
        return sieve.peers + peers_for_one_partner * sieve.kept;
    };
    const double missed = 1 - budget.share_shortlisted;
    Sieve best = tuner.sieve_with(most_peers, missed);
    // Between two modes only votes reach a partner, and the features may need them all.
    for (const std::size_t peers : {most_peers / 4, std::size_t{0}}) {
        if (features.context().space.has_triads() && !features.context().layout.has("peer")) {
            best = std::ranges::min(best, tuner.sieve_with(peers, missed), {}, cost);
        }
    }
    // The margins are for the luck of the probes, and for lists that leave the neighbours out.
    best.kept = std::max(best.kept + best.kept / 8, 2 * k);
    return best;
}

} // namespace linkplex::detail
