// Each link is taken to come from one rule's random walk, from popularity, or from nothing.
// Expectation maximisation finds how many come from each, so rules that say the same share a weight
// instead of each claiming it (after Lao and Cohen 2010).
#include "methods/learned/rules/rule_mining.hpp"

#include "methods/learned/rules/path_search.hpp"
#include "methods/learned/rules/path_walk.hpp"
#include "problem/splits.hpp"
#include "runtime/parallel.hpp"
#include "runtime/random_draws.hpp"

#include <numeric>
#include <set>

namespace linkplex::detail {
namespace {

constexpr std::size_t fewest_mined_links = 200;
constexpr int mixing_rounds = 6;
/// A rate is drawn towards zero, as if by so many walks that found nothing.
constexpr float idle_walks = 5;
constexpr std::size_t probes_of_cost = 8;
/// A rule must reach one of these.
constexpr float least_confidence = 0.01F;
constexpr float least_weight = 0.001F;

std::vector<Pair> sample_links(const Problem &problem, const PairSpace &space, std::size_t most) {
    const ArmGraph &graph = ArmGraph::of(space.network());
    const RandomDraws random(problem.options.seed, RandomDraws::Purpose::search);
    const bool prefers_exclusive = splitter_of(problem.options).pool == Pool::exclusive_links;
    std::array<std::vector<std::pair<std::uint64_t, Pair>>, 2> by_preference;
    for (Node u = 0; u < graph.node_count(); ++u) {
        for (const ArmGraph::Link &own :
             graph.links(u, space.network().arms().out(problem.target))) {
            if (const Pair link{u, own.head}; space.canonical(link) == link) {
                const bool is_second =
                    prefers_exclusive &&
                    !space.is_exclusive_link(space.network().find_arc(link).value_or(0));
                by_preference.at(is_second ? 1 : 0)
                    .emplace_back(random.bits(std::uint64_t{space.draw_key(link.u)} << 32U |
                                              space.draw_key(link.v)),
                                  link);
            }
        }
    }
    std::vector<Pair> links;
    for (auto &draws : by_preference) {
        const std::size_t count = std::min(draws.size(), most - std::min(most, links.size()));
        std::ranges::partial_sort(draws, draws.begin() + static_cast<std::ptrdiff_t>(count));
        for (const auto &[draw, link] : std::span(draws).first(count)) {
            links.push_back(link);
        }
        most = fewest_mined_links / 4;
    }
    return links;
}

/// What some walks from one end found among the pairs that are no links, by rule.
struct Misses {
    std::vector<float> pairs;
    std::vector<float> chances;
    std::vector<float> work;
};

class RuleMiner {
public:
    RuleMiner(const Problem &problem, std::size_t most_steps, double share)
        : problem_(problem), budget_(problem.budget), is_sparse_(most_steps > 3) {
        const auto wanted = static_cast<std::size_t>(
            share * static_cast<double>(budget_.mined_links) * (is_sparse_ ? 2 : 1));
        const std::vector<Pair> links =
            sample_links(problem, space_, std::max(fewest_mined_links, wanted));
        const auto effort =
            std::min(budget_.most_effort_for_paths, 2 * static_cast<double>(network_.arc_count()));
        seen_ = find_paths(space_, links,
                           {most_steps, static_cast<std::size_t>(effort), problem.options.seed});
        for (const ArmSequence &steps : seen_.sequences) {
            rules_.push_back({steps});
        }
        for (const auto &own : seen_.by_link) {
            for (const Sighting &sighting : own) {
                ++rules_[sighting.sequence].support;
            }
        }
    }

    TypedRules rules() && {
        keep(repeated());
        keep(most_promising());
        keep(affordable());
        weigh();
        std::erase_if(rules_, [&](const TypedRule &rule) {
            return (rule.confidence < least_confidence && rule.weight < least_weight) ||
                   (!space_.ordered() && reverse_of(rule) < rule.steps);
        });
        const float links_for_each =
            static_cast<float>(network_.link_count(problem_.target)) / sample_size();
        for (TypedRule &rule : rules_) {
            const bool is_own_reverse = !space_.ordered() && reverse_of(rule) == rule.steps;
            const float both_ways = space_.ordered() || is_own_reverse ? 1 : 2;
            rule.support = std::round(rule.support * links_for_each * both_ways);
            rule.weight *= both_ways;
            rule.rates[1] = rule.rates[is_own_reverse ? 0 : 1];
        }
        std::ranges::stable_sort(rules_, std::greater(), &TypedRule::weight);
        return std::move(rules_);
    }

private:
    [[nodiscard]] float sample_size() const { return static_cast<float>(seen_.links.size()); }
    [[nodiscard]] ArmSequence reverse_of(const TypedRule &rule) const {
        return rule.steps.reversed(network_.arms());
    }

    /// Where the ends have no roles, a rule and its reverse stay together.
    void keep(const std::vector<bool> &wanted) {
        std::set<ArmSequence> reverses;
        for (std::size_t i = 0; i < rules_.size() && !space_.ordered(); ++i) {
            if (wanted[i]) {
                reverses.insert(reverse_of(rules_[i]));
            }
        }
        std::vector<std::uint32_t> places(rules_.size(), UINT32_MAX);
        TypedRules kept;
        for (std::size_t i = 0; i < rules_.size(); ++i) {
            if (wanted[i] || reverses.contains(rules_[i].steps)) {
                places[i] = static_cast<std::uint32_t>(kept.size());
                kept.push_back(rules_[i]);
            }
        }
        rules_ = std::move(kept);
        for (std::vector<Sighting> &own : seen_.by_link) {
            std::ranges::for_each(own, [&](Sighting &one) { one.sequence = places[one.sequence]; });
            std::erase_if(own, [](const Sighting &one) { return one.sequence == UINT32_MAX; });
        }
    }

    /// The longer a sequence, the likelier it is to join a few links by chance.
    [[nodiscard]] std::vector<bool> repeated() const {
        const bool sees_own_links = !hides(problem_.options, Hidden::pairs);
        std::vector<bool> wanted;
        for (const auto &[steps, rates, confidence, weight, support] : rules_) {
            const bool is_small = steps.size() <= 2 && seen_.links.size() < fewest_mined_links;
            const float usual = steps.size() <= 4 ? 2 : 3;
            const float least = is_small ? 1 : usual;
            wanted.push_back(support >= least && (steps.size() > 1 || sees_own_links ||
                                                  !space_.links_candidate(steps.arms()[0])));
        }
        return wanted;
    }

    /// Sets the rates at one end, and adds half of each weight. `walks` has, by rule, the chance
    /// that all sampled links' walks have of arriving anywhere.
    void mix(End end, std::span<const float> walks) {
        const auto side = static_cast<std::size_t>(end);
        std::vector<float> popularity;
        for (const Pair link : seen_.links) {
            const Node partner = end == End::source ? link.v : link.u;
            popularity.push_back(
                static_cast<float>(network_.degree(partner, space_.arm_at(other_end(end))) - 1) /
                static_cast<float>(network_.link_count(problem_.target) *
                                   (space_.ordered() ? 1 : 2)));
        }
        std::vector<float> rates(rules_.size(),
                                 1 / std::max(20.0F, static_cast<float>(rules_.size())));
        std::array<float, 2> other_rates{0.2F, 0.05F};
        std::vector<float> claims;
        for (int round = 0; round < mixing_rounds; ++round) {
            claims.assign(rules_.size(), 0);
            std::array<float, 2> other_claims{0.5F, 0.5F};
            for (std::size_t i = 0; i < seen_.links.size(); ++i) {
                const std::array others{other_rates[0] * popularity[i], other_rates[1] / nodes_};
                float total = others[0] + others[1];
                for (const auto &[rule, chances] : seen_.by_link[i]) {
                    total += rates[rule] * chances[side];
                }
                const float scale = 1 / total;
                for (const auto &[rule, chances] : seen_.by_link[i]) {
                    claims[rule] += rates[rule] * chances[side] * scale;
                }
                other_claims = {other_claims[0] + others[0] * scale,
                                other_claims[1] + others[1] * scale};
            }
            other_rates = {other_claims[0] / sample_size(), other_claims[1] / sample_size()};
            std::ranges::transform(claims, walks, rates.begin(), [](float claim, float own) {
                return claim / (own + idle_walks);
            });
        }
        for (std::size_t rule = 0; rule < rules_.size(); ++rule) {
            rules_[rule].rates.at(side) = rates[rule];
            rules_[rule].weight =
                (end == End::source ? 0 : rules_[rule].weight) + claims[rule] / sample_size() / 2;
        }
    }

    /// Those that account for most links, and those whose walks most surely arrive.
    std::vector<bool> most_promising() {
        for (const End end : {End::source, End::target}) {
            mix(end, std::vector(rules_.size(), sample_size()));
        }
        std::vector<float> sureness(rules_.size());
        for (const auto &own : seen_.by_link) {
            for (const auto &[rule, chances] : own) {
                sureness[rule] += std::sqrt(std::min(1.0F, std::ranges::max(chances)));
            }
        }
        const std::size_t most = is_sparse_ ? budget_.rules_if_sparse : budget_.rules_if_dense;
        std::vector<bool> wanted(rules_.size());
        const auto want_best = [&](auto merit) {
            std::vector<std::pair<float, std::size_t>> ranked;
            for (std::size_t i = 0; i < rules_.size(); ++i) {
                ranked.emplace_back(
                    rules_[i].steps.size() == 1 ? -HUGE_VALF : -merit(rules_[i], sureness[i]), i);
            }
            const std::size_t count = std::min(most, ranked.size());
            std::ranges::nth_element(ranked, ranked.begin() + static_cast<std::ptrdiff_t>(count));
            for (const auto &[falling_merit, i] : std::span(ranked).first(count)) {
                wanted[i] = true;
            }
        };
        // One link of each rule may have chosen it, and so is no evidence.
        want_best(
            [](const TypedRule &rule, float) { return rule.weight * (1 - 0.9F / rule.support); });
        want_best([](const TypedRule &rule, float sure) {
            return sure * sure / (rule.support + idle_walks) *
                   (rule.steps.size() <= 2 ? 4.0F : 1.0F);
        });
        return wanted;
    }

    /// From that end of the first `count` sampled links.
    [[nodiscard]] Misses walk_from(End end, std::size_t count,
                                   std::size_t most_work = SIZE_MAX) const {
        std::map<Node, float> times;
        for (const Pair link : std::span(seen_.links).first(count)) {
            ++times[end == End::source ? link.u : link.v];
        }
        const RuleTree tree(rules_, network_.arms(), end);
        PathWalker walker(network_);
        std::vector<std::uint8_t> is_open(network_.node_count(), 1);
        const std::vector<float> zeros(rules_.size());
        Misses all{zeros, zeros, zeros};
        for (const std::pair<const Node, float> &start : times) {
            check_interruption();
            const auto links = ArmGraph::of(network_).links(start.first, space_.arm_at(end));
            const auto set_open = [&](std::uint8_t open) {
                is_open[start.first] = open;
                std::ranges::for_each(
                    links, [&](const ArmGraph::Link &link) { is_open[link.head] = open; });
            };
            set_open(0);
            walker.walk(
                tree, start.first,
                [&](std::size_t rule, auto reached, std::size_t work) {
                    std::size_t pairs = 0;
                    double chance = 0;
                    for (const PathWalker::Reached &own : reached) {
                        pairs += is_open[own.node];
                        chance += is_open[own.node] * own.forward;
                    }
                    // A node is drawn once for each of its links, but its pairs count once.
                    const float weight = start.second / static_cast<float>(links.size());
                    all.pairs[rule] += weight * static_cast<float>(pairs);
                    all.chances[rule] += start.second * static_cast<float>(chance);
                    all.work[rule] += static_cast<float>(work) / static_cast<float>(times.size());
                },
                most_work);
            set_open(1);
        }
        return all;
    }

    /// Those that give most weight for their work, as far as each node's list can pay for them.
    [[nodiscard]] std::vector<bool> affordable() const {
        const std::size_t probes = std::min(probes_of_cost, seen_.links.size());
        const std::size_t sources = space_.nodes_at(End::source).size();
        const std::size_t targets = space_.nodes_at(End::target).size();
        const double two_steps = (2 * network_.two_step_paths() + network_.arc_count()) / nodes_;
        double left = std::max(
            budget_.least_work_in_rules,
            std::min(budget_.work_in_rules / static_cast<double>(std::max(sources, targets)),
                     budget_.rules_for_two_steps * two_steps));
        const std::vector<float> work = walk_from(wide_end(network_, problem_.target), probes,
                                                  static_cast<std::size_t>(left) * probes)
                                            .work;
        std::vector<std::size_t> order(rules_.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::stable_sort(order, std::greater(),
                                 [&](std::size_t i) { return rules_[i].weight / (work[i] + 10); });
        std::vector<bool> wanted(rules_.size());
        for (const std::size_t i : order) {
            wanted[i] = work[i] <= left;
            left -= wanted[i] ? work[i] : 0;
        }
        return wanted;
    }

    void weigh() {
        const std::size_t size = seen_.links.size();
        const std::size_t walked = std::min(size, is_sparse_ ? std::max<std::size_t>(200, size / 3)
                                                             : std::max<std::size_t>(40, size / 6));
        const float scale = sample_size() / static_cast<float>(walked);
        std::array<Misses, 2> misses;
        parallel_for(space_.ordered() ? 2 : 1, 1, [&](std::size_t end) {
            misses.at(end) = walk_from(static_cast<End>(end), walked);
        });
        if (!space_.ordered()) {
            misses[1] = of_reverses(misses[0]);
        }
        for (const End end : {End::source, End::target}) {
            const auto side = static_cast<std::size_t>(end);
            // A rule that the sample never saw miss may have done so elsewhere.
            std::vector<float> walks = misses.at(side).chances;
            std::ranges::for_each(walks,
                                  [&](float &own) { own = own * scale + 0.3F * (scale - 1); });
            for (const auto &own : seen_.by_link) {
                for (const auto &[rule, chances] : own) {
                    walks[rule] += std::min(1.0F, chances[side]);
                }
            }
            mix(end, walks);
        }
        for (std::size_t i = 0; i < rules_.size(); ++i) {
            TypedRule &rule = rules_[i];
            const float doubt = scale + 1 + static_cast<float>(rule.steps.size());
            const auto confidence = [&](const Misses &own) {
                return rule.support / (rule.support + own.pairs[i] * scale + doubt);
            };
            rule.confidence = std::sqrt(confidence(misses[0]) * confidence(misses[1]));
        }
    }

    [[nodiscard]] Misses of_reverses(const Misses &misses) const {
        std::map<ArmSequence, std::size_t> places;
        for (std::size_t i = 0; i < rules_.size(); ++i) {
            places[rules_[i].steps] = i;
        }
        Misses reversed;
        for (const TypedRule &rule : rules_) {
            reversed.pairs.push_back(misses.pairs[places.at(reverse_of(rule))]);
            reversed.chances.push_back(misses.chances[places.at(reverse_of(rule))]);
        }
        return reversed;
    }

    const Problem &problem_;
    const WorkBudget &budget_;
    const Snapshot &network_ = problem_.training();
    PairSpace space_ =
        PairSpace(network_, problem_.target, Cold::drop).with_both_ways(problem_.options.both_ways);
    float nodes_ = static_cast<float>(nodes_with_links(network_));
    bool is_sparse_;
    Sightings seen_;
    TypedRules rules_; ///< by the sequences of the sightings
};

} // namespace

TypedRules mine_rules(const Problem &problem, std::size_t most_steps, double share) {
    return problem.training().link_count(problem.target) == 0
               ? TypedRules()
               : RuleMiner(problem, most_steps, share).rules();
}

} // namespace linkplex::detail
