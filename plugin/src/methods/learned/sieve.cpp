#include "methods/learned/sieve.hpp"

#include "methods/learned/logistic.hpp"

#include <bit>
#include <set>

namespace linkplex::detail {
namespace {

/// Scoring a partner costs as much as the votes of so many peers.
constexpr std::size_t peers_for_one_partner = 4;

struct Probe {
    Node node;
    std::vector<Node> partners{}; ///< in rising order; all need the sieve
    std::vector<Node> best{};     ///< the best first, with those that need none

    [[nodiscard]] std::span<const Node> first(std::size_t k) const {
        return std::span(best).first(std::min(k, best.size()));
    }
};

class SieveTuner {
public:
    SieveTuner(const Features &features, const Ranker &ranker, const WorkBudget &budget)
        : space_(features.context().space), width_(budget.probed_partners),
          missed_(1 - budget.share_shortlisted), nearby_(features.context().nearby_tables()) {
        Shortlist::prepare(features.context());
        const std::vector<Node> nodes = space_.nodes_at(End::source);
        const std::size_t count = std::min(budget.probed_nodes, nodes.size());
        for (std::size_t i = 0; i < count; ++i) {
            probes_.push_back({nodes[(2 * i + 1) * nodes.size() / (2 * count)]});
        }
        PerWorker<Features::Observer> observers([&] { return Features::Observer(features); });
        parallel_chunks(count, 1, nullptr, [&](Chunk chunk) {
            find_best(observers[chunk], ranker, probes_[chunk.begin]);
        });
    }

    Sieves sieves_with(std::size_t peers) {
        Sieves sieves{peers};
        learn_weights(sieves);
        std::array<std::vector<std::size_t>, Sieves::list_lengths.size()> by_length;
        for (const Probe &probe : probes_) {
            const std::vector<std::size_t> own = places(probe, {peers, width_, sieves.weights});
            for (std::size_t i = 0; i < by_length.size(); ++i) {
                std::copy_n(own.begin(), probe.first(Sieves::list_lengths.at(i)).size(),
                            std::back_inserter(by_length.at(i)));
            }
        }
        std::ranges::transform(by_length, sieves.kept.begin(), [&](std::vector<std::size_t> all) {
            std::ranges::sort(all, std::greater());
            return all.empty()
                       ? 0
                       : all[static_cast<std::size_t>(missed_ * static_cast<double>(all.size()))];
        });
        return sieves;
    }

private:
    void find_best(Features::Observer &observer, const Ranker &ranker, Probe &probe) const {
        observer.move_to(probe.node, End::source);
        // The evidence as it is, for the partner's degree, and with it.
        std::set<Node> wide;
        for (const Evidence weights : {Evidence{1, 1, 0}, {1, 1, -1}, {1, 1, 2}}) {
            const auto own = observer.shortlist().partners({space_, probe.node},
                                                           {most_peers, width_ / 2, weights});
            wide.insert(own.begin(), own.end());
        }
        const std::vector<Node> nominees =
            observer.nominated({space_, probe.node}, Sieve{}.nominees());
        wide.insert(nominees.begin(), nominees.end());
        std::erase_if(wide, [&](Node v) { return space_.is_taken({probe.node, v}); });
        std::vector<std::pair<double, Node>> scored;
        observer.for_each(std::vector(wide.begin(), wide.end()),
                          [&](Node v, const FeatureValues &values) {
                              scored.emplace_back(-ranker.score(values), v);
                          });
        std::ranges::sort(scored);
        for (const Node v :
             observer.shortlist().sure_partners({space_, probe.node}, Sieve{}.nominees())) {
            wide.erase(v);
        }
        for (const Node v : nominees) {
            wide.erase(v);
        }
        probe.partners.assign(wide.begin(), wide.end());
        probe.best.resize(std::min(Sieves::list_lengths.back(), scored.size()));
        std::ranges::transform(std::span(scored).first(probe.best.size()), probe.best.begin(),
                               [](auto own) { return own.second; });
    }

    void learn_weights(Sieves &sieves) {
        std::vector<Evidence> evidence;
        Examples examples{Evidence().size(), [&](std::size_t row, std::span<float> values) {
                              std::ranges::copy(evidence[row], values.begin());
                          }};
        for (const Probe &probe : probes_) {
            const auto best = probe.first(Sieves::list_lengths[0]);
            if (std::ranges::find_first_of(probe.partners, best) == probe.partners.end()) {
                continue;
            }
            nearby_.walk(probe.node, sieves.peers);
            examples.lists.push_back({examples.size(), probe.partners.size()});
            for (const Node v : probe.partners) {
                evidence.push_back(nearby_.evidence(v));
                examples.weights.push_back(1);
                examples.positive.push_back(std::ranges::count(best, v) > 0);
            }
        }
        if (!evidence.empty()) {
            std::ranges::copy(fit_logistic(examples, 1).slopes, sieves.weights.begin());
        }
    }

    /// For each of the best, how many partners the sieve must keep to keep it.
    std::vector<std::size_t> places(const Probe &probe, const Sieve &sieve) {
        const std::vector<Node> &kept =
            nearby_.sift(space_, probe.node, End::source, space_.network().node_count(), sieve);
        const auto merit = [&](Node v) { return sieve.merit(nearby_.evidence(v)); };
        std::vector<float> merits(kept.size());
        std::ranges::transform(kept, merits.begin(), merit);
        std::vector<std::size_t> own(probe.best.size());
        std::ranges::transform(probe.best, own.begin(), [&](Node v) -> std::size_t {
            if (std::ranges::count(kept, v) == 0) {
                return std::ranges::binary_search(probe.partners, v) ? width_ : 0;
            }
            return static_cast<std::size_t>(std::ranges::count_if(
                merits, [least = merit(v)](float other) { return other >= least; }));
        });
        return own;
    }

    const PairSpace &space_;
    std::size_t width_;
    double missed_; ///< the share of the best partners that a sieve may miss
    Nearby nearby_;
    std::vector<Probe> probes_;
};

} // namespace

std::size_t Sieves::length_for(std::size_t k) {
    return list_lengths[0] * std::bit_ceil((k + list_lengths[0] - 1) / list_lengths[0]);
}

Sieve Sieves::for_lists_of(std::size_t k) const {
    const auto step =
        static_cast<std::size_t>(std::ranges::lower_bound(list_lengths, k) - list_lengths.begin());
    return {peers,
            step < kept.size() ? kept.at(step) : length_for(k) / list_lengths.back() * kept.back(),
            weights};
}

Sieves tune_sieves(const Features &features, const Ranker &ranker, const WorkBudget &budget) {
    SieveTuner tuner(features, ranker, budget);
    const auto cost = [](const Sieves &own) {
        return own.peers + peers_for_one_partner * own.kept[0];
    };
    Sieves best = tuner.sieves_with(most_peers);
    // Between two modes only votes reach a partner, and the features may need them all.
    for (const std::size_t peers : {most_peers / 4, std::size_t{0}}) {
        if (features.context().space.has_triads() && !features.context().layout.has("peer")) {
            best = std::ranges::min(best, tuner.sieves_with(peers), {}, cost);
        }
    }
    // The margins are for the luck of the probes, and for lists that leave the neighbours out.
    std::ranges::transform(
        best.kept, Sieves::list_lengths, best.kept.begin(),
        [](std::size_t kept, std::size_t k) { return std::max(kept + kept / 8, 2 * k); });
    return best;
}

} // namespace linkplex::detail
