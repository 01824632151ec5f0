#include "evaluate/comparisons.hpp"

#include "evaluate/evaluation.hpp"

#include "methods/predictor.hpp"
#include "options/table.hpp"

namespace linkplex::detail {
namespace {

/// A small layer is split several times, until this many links were tested.
constexpr double links_wanted_for_choice = 300;
constexpr double most_splits_for_choice = 5;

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

} // namespace linkplex::detail
