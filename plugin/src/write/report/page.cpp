#include "write/report/page.hpp"

#include "runtime/message.hpp"
#include "write/report/charts.hpp"
#include "write/report/triangles.hpp"

#include <algorithm>

namespace linkplex::detail {
namespace {

constexpr std::string_view page_start = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>linkplex report</title>
<style>
body { font: 15px/1.5 sans-serif; color: #111; background: white; max-width: 960px;
       margin: 2em auto; padding: 0 1em; overflow-wrap: break-word; }
h2 { margin-top: 1.8em; border-bottom: 1px solid #bbb; }
svg { max-width: 100%; height: auto; }
figure { display: inline-block; vertical-align: top; margin: .5em 1em .5em 0; max-width: 100%; }
figcaption { color: #444; font-size: 13px; width: 0; min-width: max(100%, 20em); }
.wide { overflow-x: auto; }
table { border-collapse: collapse; font-size: 13px; }
th, td { padding: .2em .6em; text-align: left; border-bottom: 1px solid #ddd; max-width: 26em; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
details { border-bottom: 1px solid #ddd; padding: .4em 0; }
summary { cursor: pointer; }
pre { background: #f3f3f3; padding: .7em; white-space: pre-wrap; }
</style></head><body>
)";

/// Sections and tables start closed beyond this many layers.
constexpr std::size_t most_shown_open = 6;

Markup html_table(const Table &table) {
    std::vector<Markup> rows(table.row_count() + 1);
    for (const Column &column : table.columns) {
        const char *kind = column.kind == Column::Kind::text ? "text" : "number";
        std::vector<std::string> cells =
            column.kind == Column::Kind::text ? column.texts : rounded_numbers(column);
        cells.insert(cells.begin(), column.name);
        std::ranges::replace(cells.front(), '_', ' ');
        for (std::size_t row = 0; !column.detail && row < rows.size(); ++row) {
            rows[row] += element(row == 0 ? "th" : "td", {{"class", kind}}, cells[row]);
        }
    }
    Markup body;
    for (const Markup &row : rows) {
        body += element("tr", row);
    }
    return element("div", {{"class", "wide"}}, element("table", body));
}

Markup figure(const Markup &drawing, const std::string &caption) {
    return element("figure", drawing + element("figcaption", caption));
}

Markup matrix_figure(const Table &matrix, const std::string &caption) {
    return figure(draw_matrix(matrix, caption), caption);
}

Markup folded(bool open, const Markup &summary, const Markup &contents) {
    const Markup whole = element("summary", summary) + contents;
    return open ? element("details", {{"open", "open"}}, whole) : element("details", whole);
}

Markup layers_section(const Report &report) {
    const bool partial = report.overlap.row_count() < report.layers.row_count();
    return element("h2", "Layers") +
           folded(report.layers.row_count() <= most_shown_open, report.layers.footer,
                  html_table(report.layers)) +
           matrix_figure(
               report.overlap,
               concat("Overlap: the share of the row layer's links that the column layer has too",
                      partial ? concat(", for the ", report.overlap.row_count(), " largest layers.")
                              : "."));
}

Markup weights_section(const Report &report) {
    Markup figures;
    if (report.tuning.row_count() > 0) {
        figures +=
            matrix_figure(report.tuning.pivot("target", "layer", "eta"),
                          "The weight that MAA gives the column layer to predict the row layer.") +
            matrix_figure(
                report.tuning.pivot("target", "layer", "auc_loss"),
                "The AUC that MAA loses without the column layer. Near zero, that layer closes no "
                "triads that the others miss; other methods may still gain from it.");
    }
    if (report.refit_losses.row_count() > 0) {
        figures += matrix_figure(report.refit_losses.pivot("target", "layer", "auc_loss"),
                                 "The AUC that the learned model loses when it is fitted without "
                                 "the column layer, on one split.");
    }
    return figures.source().empty() ? figures : element("h2", "Which layer helps which") + figures;
}

Markup target_section(const Report &report, const TargetReport &target, const Names &layers) {
    Markup summary = element("strong", target.name);
    Markup contents;
    if (target.evaluation.row_count() == 0) {
        summary += ": not testable; see the notes";
    } else {
        const std::vector<double> &aucs = target.evaluation.column("auc").numbers;
        const auto best = static_cast<std::size_t>(std::ranges::max_element(aucs) - aucs.begin());
        summary += concat(": best AUC ", fixed_digits(aucs[best], 3), ", by ",
                          target.evaluation.column("method").texts[best]);
        contents +=
            element("h3", "How well hidden links are found") +
            figure(draw_methods(target.evaluation),
                   "Mean and standard deviation over the splits. The bounds are the least and the "
                   "most AUC that a method could reach, given the pairs that it scores zero.") +
            figure(draw_curves(target.curves),
                   "ROC and precision-recall curves on the first split.");
    }
    if (target.grid) {
        contents +=
            element("h3", "MAA over the layer weights") +
            figure(
                draw_weight_grids({&*target.grid, 1}, layers),
                concat(
                    "Measured on the ", report.tuned_on_test ? "test" : "validation",
                    " links. The cross marks the optimum.",
                    layers.size() > 3
                        ? " These are the three most useful layers; the others have no weight here."
                        : ""));
    }
    for (const auto &[method, links] : target.best_links) {
        contents +=
            element("h3", "The best new links by " + method + ", and why") + html_table(links);
    }
    return folded(report.targets.size() <= most_shown_open, summary, contents);
}

} // namespace

std::string format_report(const Report &report, const Names &layers) {
    Markup body = element("h1", "Link prediction report") + element("p", report.settings);
    if (report.tuned_on_test) {
        body += element("p", element("strong", "The weights were chosen on the test links, so the "
                                               "figures of tuned methods are optimistic."));
    }
    body += layers_section(report) + weights_section(report) + element("h2", "Target layers");
    for (const TargetReport &target : report.targets) {
        body += target_section(report, target, layers);
    }
    Markup notes;
    for (const std::string &text : report.notes) {
        notes += element("li", text);
    }
    if (!report.notes.empty()) {
        body += element("h2", "Notes") + element("ul", notes);
    }
    body +=
        element("h2", "To reproduce") + element("pre", report.command) +
        element(
            "p",
            "Made by linkplex " LINKPLEX_VERSION
            ". MAA is the Multiplex Adamic-Adar score of Aleta et al. (2020), arXiv:2011.09126.");
    return std::string(page_start) + body.source() + "\n</body></html>\n";
}

} // namespace linkplex::detail
