#include "commands/model_source.hpp"
#include "evaluate/comparisons.hpp"
#include "write/report/page.hpp"

#include <numeric>

namespace linkplex::detail {
namespace {

constexpr std::size_t max_layers_in_overlap = 60;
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

/// One part of a target's section. A layer that is too small for it still gets the other parts.
void where_testable(const std::function<void()> &part) {
    try {
        part();
    } catch (const Untestable &error) {
        note(error.what());
    }
}

void add_target(const Network &network, Request request, Layer target, Report &report) {
    TargetReport &section = report.targets.emplace_back(TargetReport{network.layers[target]});
    request.targets = {section.name};
    request.output_file.clear();
    where_testable([&] {
        Answer answer = evaluate_command(network, request, nullptr);
        section.evaluation = std::move(answer.table);
        section.curves = std::move(answer.details);
    });

    const std::vector<std::string> compared =
        std::exchange(request.methods, default_methods(Command::tune));
    request.explain = true;
    const auto add_best_links = [&] {
        section.best_links.emplace_back(request.methods[0],
                                        predict_command(network, request).table);
    };
    if (!lacks_triads(network, {&target, 1})) {
        where_testable([&] {
            if (network.layers.size() > 1) {
                const Answer answer = tune_command(network, request);
                report.tuning.append(answer.table);
                section.grid = answer.grids.at(0);
                // Predicting would only tune them again.
                if (!network.snapshot.arms().any_directed() &&
                    !has_given_weights(request.options)) {
                    request.eta =
                        request.eta.value_or(Setting{{}, answer.table.column("eta").numbers});
                }
            }
        });
        add_best_links();
    }
    request.eta.reset();
    request.losses = true;
    for (const std::string &method : method_names([](const MethodEntry &entry) {
             return entry.fits == MethodEntry::Fits::coefficients;
         })) {
        request.methods = {method};
        if (std::ranges::count(compared, method) > 0) {
            where_testable(add_best_links);
        }
        if (std::ranges::count(compared, method) > 0 && network.layers.size() > 1 &&
            network.layers.size() <= most_layers_refitted + 1) {
            where_testable(
                [&] { report.refit_losses.append(tune_command(network, request).table); });
        }
    }
}

} // namespace

Answer report_command(const Network &network, const Request &request) {
    const Options &options = request.options;
    Report report{
        info_command(network).table,
        overlap_matrix(network),
        {},
        {},
        concat("Protocol ", choice_name("protocol", protocol_of(options)), ", hiding up to ",
               100 * options.fraction, "% of each target layer in ",
               counted(static_cast<std::size_t>(options.repeats), "split"), " from seed ",
               options.seed,
               cold_of(options) == Cold::drop ? "; nodes without a training link left out"
                                              : "; nodes without a training link kept",
               "; degree rule ",
               choice_name("degree_rule",
                           problem_for(network, request, 0, request.methods[0]).degree_rule()),
               !request.eta && !has_given_weights(options)
                   ? "; weights tuned for " + choice_name("objective", options.objective)
                   : "; weights given",
               "."),
        options.protocol == Protocol::paper,
        request.call,
        {}};
    for_each_testable(targets_of(network, request),
                      [&](Layer target) { add_target(network, request, target, report); });
    report.notes = notes_so_far();
    return {.page = format_report(report, network.layers)};
}

} // namespace linkplex::detail
