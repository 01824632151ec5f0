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

DegreeRule degree_rule_of(const Options &options) {
    return options.degree_rule.value_or(options.protocol == Protocol::paper ? DegreeRule::shift
                                                                            : DegreeRule::floor);
}

Validation::Validation(const Snapshot &network, Layer target, const Options &options) {
    if (options.protocol == Protocol::paper) {
        note("the paper protocol chooses the weights on the test links, so its figures for them ",
             "are optimistic");
        add_fold(test_split(network, target, options), target, options);
        return;
    }
    const Folds folds(network, target, options,
                      {options.fraction, max_folds, validation_links_wanted});
    for (std::size_t fold = 0; fold < folds.size(); ++fold) {
        if (const Split split = folds[fold]; !split.hidden.empty()) {
            add_fold(split, target, options);
        }
    }
    if (folds_.empty()) {
        throw Untestable("each validation link has an end with no other link");
    }
}

void Validation::add_fold(const Split &split, Layer target, const Options &options) {
    const Snapshot &training = split.training;
    const PairSpace space(training, cold_of(options));
    const double negative_count = count_negatives(space, target, split.hidden);
    const bool sampled =
        training.two_step_paths() > max_paths_unsampled && space.count() > 2 * sampled_negatives;
    if (sampled) {
        note("the network is large, so the weights are tuned on a sample of up to ",
             sampled_positives, " links and about ", sampled_negatives, " other pairs");
    }
    const auto prepare = [&](PairSample sample) {
        auto terms = collect_terms(training, degree_rule_of(options), sample.pairs);
        terms->merge_equal(sample.weights);
        return WeightedTerms{std::move(terms), std::move(sample.weights)};
    };
    PairSample near = Negatives(space, target, split.hidden, options.seed)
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
