#include "commands/requests.hpp"
#include "commands/weight_tables.hpp"
#include "evaluate/evaluation.hpp"
#include "evaluate/losses.hpp"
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
        for (const auto &[feature, coefficient] : predictor.parameters().coefficients()) {
            table.add_row({network.layers[target], feature, coefficient});
        }
    });
    return {table};
}

Answer list_losses(const Network &network, const Request &request, const std::string &method) {
    using enum Column::Kind;
    Table table{{{"target", text},
                 {"layer", text},
                 {"auc_loss", real},
                 {"auc_loss_low", real},
                 {"auc_loss_high", real},
                 {"dropped_as", count},
                 {"auc_left", real}}};
    const LossDetail detail =
        request.command == Command::report ? LossDetail::findings : LossDetail::all;
    for_each_testable(network, targets_of(network, request), [&](Layer target) {
        const std::vector<PartLoss> losses =
            losses_without_parts(problem_for(network, request, target, method), detail);
        for (std::size_t i = 0; i < losses.size(); ++i) {
            const std::size_t layers = network.layers.size();
            const auto &[loss, low, high, dropped_as, auc_left] = losses[i];
            table.add_row({network.layers[target],
                           i < layers ? network.layers[i]
                                      : "attribute " + network.attributes[i - layers]->name,
                           loss, low, high, dropped_as, auc_left});
        }
    });
    return {.table = table,
            .pictures = request.wants_pictures() ? std::vector{refit_figure(table)}
                                                 : std::vector<Picture>()};
}

Answer empty_tuning(const Network &network, bool on_test_links) {
    using enum Column::Kind;
    Table table{{{"target", text},
                 {"layer", text},
                 {"eta", real},
                 {"auc_loss", real},
                 {"auc", real},
                 {"precision", real},
                 {"tuned_on", text, !on_test_links}}};
    Table surface{{{"target", text}, {"auc", real}, {"precision", real}}};
    for (const std::string &layer : network.layers.all()) {
        surface.columns.push_back({"eta_" + layer, real});
    }
    return {with_arm_columns(std::move(table), network.snapshot.arms()), {}, surface};
}

void add_tuning(Answer &answer, const Request &request, const Problem &problem) {
    const Network &network = problem.network;
    const bool on_test_links = follows(request.options, Protocol::paper);
    // A report draws a coarser grid of its own.
    const bool in_report = request.command == Command::report;
    const bool plots = !request.plot_file.empty();
    const Tuner tuner =
        make_tuner(problem, !in_report && (request.wants_details() || plots) ? Surface::shown
                                                                             : Surface::unused);
    const Tuning tuning = tuner.summary();
    if (network.layers.size() > 1 &&
        (request.output_file.empty() || plots || request.wants_pictures())) {
        answer.grids.push_back(tuner.useful_layers_grid(
            tuning, in_report && network.layers.size() > 12 ? 0.05 : 0.025));
        if (request.wants_pictures()) {
            add_grid_figures(answer.pictures, answer.grids.back(), network.layers, on_test_links);
        }
    }
    const std::string &name = network.layers[problem.target];
    for (Layer layer = 0; layer < network.snapshot.layer_count(); ++layer) {
        answer.table.add_row(with_arm_cells(
            {name, network.layers[layer], tuning.best.eta[layer], tuning.auc_loss[layer],
             tuning.best.auc, tuning.best.precision, on_test_links ? "test" : "validation"},
            network.snapshot.arms(), layer, tuning.best));
    }
    if (!request.wants_details()) {
        return;
    }
    for (const WeightTrial &trial : tuning.surface) {
        std::vector<Cell> cells{name, trial.auc, trial.precision};
        cells.insert(cells.end(), trial.eta.begin(), trial.eta.end());
        answer.details.add_row(std::move(cells));
    }
}

} // namespace

Answer tune_command(const Network &network, const Request &request) {
    using enum MethodEntry::Tuning;
    const std::string &method = request.methods[0];
    const auto tuning = entry_of(problem_for(network, request, 0, method).options.method).tuning;
    const auto methods_with = [](MethodEntry::Tuning wanted) {
        return methods_that([=](const MethodEntry &entry) { return entry.tuning == wanted; });
    };
    // The table of weights has losses of its own, from one validation.
    const bool refits =
        request.losses && request.command == Command::tune && request.given.contains("repeats");
    if (tuning == coefficients || refits) {
        if (!request.details_file.empty() || !request.plot_file.empty()) {
            fail(refits ? "repeated losses have" : method + " has",
                 " no surface of weights; choose ", methods_with(weights),
                 refits ? concat(" without ", spelled("repeats")) : "");
        }
        return request.losses ? list_losses(network, request, method)
                              : list_coefficients(network, request, method);
    }
    if (tuning != weights) {
        fail("cannot tune ", shown(method), "; choose ", methods_with(weights),
             " for its weights or ", methods_with(coefficients), " for its coefficients");
    }
    if (!request.plot_file.empty() && network.layers.size() == 1) {
        fail("one layer has no weights to draw; select at least two");
    }
    Answer answer = empty_tuning(network, follows(request.options, Protocol::paper));
    for_each_testable(network, targets_of(network, request), [&](Layer target) {
        add_tuning(answer, request, problem_for(network, request, target, method));
    });
    if (request.wants_pictures() && answer.grids.size() > 1) {
        add_weight_figures(answer.pictures, answer.table);
    }
    return answer;
}

} // namespace linkplex::detail
