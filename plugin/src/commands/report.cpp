#include "commands/requests.hpp"
#include "commands/rule_tables.hpp"
#include "platform/paths.hpp"
#include "problem/splits.hpp"
#include "read/text/times.hpp"
#include "write/report/figures.hpp"
#include "write/report/page.hpp"

#include <filesystem>
#include <numeric>

namespace linkplex::detail {
namespace {

constexpr std::size_t max_layers_in_overlap = 60;
constexpr std::size_t rules_shown = 10;
constexpr Layer unlisted = max_layers_in_overlap;

Table overlap_matrix(const Network &network) {
    const Snapshot &snapshot = network.snapshot;
    std::vector<Layer> layers(snapshot.layer_count());
    std::iota(layers.begin(), layers.end(), 0);
    std::ranges::stable_sort(layers, std::greater(),
                             [&](Layer layer) { return snapshot.link_count(layer); });
    layers.resize(std::min(layers.size(), max_layers_in_overlap));
    std::ranges::sort(layers);

    Table matrix{{{"layer", Column::Kind::text}}};
    std::vector<Layer> positions(snapshot.layer_count(), unlisted);
    for (const Layer layer : layers) {
        positions[layer] = static_cast<Layer>(matrix.row_count());
        matrix.columns[0].texts.push_back(network.layers[layer]);
        matrix.columns.push_back({network.layers[layer],
                                  Column::Kind::real,
                                  false,
                                  {},
                                  std::vector(layers.size(), 0.0)});
    }
    const Arms &arms = snapshot.arms();
    const PairSpace ordered = PairSpace::everything(snapshot, true);
    ordered.for_each_adjacent([&](Pair, Arc arc) {
        ordered.for_each_layer(arc, [&](Layer row) {
            ordered.for_each_layer(arc, [&](Layer column) {
                if (positions[row] != unlisted && positions[column] != unlisted) {
                    matrix.columns[positions[column] + 1U].numbers[positions[row]] +=
                        (arms.directed(row) ? 1 : 0.5) /
                        static_cast<double>(snapshot.link_count(row));
                }
            });
        });
    });
    return matrix;
}

/// Layers between different sets cannot overlap.
std::vector<Picture> layer_figures(const Network &network) {
    const Table matrix = overlap_matrix(network);
    const bool has_sets = !network.snapshot.shape().type_names.empty();
    std::ptrdiff_t overlaps = 0;
    for (const Column &column : matrix.columns) {
        overlaps += std::ranges::count_if(column.numbers, [](double share) { return share > 0; });
    }
    std::vector<Picture> pictures;
    if (has_sets) {
        pictures.push_back(sets_figure(network));
    }
    if (!has_sets || std::cmp_greater(overlaps, matrix.row_count())) {
        pictures.push_back(overlap_figure(matrix, network.layers.size()));
    }
    return pictures;
}

/// One part of a target's section. A layer that is too small for it still gets the other parts.
void where_testable(const std::function<void()> &part) {
    try {
        part();
    } catch (const Untestable &error) {
        note(error.what());
    }
}

/// Further splits of a large layer would hardly move its figures.
bool needs_one_split(const Network &network, const Request &request, Layer target) {
    return !request.given.contains("repeats") &&
           request.options.fraction * static_cast<double>(network.snapshot.link_count(target)) >=
               WorkBudget().links_for_one_split;
}

/// Fills the section of one target, by running the other commands on it.
class SectionMaker {
public:
    SectionMaker(const Network &network, Request request, TargetReport &section)
        : network_(network), request_(std::move(request)), section_(section) {
        request_.all_targets = targets_of(network, request_);
        request_.targets = {section.name};
        request_.output_file.clear();
        request_.explain = request_.losses = true;
        if (needs_one_split(network, request_, layer_named(network, section.name))) {
            request_.options.repeats = 1;
        }
    }

    void add_evaluation() {
        Answer answer = evaluate_command(network_, request_);
        section_.evaluation = std::move(answer.table);
        section_.evaluation_figures = std::move(answer.pictures);
    }

    void add_weights(const std::string &method) {
        Answer answer = tune_command(network_, request_for(method));
        // Listing the best links would only tune the same weights again.
        if (!network_.snapshot.arms().any_directed() && !request_.eta &&
            !has_given_weights(request_.options)) {
            request_.eta = Setting{{}, answer.table.column("eta").numbers};
        }
        section_.maa_losses = std::move(answer.table);
        section_.grid_figures = std::move(answer.pictures);
    }

    void add_best_links(const std::string &method) {
        const Request request = request_for(method);
        Answer answer = predict_command(
            network_, request, [](Table &) {},
            [&](const Predictor &predictor) {
                if (entry_for(predictor.problem().options).has_rules) {
                    add_rules(section_.rules = rules_table(), predictor, rules_shown);
                }
            });
        section_.best_links.push_back(
            {method_title(method), std::move(answer.table), std::move(answer.pictures)});
    }

    void add_losses(const std::string &method) {
        section_.refit_losses = tune_command(network_, request_for(method)).table;
    }

private:
    [[nodiscard]] Request request_for(const std::string &method) const {
        Request request = request_;
        request.methods = {method};
        return request;
    }

    const Network &network_;
    Request request_;
    TargetReport &section_;
};

void fill_section(const Network &network, const Request &request, Layer target, TargetReport &own) {
    SectionMaker section(network, request, own);
    const std::size_t other_layers = network.layers.size() - 1;
    where_testable([&] { section.add_evaluation(); });

    if (const std::string usual = name_of(Options().method); !lacks_triads(network, {&target, 1})) {
        if (other_layers > 0) {
            where_testable([&] { section.add_weights(usual); });
        }
        section.add_best_links(usual);
    }
    for (const std::string &method : request.methods) {
        if (!entry_of(method_named(method)).has_rules) {
            continue;
        }
        where_testable([&] { section.add_best_links(method); });
        if (other_layers + network.attributes.size() > 0 &&
            other_layers <= WorkBudget().layers_refitted) {
            where_testable([&] { section.add_losses(method); });
        }
    }
}

std::string describe_splits(const Network &network, const Request &request) {
    const std::vector<Layer> targets = targets_of(network, request);
    const auto large = std::ranges::count_if(
        targets, [&](Layer target) { return needs_one_split(network, request, target); });
    if (std::cmp_equal(large, targets.size())) {
        return "one split";
    }
    return counted(static_cast<std::size_t>(request.options.repeats), "split") +
           (large > 0 ? " (one for a large layer)" : "");
}

std::string describe_tests(const Network &network, const Request &request) {
    const Options &options = request.options;
    if (options.every && follows(options, Protocol::rolling)) {
        return concat(", in steps that each forecast the next ",
                      duration_text(*options.every, network.dated), ",");
    }
    if (hides(options, Hidden::future)) {
        return ", hiding the latest links, with fits";
    }
    if (follows(options, Protocol::last)) {
        return ", hiding each source's latest link, with fits";
    }
    const char *hidden = hides(options, Hidden::rows) ? "the rows" : "each target layer";
    return concat(", hiding up to ", 100 * options.fraction, "% of ",
                  hides(options, Hidden::nodes) ? "the nodes" : hidden, " in ",
                  describe_splits(network, request));
}

std::string describe_settings(const Network &network, const Request &request) {
    const Options &options = request.options;
    const std::string hidden = describe_tests(network, request);
    return concat("Protocol ", choice_name("protocol", protocol_of(options)),
                  options.recurring ? ", with links that happen again" : "", hidden, " from seed ",
                  options.seed,
                  cold_of(options) == Cold::drop ? "; nodes without a training link left out"
                                                 : "; nodes without a training link kept",
                  "; degree rule ",
                  choice_name("degree_rule",
                              problem_for(network, request, 0, request.methods[0]).degree_rule()),
                  !request.eta && !has_given_weights(options)
                      ? "; weights tuned for " + choice_name("objective", options.objective)
                      : "; weights given",
                  ".");
}

std::vector<Picture> help_figures(std::span<const TargetReport> targets) {
    Table tuning;
    Table refit_losses;
    for (const TargetReport &target : targets) {
        if (target.maa_losses.row_count() > 0) {
            tuning.append(target.maa_losses);
        }
        if (target.refit_losses.row_count() > 0) {
            refit_losses.append(target.refit_losses);
        }
    }
    std::vector<Picture> pictures;
    if (tuning.row_count() > 0) {
        add_weight_figures(pictures, tuning);
    }
    if (refit_losses.row_count() > 0) {
        pictures.push_back(refit_figure(refit_losses));
    }
    return pictures;
}

std::vector<Picture> all_figures(const Report &report) {
    std::vector<Picture> all = report.overlap;
    const auto add = [&](const std::vector<Picture> &more) {
        all.insert(all.end(), more.begin(), more.end());
    };
    add(report.help_figures);
    for (const TargetReport &target : report.targets) {
        add(target.evaluation_figures);
        add(target.grid_figures);
        for (const BestLinks &best : target.best_links) {
            add(best.reasons);
        }
    }
    return all;
}

} // namespace

std::string name_of_files(std::span<const std::string> paths) {
    std::vector<std::string> names;
    for (const std::string &path : paths) {
        std::error_code ignored;
        const auto whole =
            (std::filesystem::absolute(as_path(path), ignored) / "").lexically_normal();
        if (path != "-") {
            names.push_back(whole.parent_path().filename().string());
        }
    }
    return in_words(names, 3);
}

Answer report_command(const Network &network, const Request &request) {
    const std::string title = request.title.empty() ? name_of_files(network.files) : request.title;
    Report report{title.empty() ? "a network of " + counted(network.nodes.size(), "node") : title,
                  info_command(network).table,
                  layer_figures(network),
                  describe_settings(network, request),
                  follows(request.options, Protocol::paper),
                  request.call};
    const std::vector<Layer> targets = targets_of(network, request);
    for (const Layer target : targets) {
        report.targets.push_back({network.layers[target]});
    }
    const auto fill = [&](Layer target) {
        fill_section(
            network, request, target,
            *(report.targets.begin() + (std::ranges::find(targets, target) - targets.begin())));
    };
    for_each_testable(network, targets, fill, [](Layer) {});
    report.help_figures = help_figures(report.targets);
    report.notes = notes_so_far();
    return {.page = format_report(report), .pictures = all_figures(report)};
}

} // namespace linkplex::detail
