#include "commands/model_source.hpp"
#include "commands/requests.hpp"
#include "commands/weight_tables.hpp"
#include "evaluate/comparisons.hpp"
#include "evaluate/evaluation.hpp"
#include "methods/predictor.hpp"
#include "write/report/figures.hpp"

namespace linkplex::detail {
namespace {

Answer list_coefficients(const Network &network, const Request &request,
                         const std::string &method) {
    using enum Column::Kind;
    Table table{{{"target", text}, {"feature", text}, {"coefficient", real}}};
    for_each_testable(network, targets_of(network, request), [&](Layer target) {
        const Predictor predictor(problem_for(network, request, target, method));
        for (const auto &[feature, coefficient] : predictor.coefficients()) {
            table.add_row({network.layers[target], feature, coefficient});
        }
    });
    return {table};
}

Answer list_losses(const Network &network, const Request &request, const std::string &method) {
    using enum Column::Kind;
    Table table{{{"target", text}, {"layer", text}, {"auc_loss", real}}};
    if (network.layers.size() > most_layers_refitted + 1) {
        note("only the ", most_layers_refitted,
             " layers that have most to do with a target are left out in turn");
    }
    for_each_testable(network, targets_of(network, request), [&](Layer target) {
        const std::vector<double> losses =
            losses_without_layers(problem_for(network, request, target, method));
        for (std::size_t layer = 0; layer < losses.size(); ++layer) {
            table.add_row({network.layers[target], network.layers[layer], losses[layer]});
        }
    });
    return {.table = table,
            .pictures = request.wants_pictures() ? std::vector{refit_figure(table)}
                                                 : std::vector<Picture>()};
}

} // namespace

Answer tune_command(const Network &network, const Request &request) {
    using enum MethodEntry::Fits;
    const std::string method = method_for(network, request);
    const MethodEntry::Fits fits =
        entry_of(problem_for(network, request, 0, method).options.method).fits;
    const auto methods_fitting = [](MethodEntry::Fits wanted) {
        return methods_that([=](const MethodEntry &entry) { return entry.fits == wanted; });
    };
    if (fits == coefficients) {
        if (!request.details_file.empty() || !request.plot_file.empty()) {
            fail(method, " has no surface of weights; choose ", methods_fitting(own_weights));
        }
        return request.losses ? list_losses(network, request, method)
                              : list_coefficients(network, request, method);
    }
    if (fits != own_weights) {
        fail("cannot tune ", shown(method), "; choose ", methods_fitting(own_weights),
             " for its weights or ", methods_fitting(coefficients), " for its coefficients");
    }
    using enum Column::Kind;
    const bool paper = request.options.protocol == Protocol::paper;
    Table table{{{"target", text},
                 {"layer", text},
                 {"eta", real},
                 {"auc_loss", real},
                 {"auc", real},
                 {"precision", real},
                 {"tuned_on", text, !paper}}};
    table = with_arm_columns(std::move(table), network.snapshot.arms());
    Table surface{{{"target", text}, {"auc", real}, {"precision", real}}};
    for (const std::string &layer : network.layers.all()) {
        surface.columns.push_back({"eta_" + layer, real});
    }
    if (!request.plot_file.empty() && network.layers.size() == 1) {
        fail("one layer has no weights to draw; select at least two");
    }
    // A report draws a coarser grid of its own.
    const bool shows_surface = request.command != Command::report &&
                               (request.wants_details() || !request.plot_file.empty());
    std::vector<WeightGrid> grids;
    for_each_testable(network, targets_of(network, request), [&](Layer target) {
        const Tuner tuner = make_tuner(problem_for(network, request, target, method),
                                       shows_surface ? Surface::shown : Surface::unused);
        const Tuning tuning = tuner.summary();
        if (network.layers.size() > 1 && (request.output_file.empty() ||
                                          !request.plot_file.empty() || request.wants_pictures())) {
            const bool one_of_many =
                request.command == Command::report && network.layers.size() > 12;
            grids.push_back(one_of_many ? tuner.useful_layers_grid(tuning, 0.05)
                                        : tuner.useful_layers_grid(tuning));
        }
        const std::string &name = network.layers[target];
        for (Layer layer = 0; layer < network.snapshot.layer_count(); ++layer) {
            table.add_row(with_arm_cells({name, network.layers[layer], tuning.best.eta[layer],
                                          tuning.auc_loss[layer], tuning.best.auc,
                                          tuning.best.precision, paper ? "test" : "validation"},
                                         network.snapshot.arms(), layer, tuning.best));
        }
        for (const WeightTrial &trial :
             std::span(tuning.surface).first(request.wants_details() ? tuning.surface.size() : 0)) {
            std::vector<Cell> cells{name, trial.auc, trial.precision};
            cells.insert(cells.end(), trial.eta.begin(), trial.eta.end());
            surface.add_row(std::move(cells));
        }
    });
    Answer answer{table, {}, surface, grids};
    if (request.wants_pictures()) {
        for (const WeightGrid &grid : grids) {
            add_grid_figures(answer.pictures, grid, network.layers, paper);
        }
        if (request.command != Command::report && grids.size() > 1) {
            add_weight_figures(answer.pictures, table);
        }
    }
    return answer;
}

} // namespace linkplex::detail
