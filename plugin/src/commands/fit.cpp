// fit and rules, which give a model rather than its links.
#include "commands/model_source.hpp"
#include "commands/rule_tables.hpp"
#include "commands/weight_tables.hpp"

namespace linkplex::detail {

Answer fit_command(const Network &network, const Request &request) {
    const ModelSource source(network, request);
    using enum Column::Kind;
    Answer answer{{{{"target", text}, {"method", text}}},
                  weights_table(network),
                  {{{"feature", text}, {"coefficient", real}, {"layer", text}}}};
    TargetParameters fitted;
    std::optional<Problem> any;
    for_each_testable(network, targets_of(network, request), [&](Layer target) {
        const Predictor predictor = source.predictor_for(target);
        any.emplace(predictor.problem());
        fitted[target] = predictor.shared_parameters();
        answer.table.add_row({network.layers[target], name_of(source.method())});
        add_weights(answer.weights, predictor.problem(), predictor.parameters().weights());
        for (const auto &[feature, coefficient] : predictor.parameters().coefficients()) {
            answer.details.add_row({feature, coefficient, network.layers[target]});
        }
    });
    if (any) {
        answer.page = model_text(*any, fitted);
    }
    return answer;
}

Answer rules_command(const Network &network, const Request &request) {
    const ModelSource source(network, request);
    check_has_rules(source.method());
    Table table = rules_table();
    for_each_testable(
        source.network(), targets_of(source.network(), source.request()),
        [&](Layer target) { add_rules(table, source.predictor_for(target), request.top); });
    return {table};
}

} // namespace linkplex::detail
