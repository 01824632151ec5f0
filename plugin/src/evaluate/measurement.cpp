#include "evaluate/measurement.hpp"

#include "measure/list_metrics.hpp"
#include "measure/local_ranks.hpp"
#include "measure/test_negatives.hpp"
#include "measure/within_budget.hpp"

#include <cmath>
#include <map>
#include <set>

namespace linkplex::detail {
namespace {

/// Means over some evaluations, each of which counts by a number of its links.
struct Averager {
    std::span<const Evaluation> all;
    const std::function<double(double)> &weight_for_links;

    template <class Value, class Links>
    [[nodiscard]] double mean(Value value, Links links) const {
        double sum = 0;
        double weights = 0;
        for (const Evaluation &own : all) {
            if (const double figure = value(own); !std::isnan(figure)) {
                sum += weight_for_links(links(own)) * figure;
                weights += weight_for_links(links(own));
            }
        }
        return weights > 0 ? sum / weights : NAN;
    }

    template <class Value>
    [[nodiscard]] double mean(Value value) const {
        return mean(value, [](const Evaluation &own) { return own.mean.positives; });
    }

    /// Of that mean, if the errors are independent.
    [[nodiscard]] double error(double Evaluation::*error_of) const {
        double squares = 0;
        double weights = 0;
        for (const Evaluation &own : all) {
            squares += std::pow(weight_for_links(own.mean.positives) * own.*error_of, 2);
            weights += weight_for_links(own.mean.positives);
        }
        return std::sqrt(squares) / weights;
    }

    [[nodiscard]] PartOfTest mean_part(PartOfTest Evaluation::*part) const {
        const auto links = [&](const Evaluation &own) { return (own.*part).positives; };
        PartOfTest result{mean(links, [](const Evaluation &) { return 1.0; })};
        for (const auto field : {&PartOfTest::auc, &PartOfTest::precision, &PartOfTest::mrr}) {
            result.*field = mean([&](const Evaluation &own) { return own.*part.*field; }, links);
        }
        return result;
    }
};

Ranking rank_against_negatives(const Predictor &predictor, std::span<const Pair> links,
                               std::span<const Pair> known) {
    const Problem &problem = predictor.problem();
    if (problem.options.negatives == TestNegatives::all) {
        return rank_within_budget(predictor.scorer(), problem, links);
    }
    const LabelledPairs drawn = draw_test_negatives(problem, links, known);
    return rank_scores(predictor.score(drawn.links), predictor.score(drawn.non_links));
}

/// Each link against the non-links of its query. Both ends are the query's, so it has one rank.
std::vector<LinkRank> ranks_in_queries(const Predictor &predictor, const TestLinks &test) {
    const std::set<Pair> links(test.positives.begin(), test.positives.end());
    const std::set<Pair> non_links = test.negatives
                                         ? std::set(test.negatives->begin(), test.negatives->end())
                                         : std::set<Pair>();
    std::vector<Pair> pairs;
    std::vector<std::array<std::size_t, 2>> ends;
    for (const LabelledPairs &query : test.queries) {
        std::ranges::copy_if(query.links, std::back_inserter(pairs),
                             [&](Pair pair) { return links.contains(pair); });
        ends.push_back({pairs.size(), 0});
        std::ranges::copy_if(query.non_links, std::back_inserter(pairs),
                             [&](Pair pair) { return non_links.contains(pair); });
        ends.back()[1] = pairs.size();
    }
    const std::vector<double> scores = predictor.score(pairs);
    std::vector<LinkRank> ranks;
    std::size_t next = 0;
    for (const auto [of_links, of_all] : ends) {
        for (std::size_t i = std::exchange(next, of_all); i < of_links && of_links < of_all; ++i) {
            const auto [u, v] = predictor.problem().training().ids_of(pairs[i]);
            ranks.push_back(
                {u.number(), v.number(),
                 place_among(scores[i], std::span(scores).subspan(of_links, of_all - of_links))});
        }
    }
    if (ranks.size() < test.positives.size()) {
        note("MRR and hits leave out ", counted(test.positives.size() - ranks.size(), "link"),
             " whose query has no non-link");
    }
    return ranks;
}

/// Each link against the listed non-links that share its source, and its target.
std::vector<LinkRank> ranks_in_list(const PairSpace &space, std::span<const Pair> links,
                                    std::span<const double> scores, std::span<const Pair> non_links,
                                    std::span<const double> rivals) {
    std::array<std::map<Node, std::vector<double>>, 2> by_end;
    auto &of_targets = by_end.at(space.ordered() ? 1 : 0);
    for (std::size_t i = 0; i < non_links.size(); ++i) {
        by_end[0][non_links[i].u].push_back(rivals[i]);
        of_targets[non_links[i].v].push_back(rivals[i]);
    }
    std::vector<LinkRank> ranks;
    for (std::size_t i = 0; i < links.size(); ++i) {
        const auto [u, v] = space.network().ids_of(links[i]);
        ranks.push_back({u.number(), v.number(), place_among(scores[i], by_end[0][links[i].u]),
                         place_among(scores[i], of_targets[links[i].v])});
    }
    return ranks;
}

/// Among the pairs that the target does not link.
Metrics measure_new(const Predictor &predictor, std::span<const Pair> links) {
    Problem problem = predictor.problem();
    problem.options.recurring = false;
    return rank_within_budget(predictor.scorer(), problem, links).metrics();
}

/// Among those that it does.
Metrics measure_repeated(const Predictor &predictor, std::vector<Pair> links) {
    const PairSpace space = predictor.problem().measured_pairs();
    std::sort(links.begin(), links.end());
    std::vector<Pair> others;
    space.for_each_adjacent([&](Pair pair, Arc arc) {
        if (space.is_link(arc) && !space.is_taken(arc) &&
            !std::binary_search(links.begin(), links.end(), pair)) {
            others.push_back(pair);
        }
    });
    if (others.empty()) {
        throw Untestable("all its links are repeated");
    }
    return rank_scores(predictor.score(links), predictor.score(others)).metrics();
}

/// The figures for new and for repeated links, and from those the ranks of all.
void add_parts(const Predictor &predictor, std::span<const Pair> links, std::span<const Pair> known,
               WithRanks with_ranks, Evaluation &result) {
    std::vector<Pair> no_rivals(known.begin(), known.end());
    no_rivals.insert(no_rivals.end(), links.begin(), links.end());
    std::array<Ranks, 2> by_part;
    for (const bool repeated : {false, true}) {
        std::vector<Pair> own(links.begin(), links.end());
        if (std::erase_if(own, [&](Pair link) { return predictor.is_link(link) != repeated; }) ==
            links.size()) {
            continue;
        }
        const Ranks &ranks = by_part.at(repeated ? 1 : 0) =
            with_ranks == WithRanks::yes
                ? local_ranks_within_budget(predictor.scorer(), predictor.problem(), own, no_rivals)
                : Ranks();
        PartOfTest &part = repeated ? result.repeated_links : result.new_links;
        part = {.positives = static_cast<double>(own.size()), .mrr = ranks.mrr};

        try {
            const Metrics metrics =
                repeated ? measure_repeated(predictor, own) : measure_new(predictor, own);
            part.auc = metrics.auc;
            part.precision = metrics.precision;
        } catch (const Untestable &) {
            // This part has no non-link, and so no such figures.
            continue;
        }
    }
    result.ranks = mean_of_ranks({{{&by_part.front(), result.new_links.positives},
                                   {&by_part.back(), result.repeated_links.positives}}});
    // A mean that lacks a part would mislead.
    for (const PartOfTest &part : {result.new_links, result.repeated_links}) {
        if (part.positives > 0 && std::isnan(part.mrr)) {
            result.ranks = {};
        }
    }
}

} // namespace

Evaluation evaluation_of(const Predictor &predictor, const Ranking &ranking) {
    const WeightTrial weights = predictor.parameters().weights();
    Evaluation result{.mean = ranking.metrics(),
                      .eta = weights.eta,
                      .curve = ranking.curve(),
                      .auc_error = ranking.auc_error,
                      .precision_error = ranking.precision_error,
                      .method = predictor.problem().options.method};
    if (ranking.auc_error > 0) {
        // A sample's weights add up to the counts only nearly.
        result.mean.positives = std::round(result.mean.positives);
        result.mean.negatives = std::round(result.mean.negatives);
        result.mean.auc_min = std::round(1e9 * result.mean.auc_min) / 1e9;
    }
    if (predictor.problem().training().arms().any_directed()) {
        result.eta_source = weights.eta_source;
        result.eta_target = weights.eta_target;
    }
    return result;
}

ListMetrics measure_lists_if_asked(const Predictor &predictor, std::span<const Pair> links,
                                   std::span<const Pair> known) {
    const Problem &problem = predictor.problem();
    if (!problem.options.per_node) {
        return {};
    }
    const PairSpace space =
        problem.tested_pairs().narrowed(problem.options.selection, Scope::each_node);
    const auto list = [&](std::size_t k, std::vector<Node> nodes) {
        return predictor.best({space, Excluded::target_links, k, true, std::move(nodes)});
    };
    return measure_lists(list, space, static_cast<std::size_t>(*problem.options.per_node),
                         predictor.selected_nodes(), links, known);
}

Evaluation rank_links(const Predictor &predictor, std::span<const Pair> links,
                      std::span<const Pair> known, WithRanks ranks) {
    const Problem &problem = predictor.problem();
    Evaluation result = evaluation_of(predictor, rank_against_negatives(predictor, links, known));
    if (problem.options.recurring) {
        add_parts(predictor, links, known, ranks, result);
    } else if (ranks == WithRanks::yes) {
        result.ranks = local_ranks_within_budget(predictor.scorer(), problem, links, known);
    }
    if (ranks == WithRanks::yes) {
        result.lists = measure_lists_if_asked(predictor, links, known);
    }
    return result;
}

Evaluation rank_labelled(const Predictor &predictor, const TestLinks &test,
                         std::span<const Pair> non_links) {
    const Problem &problem = predictor.problem();
    const std::vector<double> scores = predictor.score(test.positives);
    const std::vector<double> rivals = predictor.score(non_links);
    Evaluation result = evaluation_of(predictor, rank_scores(scores, rivals));
    result.lists = measure_lists_if_asked(predictor, test.positives, test.known);
    if (!test.queries.empty()) {
        result.ranks = summary_of(ranks_in_queries(predictor, test), false, problem.options);
    } else if (problem.options.keep_ranks) {
        result.ranks.links =
            ranks_in_list(problem.all_pairs(), test.positives, scores, non_links, rivals);
    }
    return result;
}

Evaluation mean_of(std::span<const Evaluation> all,
                   const std::function<double(double)> &weight_for_links) {
    const Averager over{all, weight_for_links};
    Evaluation result = all[0];
    for (const auto weights :
         {&Evaluation::eta, &Evaluation::eta_source, &Evaluation::eta_target}) {
        for (std::size_t i = 0; i < (result.*weights).size(); ++i) {
            (result.*weights)[i] =
                over.mean([&](const Evaluation &own) { return (own.*weights)[i]; });
        }
    }
    for (const auto &named : metric_fields) {
        result.mean.*named.second =
            over.mean([&](const Evaluation &own) { return own.mean.*named.second; });
    }
    std::vector<std::pair<const Ranks *, double>> ranks;
    for (const Evaluation &own : all) {
        ranks.emplace_back(&own.ranks, weight_for_links(own.mean.positives));
    }
    result.ranks = mean_of_ranks(ranks);
    for (const auto field : {&ListMetrics::precision, &ListMetrics::recall, &ListMetrics::ndcg}) {
        result.lists.*field = over.mean([&](const Evaluation &own) { return own.lists.*field; });
    }
    result.cold_links = over.mean([](const Evaluation &own) { return own.cold_links; });
    result.auc_error = over.error(&Evaluation::auc_error);
    result.precision_error = over.error(&Evaluation::precision_error);
    result.new_links = over.mean_part(&Evaluation::new_links);
    result.repeated_links = over.mean_part(&Evaluation::repeated_links);
    return result;
}

Evaluation sum_of_tests(std::span<const Evaluation> all) {
    Evaluation result = mean_of(all, std::identity());
    const auto sum = [&](auto &total, auto count_of) {
        total = 0;
        std::ranges::for_each(all, [&](const Evaluation &own) { total += count_of(own); });
    };
    sum(result.mean.positives, [](auto &own) { return own.mean.positives; });
    sum(result.mean.negatives, [](auto &own) { return own.mean.negatives; });
    sum(result.new_links.positives, [](auto &own) { return own.new_links.positives; });
    sum(result.repeated_links.positives, [](auto &own) { return own.repeated_links.positives; });
    sum(result.known_links, [](auto &own) { return own.known_links; });
    sum(result.cold_links, [](auto &own) { return own.cold_links; });
    result.by_repeat = {result.mean};
    result.deviation = deviation_of(result);
    return result;
}

Evaluation pooled_over_targets(std::span<const Evaluation> all) {
    std::vector<Evaluation> plain(all.begin(), all.end());
    for (Evaluation &own : plain) {
        own.eta = own.eta_source = own.eta_target = {};
        own.curve.clear();
        own.steps.clear();
    }
    Evaluation result = sum_of_tests(plain);
    result.by_repeat.clear();
    for (std::size_t repeat = 0; repeat < all[0].by_repeat.size(); ++repeat) {
        std::ranges::for_each(plain, [&](Evaluation &own) { own.mean = own.by_repeat.at(repeat); });
        result.by_repeat.push_back(sum_of_tests(plain).mean);
    }
    result.deviation = deviation_of(result);
    return result;
}

Metrics deviation_of(const Evaluation &result) {
    Metrics deviation;
    const auto count = static_cast<double>(result.by_repeat.size());
    for (const auto &[name, field] : metric_fields) {
        double squares = 0;
        for (const Metrics &own : result.by_repeat) {
            squares += std::pow(own.*field - result.mean.*field, 2);
        }
        deviation.*field = count > 1 ? std::sqrt(squares / (count - 1)) : std::nan("");
    }
    return deviation;
}

} // namespace linkplex::detail
