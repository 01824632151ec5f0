// Pairs that were drawn independently would make all draws too alike. So each draw first takes two
// kinds of factor by lot: one for the whole layer, since its density was estimated from a sample,
// and one for each node with an unknown row, since some name many and some few.
#include "reconstruct/completion.hpp"

#include "options/spelling.hpp"
#include "problem/splits.hpp"
#include "runtime/random_draws.hpp"

#include <map>
#include <numbers>

namespace linkplex::detail {
namespace {

constexpr double most_drawn_pairs = 1e8;
/// The 95% quantile of the normal distribution.
constexpr double reach_of_interval = 1.645;

struct Chance {
    Pair pair;
    float probability;
};

bool marks_unknown(const Shape &shape) {
    return shape.has_unknown_rows() || std::ranges::any_of(shape.gaps, [](const Gaps &own) {
               return !own.unknown_pairs.empty();
           });
}

void add_chances(const Predictor &predictor, std::span<const Pair> pairs,
                 std::span<const double> scores, std::vector<Chance> &chances) {
    const Problem &problem = predictor.problem();
    const MutedNotes muted;
    const std::vector<double> own =
        predictor.probabilities(scores, pairs, problem.options.fraction);
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        if (std::isnan(own[i])) {
            throw Untestable(
                concat("layer ", shown(problem.network.layers[problem.target]),
                       " has too few links to give probabilities, so it gets no drawn links"));
        }
        chances.push_back({pairs[i], static_cast<float>(own[i])});
    }
}

void add_rows(const Predictor &predictor, const PairSpace &space, std::vector<Chance> &chances) {
    constexpr std::size_t rows_together = 256;
    if (space.count() > most_drawn_pairs) {
        fail("there are ", counted(static_cast<std::size_t>(space.count()), "pair"),
             " to draw from, and the limit is ", most_drawn_pairs / 1e6,
             " million; list the likely links with predict instead");
    }
    std::vector<Node> all = space.nodes_at(End::source);
    for (std::span rest(all); !rest.empty();
         rest = rest.subspan(std::min(rows_together, rest.size()))) {
        const std::span rows = rest.first(std::min(rows_together, rest.size()));
        std::vector<std::pair<std::vector<Pair>, std::vector<double>>> scored(rows.size());
        scan_rows(predictor.scorer(), {space, rows, Reach::each_pair_once},
                  [&](Chunk, std::size_t i, Row &row) {
                      row.drain([&](Node v, double score) {
                          scored[i].first.push_back({rows[i], v});
                          scored[i].second.push_back(score);
                      });
                  });
        for (const auto &[pairs, scores] : scored) {
            add_chances(predictor, pairs, scores, chances);
        }
    }
}

/// None may pass 1, so what that cuts off goes to the others in the next round.
void scale_to(double wanted, std::span<Chance> chances) {
    double sum = wanted;
    for (int round = 0; round < 8 && sum > 0; ++round) {
        const double scale = wanted / sum;
        sum = 0;
        for (Chance &own : chances) {
            sum += own.probability = static_cast<float>(std::min(1.0, scale * own.probability));
        }
    }
}

/// The links of the unknown pairs, were they as dense as the known pairs of their group.
double links_at_known_density(const Problem &problem, const UnknownRows &unknown) {
    const PairSpace space = problem.all_pairs();
    struct Group {
        std::array<double, 2> sources{}; ///< known, and unknown
        double links = 0;
    };
    std::map<std::size_t, Group> groups;
    for (const Node node : space.nodes_at(End::source)) {
        Group &own = groups[space.group_of(node)];
        ++own.sources.at(unknown.has(node) ? 1 : 0);
        own.links +=
            unknown.has(node) ? 0 : space.network().degree(node, space.arm_at(End::source));
    }
    double links = 0;
    for (const auto &[group, own] : groups) {
        const auto [known, silent] = own.sources;
        const double share_among_silent = (silent - 1) / std::max(1.0, known + silent - 1) / 2;
        links +=
            own.links / std::max(1.0, known) * silent * (space.ordered() ? 1 : share_among_silent);
    }
    return links;
}

std::vector<Chance> chances_of_unknown_pairs(const Predictor &predictor,
                                             const UnknownRows &unknown) {
    const Problem &problem = predictor.problem();
    std::vector<Chance> chances;
    if (unknown) {
        add_rows(predictor, unknown.part_of(problem.listed_pairs(), true), chances);
    }
    // The respondents' own counts say more exactly how many links there are than a fit on some
    // of them does. Sources without a link may differ from the rest, so there the fit decides.
    if (unknown && problem.rule_for_rows != Protocol::rows) {
        scale_to(links_at_known_density(problem, unknown), chances);
    }
    const PairSpace space = problem.all_pairs().barring(problem.gaps().unknown_pairs);
    std::vector<Pair> single = space.taken_pairs();
    std::erase_if(single, [&](Pair pair) { return !space.is_barred(pair) || unknown.hold(pair); });
    add_chances(predictor, single, predictor.score(single), chances);
    return chances;
}

/// They add up to the links that the fraction says are missing.
std::vector<Chance> chances_of_all_pairs(const Predictor &predictor) {
    const Problem &problem = predictor.problem();
    std::vector<Chance> chances;
    add_rows(predictor, problem.listed_pairs(), chances);
    const double fraction = problem.options.fraction;
    scale_to(static_cast<double>(problem.training().link_count(problem.target)) * fraction /
                 (1 - fraction),
             chances);
    return chances;
}

/// Variances of factors whose mean is 1.
struct Spreads {
    double of_layer = 0;
    double of_node = 0;
};

/// From the degrees of those who responded. What the model expects of each row already explains a
/// part of their spread.
Spreads spreads_of(const Problem &problem, const UnknownRows &unknown,
                   std::span<const double> expected) {
    const PairSpace space = problem.all_pairs();
    struct Moments {
        double count = 1e-300;
        double sum = 1e-300;
        double squares = 0;

        [[nodiscard]] double relative_variance() const { return squares * count / (sum * sum) - 1; }
    };
    std::array<Moments, 2> moments;
    for (const Node node : space.nodes_at(End::source)) {
        const double links = unknown.has(node)
                                 ? expected[node]
                                 : space.network().degree(node, space.arm_at(End::source));
        Moments &own = moments.at(unknown.has(node) ? 1 : 0);
        own = {own.count + 1, own.sum + links, own.squares + links * links};
    }
    const auto &[known, silent] = moments;
    const double by_chance = known.count / known.sum;
    if (!unknown) {
        return {1 / known.sum, 0};
    }
    return {std::max(known.relative_variance(), by_chance) / known.count *
                (space.ordered() ? 1 : 4),
            std::max(0.0, known.relative_variance() - by_chance - silent.relative_variance())};
}

/// Log-normal, with a mean of 1.
double factor_by_lot(const RandomDraws &random, std::uint64_t item, double variance) {
    const double square = std::log1p(variance);
    const double normal = std::sqrt(-2 * std::log1p(-random.uniform(2 * item))) *
                          std::cos(2 * std::numbers::pi * random.uniform(2 * item + 1));
    return std::exp(std::sqrt(square) * normal - square / 2);
}

/// A node's factors, by draw, and the largest of them.
struct Factors {
    std::vector<float> by_draw;
    float largest = 1;

    [[nodiscard]] double operator[](std::size_t draw) const {
        return by_draw.empty() ? 1 : by_draw[draw];
    }
};

Factors factors_by_lot(const RandomDraws &random, std::size_t draws, double variance) {
    Factors factors;
    for (std::size_t draw = 0; draw < draws; ++draw) {
        factors.largest = std::max(
            factors.largest, factors.by_draw.emplace_back(factor_by_lot(random, draw, variance)));
    }
    return factors;
}

std::vector<std::vector<Pair>> draw_links(const Problem &problem, const UnknownRows &unknown,
                                          std::span<const Chance> chances, Spreads spreads,
                                          std::size_t draws) {
    using enum RandomDraws::Purpose;
    const PairSpace space = problem.all_pairs();
    const std::uint64_t seed = problem.options.seed;
    const Factors of_layer =
        factors_by_lot({seed, far_pairs, problem.target}, draws, spreads.of_layer);
    // Who names many in one layer does so in all, so the layers share these lots.
    std::vector<Factors> of_node(space.network().node_count());
    for (Node node = 0; node < of_node.size(); ++node) {
        if (unknown.has(node)) {
            of_node[node] =
                factors_by_lot({seed, near_pairs, space.draw_key(node)}, draws, spreads.of_node);
        }
    }
    const Factors none;
    std::vector<std::vector<Pair>> links(draws);
    for (const auto [pair, probability] : chances) {
        check_interruption();
        const Factors &ours = of_node[pair.u];
        const Factors &theirs = space.ordered() ? none : of_node[pair.v];
        const RandomDraws random(seed + RandomDraws::mix(problem.target), search, space.key(pair));
        // Most pairs are in no draw, so it skips to the next that the largest factors would allow.
        const double bound =
            std::min(1.0, double{probability} * of_layer.largest * ours.largest * theirs.largest);
        const auto gap = [&](std::uint64_t item) {
            return std::floor(std::log1p(-random.uniform(item)) / std::log1p(-bound));
        };
        std::uint64_t item = 0;
        for (double next = gap(item); bound > 0 && next < static_cast<double>(draws);) {
            const auto draw = static_cast<std::size_t>(next);
            if (random.uniform(++item) * bound <
                probability * of_layer[draw] * ours[draw] * theirs[draw]) {
                links[draw].push_back(space.as_shown(pair));
            }
            next += 1 + gap(++item);
        }
    }
    for (std::vector<Pair> &own : links) {
        std::ranges::sort(own, {}, [&](Pair link) { return space.key(link); });
    }
    return links;
}

} // namespace

void check_completes(const Options &options) {
    if (!entry_for(options).gives_probabilities) {
        fail("only ", methods_that(&MethodEntry::gives_probabilities),
             " gives the probabilities that links are drawn by");
    }
    if (hides(options, Hidden::future)) {
        fail("a network is completed as it is, and not forecast; leave out the options of time");
    }
}

DrawnLinks draw_missing_links(const Predictor &predictor, std::size_t draws) {
    const Problem &problem = predictor.problem();
    const UnknownRows unknown = problem.unknown_rows();
    const bool by_fraction = !marks_unknown(problem.training().shape()) && !problem.rule_for_rows;
    const std::vector<Chance> chances = by_fraction ? chances_of_all_pairs(predictor)
                                                    : chances_of_unknown_pairs(predictor, unknown);
    const bool ordered = problem.all_pairs().ordered();
    std::vector<double> by_row(problem.training().node_count());
    DrawnLinks drawn;
    double variance = 0;
    for (const auto [pair, probability] : chances) {
        drawn.expected += probability;
        variance += probability * (1 - probability);
        by_row[pair.u] += unknown.has(pair.u) ? probability : 0;
        by_row[pair.v] += unknown.has(pair.v) && !ordered ? probability : 0;
    }
    if (drawn.expected * static_cast<double>(draws) > max_listed_links) {
        fail("the draws would pass the limit of ", max_listed_links / 1'000'000,
             " million links; ask for fewer");
    }
    const Spreads spreads = spreads_of(problem, unknown, by_row);
    variance += spreads.of_layer * drawn.expected * drawn.expected;
    for (const double links : by_row) {
        variance += spreads.of_node * links * links;
    }
    drawn.low = std::max(0.0, drawn.expected - reach_of_interval * std::sqrt(variance));
    drawn.high = drawn.expected + reach_of_interval * std::sqrt(variance);
    drawn.draws = draw_links(problem, unknown, chances, spreads, draws);
    note("layer ", shown(problem.network.layers[problem.target]), " is expected to lack ",
         std::llround(drawn.expected), " links, with a 90% interval from ", std::llround(drawn.low),
         " to ", std::llround(drawn.high),
         by_fraction
             ? concat("; nothing is marked as unknown, so ",
                      spelled("fraction", concat(problem.options.fraction)), " decides that number")
             : "");
    return drawn;
}

} // namespace linkplex::detail
