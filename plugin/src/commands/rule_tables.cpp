#include "commands/rule_tables.hpp"

namespace linkplex::detail {

Table rules_table() {
    using enum Column::Kind;
    return {{{"target", text},
             {"rule", text},
             {"weight", real},
             {"confidence", real},
             {"support", count}}};
}

void add_rules(Table &table, const Predictor &predictor, std::size_t most) {
    const std::string &target = predictor.problem().network.layers[predictor.problem().target];
    const std::vector<PathRule> all = predictor.parameters().rules(predictor.problem());
    for (const PathRule &rule : std::span(all).first(std::min(most, all.size()))) {
        table.add_row({target, rule.text, rule.weight, rule.confidence, rule.support});
    }
    if (all.empty()) {
        note("the model has no rule for layer ", shown(target));
    }
}

Table paths_table() {
    using enum Column::Kind;
    return {{{"source", text},
             {"target", text},
             {"layer", text},
             {"rule", text},
             {"nodes", text},
             {"share", real}}};
}

void add_paths(Table &table, const ExplainedLink &link) {
    for (const TypedPath &path : link.explanation.typed_paths) {
        std::string nodes;
        for (const igraph_integer_t id : path.nodes) {
            nodes += (nodes.empty() ? "" : " > ") + link.network.nodes[NodeId(id)];
        }
        table.add_row({link.name_of(link.pair.u), link.name_of(link.pair.v),
                       link.network.layers[link.target], path.rule, nodes, path.share});
    }
}

} // namespace linkplex::detail
