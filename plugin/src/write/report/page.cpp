#include "write/report/page.hpp"

#include "runtime/message.hpp"
#include "write/report/findings.hpp"
#include "write/report/markup.hpp"
#include "write/table_text.hpp"

#include <algorithm>

namespace linkplex::detail {
namespace {

constexpr std::string_view page_start = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
body { font: 15px/1.5 sans-serif; color: #111; background: white; max-width: 960px;
       margin: 2em auto; padding: 0 1em; overflow-wrap: break-word; }
h2 { margin-top: 1.8em; border-bottom: 1px solid #bbb; }
h1 { font-size: 1.6em; line-height: 1.25; }
li { margin: .4em 0; }
figure { display: inline-block; vertical-align: top; margin: .5em 1em 1em 0; max-width: 100%; }
svg { display: block; max-width: 100%; height: auto; }
.wide svg { max-width: none; }
figcaption { color: #444; font-size: 13px; width: 0; min-width: max(100%, 20em); }
.wide { overflow-x: auto; }
table { border-collapse: collapse; font-size: 13px; }
th, td { padding: .2em .6em; text-align: left; border-bottom: 1px solid #ddd; max-width: 26em; }
.text { min-width: 6em; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
details { border-bottom: 1px solid #ddd; padding: .4em 0; }
summary { cursor: pointer; }
pre { background: #f3f3f3; padding: .7em; white-space: pre-wrap; }
</style>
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

/// A matrix is `wide`: it scrolls, because it would shrink past reading.
Markup figures(std::span<const Picture> pictures, bool wide = false) {
    Markup all;
    for (const Picture &picture : pictures) {
        const Markup drawing = Markup::from_source(picture.svg);
        all += element("figure", (wide ? element("div", {{"class", "wide"}}, drawing) : drawing) +
                                     element("figcaption", picture.caption));
    }
    return all;
}

Markup folded(bool open, const Markup &summary, const Markup &contents) {
    const Markup whole = element("summary", summary) + contents;
    return open ? element("details", {{"open", "open"}}, whole) : element("details", whole);
}

Markup findings_list(std::span<const TargetReport> targets) {
    Markup items;
    for (const TargetReport &target : targets) {
        items += element("li", element("strong", target.name) + ". " + findings_for(target));
    }
    return element("ul", items);
}

Markup findings_section(const Report &report) {
    Markup section =
        element("h2", "Findings") +
        (report.targets.size() <= most_shown_open ? findings_list(report.targets)
                                                  : html_table(findings_table(report.targets))) +
        element("p",
                "AUC is the chance that a hidden link scores above a non-link; guessing gives 0.5. "
                "With n links hidden, "
                "Precision is their share of the n best pairs. MAA is the Multiplex Adamic-Adar "
                "score. " +
                    report.settings);
    if (report.tuned_on_test) {
        section +=
            element("p", element("strong", "The weights were chosen on the test links, so the "
                                           "figures of tuned methods are optimistic."));
    }
    return section;
}

/// The sentences stand under the pictures, as far as there are any.
Markup links_section(const BestLinks &best) {
    return element("h3", "The best links by " + best.method + ", and why") +
           element("p", "The dashed line is the predicted link. The others are the strongest ties "
                        "between its ends, coloured by layer.") +
           figures(best.reasons) +
           folded(best.reasons.size() < best.links.row_count(), "As a table, with scores",
                  html_table(best.links));
}

Markup target_section(const Report &report, const TargetReport &target) {
    Markup contents;
    if (!target.evaluation_figures.empty()) {
        contents +=
            element("h3", "How well hidden links are found") + figures(target.evaluation_figures);
    }
    if (!target.grid_figures.empty()) {
        contents += element("h3", "MAA over the layer weights") + figures(target.grid_figures);
    }
    if (target.rules.row_count() > 0) {
        contents += element("h3", "The rules that lead to its links") +
                    element("p", "A rule is a sequence of layers from a link's source to its "
                                 "target. Its weight is the share of the links "
                                 "that it accounts for. Its confidence is the share of the pairs "
                                 "that it joins which are linked, and its support their number.") +
                    html_table(target.rules);
    }
    for (const BestLinks &best : target.best_links) {
        contents += links_section(best);
    }
    return folded(report.targets.size() <= most_shown_open, element("strong", target.name),
                  contents);
}

} // namespace

std::string format_report(const Report &report) {
    const Markup heading = "Link prediction in " + report.title;
    Markup body = element("h1", heading) + findings_section(report) + element("h2", "Layers") +
                  folded(report.layers.row_count() <= most_shown_open, report.layers.footer,
                         html_table(report.layers)) +
                  figures(report.overlap, true);
    if (!report.help_figures.empty()) {
        body += element("h2", "Which layer helps which") + figures(report.help_figures, true);
    }
    body += element("h2", "Target layers");
    for (const TargetReport &target : report.targets) {
        body += target_section(report, target);
    }
    Markup notes;
    for (const std::string &text : report.notes) {
        notes += element("li", text);
    }
    if (!report.notes.empty()) {
        body += element("h2", "Notes") + element("ul", notes);
    }
    body += element("h2", "To reproduce") + element("pre", report.command) +
            element("p", "Made by linkplex " LINKPLEX_VERSION
                         ". MAA is from Aleta et al. (2020), arXiv:2011.09126.");
    return concat(page_start, element("title", heading).source(), "</head><body>\n", body.source(),
                  "\n</body></html>\n");
}

} // namespace linkplex::detail
