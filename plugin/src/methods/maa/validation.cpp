#include "methods/maa/validation.hpp"

#include "measure/all_pairs.hpp"
#include "measure/sampling.hpp"
#include "runtime/message.hpp"

#include <numeric>

namespace linkplex::detail {
namespace {

/// A small layer gets several folds, because one would leave the weights to chance.
constexpr std::size_t validation_links_wanted = 200;
constexpr std::size_t max_folds = 5;
constexpr double max_paths_unsampled = 1e6;
constexpr std::size_t sampled_positives = 5'000;
constexpr std::size_t sampled_negatives = 50'000;

} // namespace

Validation::Validation(const Problem &problem) {
    const Options &options = problem.options;
    if (options.protocol == Protocol::paper) {
        note("the paper protocol chooses the weights on the test links, so its figures for them ",
             "are optimistic");
        add_fold(problem, test_split(problem));
        return;
    }
    for (const auto &make_fold :
         validation_folds(problem, {options.fraction, max_folds, validation_links_wanted})) {
        if (const Split split = make_fold(); !split.hidden.empty()) {
            add_fold(problem, split);
        }
    }
    if (folds_.empty()) {
        throw Untestable("each validation link has an end with no other link");
    }
}

void Validation::add_fold(const Problem &whole, const Split &split) {
    const Snapshot &training = split.training;
    const PairSpace space = whole.trained_on(training).tested_pairs();
    const double negative_count = count_negatives(space, split.hidden);
    const bool sampled =
        training.two_step_paths() > max_paths_unsampled && space.count() > 2 * sampled_negatives;
    if (sampled) {
        note("the network is large, so the weights are tuned on a sample of up to ",
             sampled_positives, " links and about ", sampled_negatives, " other pairs");
    }
    const auto prepare = [&](PairSample sample) {
        auto terms = collect_terms(training, whole.degree_rule(), sample.pairs, space.directed());
        terms->merge_equal(sample.weights);
        return WeightedTerms{std::move(terms), std::move(sample.weights)};
    };
    PairSample near = Negatives(space, split.hidden, whole.options.seed)
                          .near(sampled ? std::optional(sampled_negatives) : std::nullopt);
    const double scored = std::accumulate(near.weights.begin(), near.weights.end(), 0.0);
    link_count_ += std::min(split.hidden.size(), sampled ? sampled_positives : SIZE_MAX);
    folds_.push_back(
        {prepare(leading_sample(split.hidden, sampled ? sampled_positives : split.hidden.size())),
         prepare(std::move(near)), std::max(0.0, negative_count - scored)});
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

} // namespace linkplex::detail
