#include "command/requests.hpp"
#include "evaluate/evaluation.hpp"
#include "methods/predictor.hpp"

namespace linkplex::detail {
namespace {

Answer learned_coefficients(const Network &network, const CommandRequest &request) {
    using enum Column::Kind;
    Table table{{{"target", text}, {"feature", text}, {"coefficient", real}}};
    for_each_testable(targets_of(network, request), [&](Layer target) {
        const Predictor predictor(problem_for(network, request, target, "learned"));
        for (const auto &[feature, coefficient] : predictor.coefficients()) {
            table.add_row({network.layers[target], feature, coefficient});
        }
    });
    return {table};
}

} // namespace

Answer tune_command(const Network &network, const CommandRequest &request) {
    const std::string method = single_method(request);
    if (method == "learned") {
        if (request.with_extra || request.with_faces) {
            fail("learned has no surface of weights; choose maa");
        }
        return learned_coefficients(network, request);
    }
    if (method != "maa") {
        fail("cannot tune ", shown(method),
             "; choose maa for its weights or learned for its coefficients");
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
    Table surface{{{"target", text}, {"auc", real}, {"precision", real}}};
    for (const std::string &layer : network.layers.all()) {
        surface.columns.push_back({"eta_" + layer, real});
    }
    if (request.with_faces && network.layers.size() == 1) {
        fail("one layer has no weights to draw; select at least two");
    }
    std::vector<WeightGrid> faces;
    for_each_testable(targets_of(network, request), [&](Layer target) {
        const Tuner tuner = make_tuner(problem_for(network, request, target, method));
        const Tuning tuning = tuner.summary();
        if (request.with_faces) {
            faces.push_back(tuner.face(tuning));
        }
        const std::string &name = network.layers[target];
        for (std::size_t layer = 0; layer < network.layers.size(); ++layer) {
            table.add_row({name, network.layers[layer], tuning.best.eta[layer],
                           tuning.auc_loss[layer], tuning.best.auc, tuning.best.precision,
                           paper ? "test" : "validation"});
        }
        for (const WeightTrial &trial :
             std::span(tuning.surface).first(request.with_extra ? tuning.surface.size() : 0)) {
            std::vector<Cell> cells{name, trial.auc, trial.precision};
            cells.insert(cells.end(), trial.eta.begin(), trial.eta.end());
            surface.add_row(std::move(cells));
        }
    });
    return {table, {}, surface, faces};
}

} // namespace linkplex::detail
