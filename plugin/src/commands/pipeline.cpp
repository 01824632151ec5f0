// split and features, which serve a model of the user's own.
#include "commands/pair_rows.hpp"
#include "commands/requests.hpp"
#include "evaluate/exported_splits.hpp"
#include "methods/learned/export.hpp"
#include "network/changes.hpp"
#include "read/pair_resolver.hpp"
#include "read/text/times.hpp"

namespace linkplex::detail {
namespace {

/// Its rows have what the network's own have: weights, times, and labels for what is no link.
class TrainingRows {
public:
    explicit TrainingRows(const Network &network) : network_(network) {}

    void add(const Problem &trained, double fold) {
        const Snapshot &links = trained.training();
        Network rest = network_;
        rest.snapshot = links;
        const LinkTable table = table_of(rest);
        for (Layer layer = 0; layer < links.layer_count(); ++layer) {
            const LayerRows &own = table.rows[layer];
            for (std::size_t row = 0; row < own.ends.size(); ++row) {
                // A network keeps the rows of its hidden links.
                const auto arc = links.find_arc(links.nodes_of(own.ends[row]));
                const LinkValues values = own.values(row);
                if (values.kind == RowKind::link
                        ? arc && links.has_arm(*arc, links.arms().out(layer))
                        : values.kind != RowKind::unknown_row) {
                    rows_.add({fold}, own.ends[row], cells_of(layer, values));
                }
            }
        }
    }
    Table finish() && { return std::move(rows_).finish(); }

private:
    [[nodiscard]] std::vector<Column> columns() const {
        using enum Column::Kind;
        std::vector<Column> all{{"layer", text}};
        all.resize(all.size() + (shape_.weighted ? 1 : 0), {"weight", real});
        all.resize(all.size() + (shape_.history.empty() ? 0 : 1),
                   {"time", network_.dated ? text : real});
        all.resize(all.size() + (has_labels_ ? 1 : 0), {"label", count});
        return all;
    }

    [[nodiscard]] std::vector<Cell> cells_of(Layer layer, const LinkValues &values) const {
        std::vector<Cell> cells{network_.layers[layer]};
        if (shape_.weighted) {
            cells.emplace_back(values.weight);
        }
        if (!shape_.history.empty()) {
            cells.push_back(network_.dated
                                ? Cell(std::isnan(values.time) ? "" : time_text(values.time, true))
                                : Cell(values.time));
        }
        if (has_labels_) {
            cells.emplace_back(values.kind == RowKind::unknown
                                   ? NAN
                                   : static_cast<double>(values.kind == RowKind::link));
        }
        return cells;
    }

    const Network &network_;
    const Shape &shape_ = network_.snapshot.shape();
    bool has_labels_ = std::ranges::any_of(shape_.gaps, [](const Gaps &own) {
        return own.non_links.size() + own.unknown_pairs.size() > 0;
    });
    PairRows rows_{network_, {{"fold", Column::Kind::count}}, columns()};
};

void add_respondents(const Problem &trained, double fold, Table &respondents) {
    const Network &network = trained.network;
    for (NodeId id(0); !trained.gaps().unknown_rows.empty() && id < network.nodes.size(); ++id) {
        if (!trained.gaps().row_is_unknown(id)) {
            respondents.add_row({fold, network.snapshot.shape().has_groups()
                                           ? network.nodes.ids()[id]
                                           : network.nodes[id]});
        }
    }
}

} // namespace

Answer split_command(const Network &network, const Request &request,
                     const std::function<void(Network)> &keep) {
    using enum Column::Kind;
    const Problem problem =
        problem_for(network, request, only_target(network, request), request.methods[0]);
    const bool is_labelled = request.options.negatives != TestNegatives::all;
    TrainingRows training(network);
    PairRows tests(network, {{"fold", count}}, {{"layer", text}, {"label", count}});
    Answer answer{.splits = {{{"fold", count}, {"node", text}}}};
    double fold = 0;
    for_each_exported_split(problem, [&](const Problem &trained, const LabelledPairs &test) {
        training.add(trained, ++fold);
        for (const auto &[pairs, label] : {std::pair(&test.links, 1.0), {&test.non_links, 0.0}}) {
            for (const Pair pair : *pairs) {
                tests.add({fold}, trained.training().ids_of(pair),
                          {network.layers[problem.target], label});
            }
        }
        add_respondents(trained, fold, answer.splits);
        if (request.output_file.empty()) {
            keep(training_network(trained));
        }
    });
    answer.table = std::move(training).finish();
    answer.details = std::move(tests).finish();
    answer.details.remove_column(is_labelled ? "" : "label");
    return answer;
}

Answer features_command(const Network &network, const Request &request, const PairList *pairs) {
    using enum Column::Kind;
    if (request.examples == (pairs != nullptr)) {
        fail("give either ", spelled("pairs"), " or ", spelled("examples"));
    }
    const Layer target = only_target(network, request);
    const Problem problem = problem_for(network, request, target, request.methods[0]);
    const PairResolver resolver(network);
    FeatureTable features =
        pairs == nullptr
            ? examples_of(problem)
            : features_of(problem,
                          resolver.all_at(*pairs, resolver.rows_by_target(*pairs, {target})[target],
                                          target, request.skip_unknown));
    PairRows rows(network, {},
                  request.examples
                      ? std::vector<Column>{{"label", count}, {"weight", real}, {"fold", count}}
                      : std::vector<Column>());
    for (const FeatureTable::Row &row : features.rows) {
        rows.add({}, row.pair,
                 request.examples
                     ? std::vector<Cell>{row.is_link ? 1.0 : 0.0, row.weight, row.fold + 1.0}
                     : std::vector<Cell>());
    }
    Table table = std::move(rows).finish();
    const std::vector<std::string> names = column_names(features);
    for (std::size_t i = 0; i < names.size(); ++i) {
        std::vector<double> &numbers = table.columns.emplace_back(Column{names[i], real}).numbers;
        std::ranges::transform(features.values, std::back_inserter(numbers),
                               [i](const std::vector<float> &row) { return row[i]; });
    }
    return {std::move(table)};
}

} // namespace linkplex::detail
