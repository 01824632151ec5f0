#include "evaluate/losses.hpp"

#include "measure/differences.hpp"
#include "measure/sampling.hpp"
#include "methods/predictor.hpp"
#include "problem/splits.hpp"
#include "runtime/progress.hpp"

#include <map>
#include <numeric>
#include <set>

namespace linkplex::detail {
namespace {

constexpr std::size_t non_links_for_each_link = 4;

/// Layers by their number, and attributes after them.
using Parts = std::set<std::size_t>;

double mean_of_all(std::span<const double> values) {
    return mean_with_interval(values).mean;
}

/// One split, on which the method is fitted again and again.
class Refits {
public:
    explicit Refits(Problem problem) : problem_(std::move(problem)) {}

    /// For each test link, the share of the non-links that it beats. Their mean is the AUC.
    const std::vector<double> &shares_without(const Parts &parts) {
        const auto [entry, is_new] = shares_.try_emplace(parts);
        if (is_new) {
            entry->second = measure(parts);
        }
        return entry->second;
    }

private:
    [[nodiscard]] std::vector<double> measure(const Parts &parts) const {
        Snapshot rest = split_.training;
        Problem trained = problem_.trained_on(rest);
        for (const std::size_t part : parts) {
            if (part < rest.layer_count()) {
                rest = rest.all_but(static_cast<Layer>(part)).compacted();
            } else {
                std::erase(trained.attributes, problem_.attributes[part - rest.layer_count()]);
            }
        }
        std::optional<MutedNotes> muted;
        if (!parts.empty()) {
            muted.emplace();
        }
        const Predictor predictor(trained);
        std::vector<double> rivals = predictor.score(non_links_.pairs);
        std::ranges::sort(rivals);
        std::vector<double> shares = predictor.score(links_.pairs);
        for (double &own : shares) {
            const auto low =
                std::ranges::lower_bound(rivals, tie_key(own), {}, tie_key) - rivals.begin();
            const auto high =
                std::ranges::upper_bound(rivals, tie_key(own), {}, tie_key) - rivals.begin();
            own = static_cast<double>(low + high) / 2 / static_cast<double>(rivals.size());
        }
        return shares;
    }

    Problem problem_;
    Split split_ = naming_layer(problem_, [&] { return test_split(problem_); });
    PairSample links_ = leading_sample(split_.hidden, problem_.budget.sampled_links);
    PairSample non_links_ = Negatives(problem_.trained_on(split_.training).tested_pairs(),
                                      split_.hidden, problem_.options.seed)
                                .any(non_links_for_each_link * problem_.budget.sampled_links);
    std::map<Parts, std::vector<double>> shares_;
};

Difference loss_of(std::span<Refits> splits, std::size_t part) {
    std::vector<double> by_split;
    std::vector<double> by_link;
    for (Refits &split : splits) {
        by_link = split.shares_without({});
        std::ranges::transform(by_link, split.shares_without({part}), by_link.begin(),
                               std::minus());
        by_split.push_back(mean_of_all(by_link));
    }
    return mean_with_interval(splits.size() == 1 ? by_link : by_split);
}

double mean_auc_without(std::span<Refits> splits, const Parts &parts) {
    std::vector<double> aucs(splits.size());
    std::ranges::transform(splits, aucs.begin(),
                           [&](Refits &split) { return mean_of_all(split.shares_without(parts)); });
    return mean_of_all(aucs);
}

/// A layer is needed more as others go. So one that still seems the cheapest when it is tried
/// again, is.
void find_order(std::span<Refits> splits, std::vector<std::size_t> layers,
                std::vector<PartLoss> &losses) {
    std::map<std::size_t, double> last_loss;
    for (const std::size_t layer : layers) {
        last_loss[layer] = losses[layer].auc_loss;
    }
    Steps steps(layers.size());
    for (Parts dropped; !layers.empty();) {
        steps.begin_next();
        const auto cheapest = [&] {
            return std::ranges::min(layers, {},
                                    [&](std::size_t layer) { return last_loss[layer]; });
        };
        const double before = mean_auc_without(splits, dropped);
        for (Parts tried; tried.insert(cheapest()).second;) {
            const std::size_t layer = cheapest();
            Parts more = dropped;
            more.insert(layer);
            last_loss[layer] = before - mean_auc_without(splits, more);
        }
        const std::size_t layer = cheapest();
        dropped.insert(layer);
        std::erase(layers, layer);
        losses[layer].dropped_as = static_cast<double>(dropped.size());
        losses[layer].auc_left = mean_auc_without(splits, dropped);
    }
}

} // namespace

std::vector<PartLoss> losses_without_parts(Problem problem, LossDetail detail) {
    if (detail == LossDetail::findings) {
        problem.budget.suit_trial();
    }
    std::vector<Refits> splits;
    splits.reserve(
        static_cast<std::size_t>(problem.options.repeats * problem.options.folds.value_or(1)));
    // Time gives the same split again and again, which would make any loss look sure.
    const bool splits_differ = splitter_of(problem.options).partition != nullptr;
    for_each_test(problem, [&](const Problem &own, std::size_t number) {
        if (number == 0 || splits_differ) {
            splits.emplace_back(own);
        }
    });
    const std::size_t layer_count = problem.training().layer_count();
    std::vector<PartLoss> losses(layer_count + problem.attributes.size());
    const std::size_t tried =
        std::min(losses.size(), layer_count + problem.budget.attributes_refitted);
    if (tried < losses.size()) {
        note("only the first ", problem.budget.attributes_refitted,
             " attributes are left out in turn");
    }
    std::vector<std::size_t> layers;
    Steps steps(tried + 1);
    for (std::size_t part = 0; part < tried; ++part) {
        steps.begin_next();
        if (part == problem.target) {
            continue;
        }
        layers.resize(layers.size() + (part < layer_count ? 1 : 0), part);
        const double first = loss_of(std::span(splits).first(1), part).mean;
        const Difference loss = detail == LossDetail::findings && first < least_help
                                    ? Difference{first}
                                    : loss_of(splits, part);
        losses[part] = {loss.mean, loss.low, loss.high};
    }
    if (detail == LossDetail::all) {
        steps.begin_next();
        find_order(splits, layers, losses);
    }
    return losses;
}

} // namespace linkplex::detail
