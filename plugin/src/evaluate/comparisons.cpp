#include "evaluate/comparisons.hpp"

#include "evaluate/evaluation.hpp"
#include "measure/sampling.hpp"
#include "methods/predictor.hpp"
#include "options/table.hpp"
#include "problem/relevance.hpp"

namespace linkplex::detail {
namespace {

/// A small layer is split several times, until this many links were tested.
constexpr double links_wanted_for_choice = 300;
constexpr double most_splits_for_choice = 5;
constexpr std::size_t non_links_for_each_link = 4;

/// None if the method does not suit a problem, or no problem can be tested.
std::optional<double> mean_objective(std::span<const Problem> problems, Method method) {
    const MutedNotes muted;
    double sum = 0;
    double count = 0;
    for (Problem problem : problems) {
        Options &options = problem.options;
        const double hidden =
            options.fraction * static_cast<double>(problem.training().link_count(problem.target));
        options.method = method;
        options.repeats = static_cast<igraph_integer_t>(
            std::min(std::ceil(links_wanted_for_choice / hidden), most_splits_for_choice));
        try {
            const Metrics metrics = evaluate_hidden(problem, WithRanks::no).mean;
            sum += options.objective == Objective::auc ? metrics.auc : metrics.precision;
            ++count;
        } catch (const Unsuitable &) {
            return std::nullopt;
        } catch (const Untestable &) {
            continue;
        }
    }
    return count > 0 ? std::optional(sum / count) : std::nullopt;
}

} // namespace

Method choose_best_method(std::span<const Problem> problems, const MethodTest &allowed) {
    std::vector<NamedValue> results;
    for (const std::string &name : method_names(allowed)) {
        if (const auto value = mean_objective(problems, method_named(name))) {
            results.push_back({name, *value});
        }
    }
    if (results.empty()) {
        throw Untestable(
            "no method can be chosen, because there are too few links to hide; name one");
    }
    std::ranges::stable_sort(results, std::greater(), &NamedValue::value);
    std::string figures;
    for (const auto &[name, value] :
         std::span(results).first(std::min<std::size_t>(3, results.size()))) {
        figures += concat(figures.empty() ? "" : ", ", name, " ", std::round(1000 * value) / 1000);
    }
    note("chose ", results[0].name, " by its ",
         choice_name("objective", problems[0].options.objective), " on hidden links: ", figures);
    return method_named(results[0].name);
}

Losses losses_without_parts(const Problem &problem) {
    const Split split = naming_layer(problem, [&] { return test_split(problem); });
    const PairSpace space = problem.trained_on(split.training).tested_pairs();
    const WorkBudget &budget = problem.budget;
    const PairSample positives = leading_sample(split.hidden, budget.sampled_links);
    const PairSample negatives = Negatives(space, split.hidden, problem.options.seed)
                                     .any(non_links_for_each_link * budget.sampled_links);
    const auto auc_of = [&](const Problem &trained) {
        const Predictor predictor(trained);
        return rank_scores(predictor.score(positives.pairs), predictor.score(negatives.pairs))
            .metrics()
            .auc;
    };
    const double with_all = auc_of(problem.trained_on(split.training));
    const std::vector<Layer> layers = layers_by_relevance(problem);
    if (layers.size() > budget.layers_refitted + 1) {
        note("only the ", budget.layers_refitted,
             " layers that have most to do with a target are left out in turn");
    }
    Losses losses{std::vector<double>(layers.size(), NAN),
                  std::vector<double>(problem.attributes.size(), NAN)};
    for (const Layer layer :
         std::span(layers).subspan(1, std::min(layers.size() - 1, budget.layers_refitted))) {
        losses.by_layer[layer] =
            with_all - auc_of(problem.trained_on(split.training.all_but(layer)));
    }
    if (problem.attributes.size() > budget.attributes_refitted) {
        note("only the first ", budget.attributes_refitted, " attributes are left out in turn");
    }
    for (std::size_t i = 0; i < std::min(problem.attributes.size(), budget.attributes_refitted);
         ++i) {
        Problem trained = problem.trained_on(split.training);
        std::erase(trained.attributes, problem.attributes[i]);
        losses.by_attribute[i] = with_all - auc_of(trained);
    }
    return losses;
}

} // namespace linkplex::detail
