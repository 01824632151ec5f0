#include "commands/weight_tables.hpp"

#include "options/spelling.hpp"
#include "runtime/unicode.hpp"

namespace linkplex::detail {
namespace {

/// The weights of the arms at one end, as the option takes them.
std::string arm_weights_in(const Table &weights, const std::string &option, std::size_t begin,
                           std::size_t end) {
    std::string text;
    for (std::size_t row = begin; row < end; ++row) {
        for (const char *arm : {"_out", "_in"}) {
            if (const double weight = weights.column(option + arm).numbers[row];
                !std::isnan(weight)) {
                text += concat(text.empty() ? "" : ",", weight);
            }
        }
    }
    return text.empty() ? "" : "; " + spelled(option, text);
}

} // namespace

Table with_arm_columns(Table table, const Arms &arms) {
    if (arms.any_directed()) {
        for (const char *name :
             {"eta_source_out", "eta_source_in", "eta_target_out", "eta_target_in"}) {
            table.columns.push_back({name, Column::Kind::real});
        }
    }
    return table;
}

std::vector<Cell> with_arm_cells(std::vector<Cell> cells, const Arms &arms, Layer layer,
                                 const WeightTrial &weights) {
    for (const std::vector<double> *own : {&weights.eta_source, &weights.eta_target}) {
        if (arms.any_directed()) {
            cells.emplace_back(own->empty() ? NAN : (*own)[arms.out(layer)]);
            cells.emplace_back(own->empty() || !arms.directed(layer) ? NAN
                                                                     : (*own)[arms.in(layer)]);
        }
    }
    return cells;
}

Table weights_table(const Network &network) {
    using enum Column::Kind;
    return with_arm_columns({{{"target", text}, {"method", text}, {"layer", text}, {"eta", real}}},
                            network.snapshot.arms());
}

void add_weights(Table &table, const Problem &problem, const WeightTrial &weights) {
    const Names &layers = problem.network.layers;
    for (Layer layer = 0; !weights.eta.empty() && layer < problem.training().layer_count();
         ++layer) {
        table.add_row(with_arm_cells({layers[problem.target], name_of(problem.options.method),
                                      layers[layer], weights.eta[layer]},
                                     problem.training().arms(), layer, weights));
    }
}

void note_weights(const Table &weights, bool averaged) {
    const auto heading = [&](std::size_t row) {
        return concat(averaged ? "mean " : "", weights.column("method").texts[row], " weights for ",
                      weights.column("target").texts[row], ": ");
    };
    for (std::size_t begin = 0, end = 0; begin < weights.row_count(); begin = end) {
        std::string line = heading(begin);
        for (; end < weights.row_count() && heading(end) == heading(begin); ++end) {
            line += concat(end == begin ? "" : ", ", weights.column("layer").texts[end], " ",
                           weights.column("eta").numbers[end]);
        }
        if (weights.columns.back().name != "eta") {
            line += arm_weights_in(weights, "eta_source", begin, end) +
                    arm_weights_in(weights, "eta_target", begin, end);
        }
        note(printable(line));
    }
}

} // namespace linkplex::detail
