#include "command/choices.hpp"
#include "command/requests.hpp"
#include "problem/splits.hpp"
#include "write/report/page.hpp"

#include <numeric>

namespace linkplex::detail {
namespace {

constexpr std::size_t max_layers_in_overlap = 60;

Table overlap_matrix(const Network &network) {
    const Snapshot &snapshot = network.snapshot;
    std::vector<Layer> layers(snapshot.layer_count());
    std::iota(layers.begin(), layers.end(), 0);
    std::ranges::stable_sort(layers, std::greater(),
                             [&](Layer layer) { return snapshot.link_count(layer); });
    layers.resize(std::min(layers.size(), max_layers_in_overlap));
    std::ranges::sort(layers);

    Table matrix{{{"layer", Column::Kind::text}}};
    std::vector<Layer> positions(snapshot.layer_count(), no_layer);
    for (const Layer layer : layers) {
        positions[layer] = static_cast<Layer>(matrix.row_count());
        matrix.columns[0].texts.push_back(network.layers[layer]);
        matrix.columns.push_back({network.layers[layer],
                                  Column::Kind::real,
                                  false,
                                  {},
                                  std::vector(layers.size(), 0.0)});
    }
    const Snapshot largest = snapshot.regrouped(positions, layers.size());
    largest.for_each_link([&](Pair, Arc arc) {
        largest.for_each_layer(arc, [&](Layer row) {
            largest.for_each_layer(arc, [&](Layer column) {
                matrix.columns[column + 1U].numbers[row] +=
                    1 / static_cast<double>(largest.link_count(row));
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

void add_target(const Network &network, CommandRequest request, Layer target, Report &report) {
    TargetReport &section = report.targets.emplace_back(TargetReport{network.layers[target]});
    request.targets = {section.name};
    where_testable([&] {
        request.with_extra = true;
        Answer answer = evaluate_command(network, request, nullptr);
        section.evaluation = std::move(answer.table);
        section.curves = std::move(answer.extra);
    });

    const bool with_learned = std::ranges::count(request.methods, "learned") > 0;
    request.methods = {"maa"};
    request.with_extra = false;
    request.with_faces = request.explain = true;
    const auto add_best_links = [&] {
        section.best_links.emplace_back(request.methods[0],
                                        predict_command(network, request).table);
    };
    where_testable([&] {
        if (network.layers.size() > 1) {
            const Answer answer = tune_command(network, request);
            report.tuning.append(answer.table);
            section.face = answer.faces.at(0);
            // Predicting would only tune them again.
            if (request.eta.empty()) {
                std::ranges::transform(answer.table.column("eta").numbers,
                                       std::back_inserter(request.eta), exact_digits);
            }
        }
    });
    add_best_links();
    if (with_learned) {
        request.methods = {"learned"};
        request.eta.clear();
        where_testable(add_best_links);
    }
}

} // namespace

std::string report_command(const Network &network, CommandRequest request,
                           const std::string &command) {
    if (request.methods.empty()) {
        request.methods = {"maa", "aa", "cn", "jc", "pa", "katz", "learned"};
    }
    const Options &options = request.options;
    Report report{info_command(network).table,
                  overlap_matrix(network),
                  {},
                  {},
                  concat("Protocol ", protocol_choices()[protocol_of(options)], ", hiding up to ",
                         100 * options.fraction, "% of each target layer in ",
                         counted(static_cast<std::size_t>(options.repeats), "split"), " from seed ",
                         options.seed,
                         cold_of(options) == Cold::drop ? "; nodes without a training link left out"
                                                        : "; nodes without a training link kept",
                         "; degree rule ", degree_rule_choices()[degree_rule_of(options)],
                         request.eta.empty()
                             ? "; weights tuned for " + objective_choices()[options.objective]
                             : "; weights given",
                         "."),
                  options.protocol == Protocol::paper,
                  command,
                  {}};
    for (const Layer target : targets_of(network, request)) {
        add_target(network, request, target, report);
    }
    report.notes = notes_so_far();
    return format_report(report, network.layers);
}

} // namespace linkplex::detail
