#include "methods/maa/validation.hpp"

#include "measure/all_pairs.hpp"
#include "measure/sampling.hpp"
#include "methods/maa/smooth_auc.hpp"
#include "options/spelling.hpp"

namespace linkplex::detail {
namespace {

/// A small layer gets several folds, because one would leave the weights to chance.
constexpr std::size_t validation_links_wanted = 200;
constexpr std::size_t max_folds = 5;

/// How many of a fold's rivals to draw; none for all.
std::optional<std::size_t> rivals_drawn(const Problem &problem, const PairSpace &space,
                                        std::size_t folds) {
    const WorkBudget &budget = problem.budget;
    std::size_t draws = budget.sampled_pairs;
    double most_paths = budget.paths_for_tuning;
    if (budget.tunes_auc_quickly && problem.options.objective == Objective::auc) {
        // Past three arms each pair costs more, and the folds share the sample.
        const std::size_t affordable = 3 * draws / space.network().arms().size();
        draws = std::clamp(affordable, budget.fewest_sampled_pairs, draws) / folds;
        most_paths = 4 * static_cast<double>(draws);
    }
    const bool saves_work = space.network().two_step_paths() > most_paths &&
                            space.count() > 2 * static_cast<double>(draws);
    return saves_work ? std::optional(draws) : std::nullopt;
}

/// A fold's links, and those of their rivals that have a shared neighbour.
struct FoldPairs {
    PairSample links;
    PairSample rivals;
};

FoldPairs choose_pairs(const Problem &problem, const PairSpace &space, std::span<const Pair> hidden,
                       std::size_t folds) {
    const Negatives negatives(space, hidden, problem.options.seed);
    const auto draws = rivals_drawn(problem, space, folds);
    if (!draws) {
        return {leading_sample(hidden, hidden.size()), negatives.near(std::nullopt)};
    }
    note("the weights are tuned on a sample of up to ", problem.budget.sampled_links,
         " links and about ", std::llround(static_cast<double>(*draws * folds) / 1000) * 1000,
         " other pairs, so the validation AUC has a sampling error of up to 0.01; ",
         spelled("exact"), " uses all, up to 20 million two-step paths");
    // Figures on test links are worth a pass over all paths, which draws no pair twice.
    return {leading_sample(hidden, problem.budget.sampled_links),
            follows(problem.options, Protocol::paper) ? negatives.near(draws)
                                                      : negatives.near_by_paths(*draws)};
}

} // namespace

Validation::Validation(const Problem &problem) {
    const Splits folds =
        tuning_splits(problem, {problem.options.fraction, max_folds, validation_links_wanted});
    for (const auto &make_fold : folds) {
        if (const Split split = make_fold(); !split.hidden.empty()) {
            add_fold(problem, split, folds.size());
        }
    }
    if (folds_.empty()) {
        throw Untestable("each validation link has an end with no other link");
    }
}

void Validation::add_fold(const Problem &whole, const Split &split, std::size_t folds) {
    const Snapshot &training = split.training;
    const PairSpace space = whole.trained_on(training).tested_pairs();
    const double negative_count = count_negatives(space, split.hidden);
    auto [links, rivals] = choose_pairs(whole, space, split.hidden, folds);
    const auto prepare = [&](PairSample sample) {
        auto terms = collect_terms(training, whole.degree_rule(), sample.pairs, space.directed());
        terms->merge_equal(sample.weights);
        return WeightedTerms{std::move(terms), std::move(sample.weights)};
    };
    const double scored = std::accumulate(rivals.weights.begin(), rivals.weights.end(), 0.0);
    link_count_ += links.pairs.size();
    folds_.push_back({prepare(std::move(links)), prepare(std::move(rivals)),
                      std::max(0.0, negative_count - scored)});
}

std::vector<WeightTrial> Validation::run(std::vector<std::vector<double>> etas) const {
    struct Scratch {
        std::vector<double> scores;
        Ranking ranking;
    };
    PerWorker<Scratch> scratch([] { return Scratch(); });
    std::vector<WeightTrial> trials(etas.size());
    parallel_chunks(etas.size(), 1, "Tuning", [&](Chunk chunk) {
        auto &[scores, ranking] = scratch[chunk];
        WeightTrial trial{std::move(etas[chunk.begin])};
        for (const Fold &fold : folds_) {
            fold.positives.terms->score(trial.eta, scores);
            ranking.reset(scores, fold.positives.weights);
            fold.negatives.terms->score(trial.eta, scores);
            ranking.add(scores, fold.negatives.weights);
            ranking.add(0, fold.scoreless_negatives);
            const Metrics metrics = ranking.metrics();
            trial.auc += metrics.auc;
            trial.precision += metrics.precision;
        }
        trial.auc /= static_cast<double>(folds_.size());
        trial.precision /= static_cast<double>(folds_.size());
        trials[chunk.begin] = std::move(trial);
    });
    return trials;
}

std::vector<double> Validation::smooth_auc_slopes(std::span<const double> eta) const {
    check_interruption();
    std::vector<double> slopes(eta.size());
    std::vector<double> link_scores;
    std::vector<double> rival_scores;
    for (const Fold &fold : folds_) {
        fold.positives.terms->score(eta, link_scores);
        fold.negatives.terms->score(eta, rival_scores);
        const ScoreBins links(link_scores, fold.positives.weights);
        const ScoreBins rivals(rival_scores, fold.negatives.weights);
        const double factor = 1 / (links.total() * (rivals.total() + fold.scoreless_negatives) *
                                   static_cast<double>(folds_.size()));
        fold.positives.terms->add_slopes(eta, links.pulls(rivals, factor), slopes);
        fold.negatives.terms->add_slopes(eta, rivals.pulls(links, -factor), slopes);
    }
    return slopes;
}

} // namespace linkplex::detail
