#include "methods/maa/validation.hpp"

#include "measure/all_pairs.hpp"
#include "measure/sampling.hpp"
#include "options/spelling.hpp"
#include "runtime/message.hpp"

#include <bit>
#include <numeric>

namespace linkplex::detail {
namespace {

/// A small layer gets several folds, because one would leave the weights to chance.
constexpr std::size_t validation_links_wanted = 200;
constexpr std::size_t max_folds = 5;
constexpr double max_paths_unsampled = 1e6;
constexpr double max_paths_if_exact = 2e7;
// With these sizes an AUC's standard error, at most sqrt(1/4 / 5000 + 1/4 / 6000), is below 0.01.
constexpr std::size_t sampled_positives = 5'000;
constexpr std::size_t sampled_negatives = 50'000;
constexpr std::size_t fewest_sampled_negatives = 6'000;

/// How many negatives of a fold to draw; none for all. The AUC needs far fewer than Precision, and
/// gets fewer where many layers make each cost more.
std::optional<std::size_t> negatives_drawn(const Options &options, const PairSpace &space,
                                           std::size_t folds) {
    const double paths = space.network().two_step_paths();
    std::size_t draws = sampled_negatives;
    double most_paths = max_paths_unsampled;
    if (options.exact && options.protocol != Protocol::paper) {
        most_paths = max_paths_if_exact;
    } else if (options.objective == Objective::auc && options.protocol != Protocol::paper) {
        draws =
            std::clamp(3 * draws / space.network().arms().size(), fewest_sampled_negatives, draws) /
            folds;
        most_paths = 4 * static_cast<double>(draws);
    }
    return paths > most_paths && space.count() > 2 * static_cast<double>(draws)
               ? std::optional(draws)
               : std::nullopt;
}

/// Scores by their logarithm, in four bins for each doubling. Zero has the first bin.
class ScoreBins {
public:
    ScoreBins(std::span<const double> scores, std::span<const double> weights)
        : scores_(scores), weights_(weights) {
        for (std::size_t i = 0; i < scores.size(); ++i) {
            counts_[bin_of(scores[i])] += weights[i];
        }
    }

    [[nodiscard]] double total() const {
        return std::accumulate(counts_.begin(), counts_.end(), 0.0);
    }

    /// By score, `factor` times how fast it overtakes the `rivals` as it grows.
    [[nodiscard]] std::vector<double> pulls(const ScoreBins &rivals, double factor) const {
        // The density of a triangle one doubling wide on each side, for each unit of ln score.
        constexpr double peak = 1.4427;
        std::array<double, bin_count> density{};
        for (std::size_t bin = reach; bin + reach < bin_count; ++bin) {
            for (std::size_t other = bin - reach + 1; other < bin + reach; ++other) {
                const auto distance =
                    static_cast<double>(std::max(bin, other) - std::min(bin, other));
                density[bin] += rivals.counts_[other] * peak * (1 - distance / reach);
            }
        }
        std::vector<double> result(scores_.size());
        for (std::size_t i = 0; i < result.size(); ++i) {
            result[i] = scores_[i] > 0
                            ? factor * weights_[i] * density[bin_of(scores_[i])] / scores_[i]
                            : 0;
        }
        return result;
    }

private:
    static constexpr std::size_t bin_count = 512;
    static constexpr std::size_t reach = 4;

    /// The bits of a double are nearly its logarithm.
    static std::size_t bin_of(double score) {
        constexpr auto bits_of = [](double x) { return std::bit_cast<std::uint64_t>(x) >> 50U; };
        return std::min<std::size_t>(bits_of(std::max(score, 0x1p-64)) - bits_of(0x1p-64),
                                     bin_count - 1);
    }

    std::span<const double> scores_;
    std::span<const double> weights_;
    std::array<double, bin_count> counts_{};
};

} // namespace

Validation::Validation(const Problem &problem) {
    const Options &options = problem.options;
    if (options.protocol == Protocol::paper) {
        note("the paper protocol chooses the weights on the test links, so its figures for them ",
             "are optimistic");
        add_fold(problem, test_split(problem), 1);
        return;
    }
    const Folds folds =
        validation_folds(problem, {options.fraction, max_folds, validation_links_wanted});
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
    const auto draws = negatives_drawn(whole.options, space, folds);
    const bool sampled = draws.has_value();
    if (sampled) {
        note("the weights are tuned on a sample of up to ", sampled_positives, " links and about ",
             std::llround(static_cast<double>(*draws * folds) / 1000) * 1000,
             " other pairs, so the validation AUC has a sampling error of up to 0.01; ",
             spelled("exact"), " uses all, up to 20 million two-step paths");
    }
    const auto prepare = [&](PairSample sample) {
        auto terms = collect_terms(training, whole.degree_rule(), sample.pairs, space.directed());
        terms->merge_equal(sample.weights);
        return WeightedTerms{std::move(terms), std::move(sample.weights)};
    };
    const Negatives negatives(space, split.hidden, whole.options.seed);
    // The paper's protocol keeps the draws that its released figures came from.
    PairSample near = draws && whole.options.protocol != Protocol::paper
                          ? negatives.near_by_paths(*draws)
                          : negatives.near(draws);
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
