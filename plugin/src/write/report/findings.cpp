#include "write/report/findings.hpp"

#include "measure/ranking.hpp"
#include "methods/registry.hpp"
#include "write/table_text.hpp"

namespace linkplex::detail {
namespace {

/// A smaller loss is within the noise of a split.
constexpr double least_help = 0.005;

std::string close_rivals(const Table &evaluation, std::size_t best) {
    std::vector<std::string> rivals;
    for (std::size_t row = 0; row < evaluation.row_count(); ++row) {
        if (row != best && evaluation.column("auc_diff_high").numbers[row] >= 0) {
            rivals.push_back(method_title(evaluation.column("method").texts[row]));
        }
    }
    return rivals.empty() ? ""
                          : " Not clearly behind in these splits: " + in_words(rivals, 3) + ".";
}

std::string helpful_layers(const TargetReport &target) {
    const bool refitted = target.refit_losses.row_count() > 0;
    const Table &losses = refitted ? target.refit_losses : target.maa_losses;
    std::vector<NamedValue> helping;
    for (std::size_t row = 0; row < losses.row_count(); ++row) {
        const NamedValue layer{losses.column("layer").texts[row],
                               losses.column("auc_loss").numbers[row]};
        if (layer.name != target.name && layer.value >= least_help) {
            helping.push_back(layer);
        }
    }
    std::ranges::stable_sort(helping, std::greater(), &NamedValue::value);
    std::vector<std::string> names(helping.size());
    std::ranges::transform(helping, names.begin(), [](const NamedValue &layer) {
        return concat(layer.name, " (", fixed_digits(layer.value, 3), ")");
    });
    const char *method = refitted ? "the learned model" : "MAA";
    if (names.empty()) {
        return losses.row_count() == 0
                   ? ""
                   : concat(" No single other layer adds much to ", method, ".");
    }
    return concat(" Layers that help ", method,
                  ", with the AUC that each adds: ", in_words(names, 3), ".");
}

} // namespace

std::string findings_for(const TargetReport &target) {
    const Table &evaluation = target.evaluation;
    if (evaluation.row_count() == 0) {
        return "This layer is not testable; see the notes.";
    }
    const std::vector<double> &aucs = evaluation.column("auc").numbers;
    const auto best = static_cast<std::size_t>(std::ranges::max_element(aucs) - aucs.begin());
    const auto value = [&](const char *name) { return evaluation.column(name).numbers[best]; };
    const std::string auc =
        concat("an AUC of ", fixed_digits(aucs[best], 3), " where guessing gives 0.5");
    if (!is_above_chance(aucs[best], value("positives"))) {
        return concat("No method is clearly better than chance. The best has ", auc, ", on ",
                      value("positives"), " hidden links.");
    }
    const double lift = value("precision") * (1 + value("negatives") / value("positives"));
    return concat("Best method: ", method_title(evaluation.column("method").texts[best]),
                  ", with ", auc, ". Its Precision is ", fixed_digits(value("precision"), 3),
                  ", or ", fixed_digits(lift, lift < 10 ? 1 : 0), " times that of guessing.",
                  close_rivals(evaluation, best), helpful_layers(target));
}

} // namespace linkplex::detail
