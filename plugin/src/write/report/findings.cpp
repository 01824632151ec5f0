#include "write/report/findings.hpp"

#include "evaluate/losses.hpp"
#include "measure/ranking.hpp"
#include "methods/registry.hpp"
#include "write/table_text.hpp"

namespace linkplex::detail {
namespace {

/// A smaller lead over the degrees is of no account.
constexpr double least_lead = 0.01;
/// A larger one does not show that degrees explain all, however wide its interval.
constexpr double ample_lead = 0.05;

std::string close_rivals(const Table &evaluation, std::size_t best) {
    std::vector<std::string> rivals;
    for (std::size_t row = 0; row < evaluation.row_count(); ++row) {
        const auto figure = [&](const char *name) { return evaluation.column(name).numbers[row]; };
        // One split gives no interval, so there the lead must pass the noise of an AUC.
        const bool is_close = std::isnan(figure("auc_diff_high"))
                                  ? !is_above_chance(0.5 - figure("auc_diff"), figure("positives"))
                                  : figure("auc_diff_high") >= 0;
        if (row != best && is_close) {
            rivals.push_back(method_title(evaluation.column("method").texts[row]));
        }
    }
    return rivals.empty() ? ""
                          : " Not clearly behind in these splits: " + in_words(rivals, 3) + ".";
}

/// By the learned model's losses if those were measured, and else by MAA's.
std::vector<std::string> helpful_layers(const TargetReport &target) {
    const Table &losses =
        target.refit_losses.row_count() > 0 ? target.refit_losses : target.maa_losses;
    std::vector<NamedValue> helping;
    for (std::size_t row = 0; row < losses.row_count(); ++row) {
        const NamedValue layer{losses.column("layer").texts[row],
                               losses.column("auc_loss").numbers[row]};
        // MAA's losses have no interval, so they must pass the noise of an AUC.
        const bool is_clear =
            target.refit_losses.row_count() > 0
                ? losses.column("auc_loss_low").numbers[row] > 0
                : is_above_chance(0.5 + layer.value,
                                  target.evaluation.column("positives").numbers[0]);
        if (layer.name != target.name && layer.value >= least_help && is_clear) {
            helping.push_back(layer);
        }
    }
    std::ranges::stable_sort(helping, std::greater(), &NamedValue::value);
    std::vector<std::string> names(helping.size());
    std::ranges::transform(helping, names.begin(), [](const NamedValue &layer) {
        return concat(layer.name, " (", fixed_digits(layer.value, 3), ")");
    });
    return names;
}

std::string help_sentence(const TargetReport &target) {
    const std::vector<std::string> names = helpful_layers(target);
    const char *method = target.refit_losses.row_count() > 0 ? "the learned model" : "MAA";
    if (!names.empty()) {
        const bool has_attributes = std::ranges::any_of(
            names, [](const std::string &name) { return name.starts_with("attribute "); });
        return concat(has_attributes ? " What helps " : " Layers that help ", method,
                      ", with the AUC that each adds: ", in_words(names, 3), ".");
    }
    return target.refit_losses.row_count() + target.maa_losses.row_count() == 0
               ? ""
               : concat(" No single other layer clearly adds to ", method, ".");
}

/// The method with the highest AUC.
struct Best {
    explicit Best(const Table &results) : evaluation(results) {
        const std::vector<double> &aucs = evaluation.column("auc").numbers;
        row = static_cast<std::size_t>(std::ranges::max_element(aucs) - aucs.begin());
    }

    double operator[](const char *column) const { return evaluation.column(column).numbers[row]; }
    [[nodiscard]] std::string title() const {
        return method_title(evaluation.column("method").texts[row]);
    }
    [[nodiscard]] bool beats_chance() const {
        return is_above_chance((*this)["auc"], (*this)["positives"]);
    }
    [[nodiscard]] bool has_enough_links() const {
        return (*this)["positives"] >= fewest_links_judged;
    }
    [[nodiscard]] std::string verdict() const {
        if (!has_enough_links()) {
            return "too few test links";
        }
        if (beats_chance() && unbeaten_degrees()) {
            return "none beats the degrees";
        }
        return beats_chance() ? title() : "none beats chance";
    }
    /// The row of the degrees alone, if the best method is not clearly ahead of them.
    [[nodiscard]] std::optional<std::size_t> unbeaten_degrees() const {
        const std::vector<std::string> &methods = evaluation.column("method").texts;
        const auto own = static_cast<std::size_t>(
            std::ranges::find(methods, name_of(Method::degrees)) - methods.begin());
        if (own == methods.size()) {
            return std::nullopt;
        }
        const double lead = -evaluation.column("auc_diff").numbers[own];
        const double high = evaluation.column("auc_diff_high").numbers[own];
        const bool is_clear =
            high < 0 || lead >= ample_lead || is_above_chance(0.5 + lead, (*this)["positives"]);
        return lead >= least_lead && is_clear ? std::nullopt : std::optional(own);
    }
    /// Its Precision over that of guessing.
    [[nodiscard]] double lift() const {
        return (*this)["precision"] * (1 + (*this)["negatives"] / (*this)["positives"]);
    }

    const Table &evaluation;
    std::size_t row;
};

} // namespace

std::string findings_for(const TargetReport &target) {
    if (target.evaluation.row_count() == 0) {
        return "This layer is not testable; see the notes.";
    }
    const Best best(target.evaluation);
    const std::string auc =
        concat("an AUC of ", fixed_digits(best["auc"], 3), " where guessing gives 0.5");
    if (!best.has_enough_links()) {
        return concat("There are too few test links to trust these figures. The best method, ",
                      best.title(), ", has ", auc, ", on only ",
                      counted(static_cast<std::size_t>(best["positives"]), "hidden link"), ".");
    }
    if (!best.beats_chance()) {
        return concat("No method is clearly better than chance. The best has ", auc, ", on ",
                      best["positives"], " hidden links.");
    }
    if (const auto degrees = best.unbeaten_degrees()) {
        return concat("No method clearly beats the degrees alone, which have an AUC of ",
                      fixed_digits(target.evaluation.column("auc").numbers[*degrees], 3),
                      ": busy nodes gain links, and little more can be said. The best method, ",
                      best.title(), ", has ", auc, ".");
    }
    return concat("Best method: ", best.title(), ", with ", auc, ". Its Precision is ",
                  fixed_digits(best["precision"], 3), ", or ",
                  fixed_digits(best.lift(), best.lift() < 10 ? 1 : 0), " times that of guessing.",
                  close_rivals(target.evaluation, best.row), help_sentence(target));
}

Table findings_table(std::span<const TargetReport> targets) {
    using enum Column::Kind;
    Table table{{{"layer", text},
                 {"best method", text},
                 {"AUC", real},
                 {"Precision", real},
                 {"times chance", count},
                 {"layers that help, by AUC", text}}};
    for (const TargetReport &target : targets) {
        if (target.evaluation.row_count() == 0) {
            table.add_row({target.name, "not testable", NAN, NAN, NAN, ""});
            continue;
        }
        const Best best(target.evaluation);
        table.add_row({target.name, best.verdict(), best["auc"], best["precision"], best.lift(),
                       listed(helpful_layers(target), 2)});
    }
    return table;
}

} // namespace linkplex::detail
