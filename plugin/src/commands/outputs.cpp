#include "commands/outputs.hpp"

#include "commands/weight_tables.hpp"
#include "write/output_file.hpp"
#include "write/report/triangles.hpp"
#include "write/table_text.hpp"

#include <unistd.h>

#include <algorithm>
#include <utility>

namespace linkplex::detail {
namespace {

WriteOptions write_options(const Request &request, const std::string &path,
                           std::optional<OutputFormat> chosen, OutputFormat otherwise) {
    using enum OutputFormat;
    for (const auto &[ending, format] : {std::pair(".csv", csv), {".json", json}, {".tsv", tsv}}) {
        otherwise = lowercase(path).ends_with(ending) ? format : otherwise;
    }
    return {chosen.value_or(otherwise), request.raw, path == "-" && isatty(STDOUT_FILENO) != 0};
}

/// Target by source layer.
std::string weight_matrices(const Table &table) {
    std::string text = "Weights (rows: target layer; columns: source layer)\n";
    text += format_table(table.pivot("target", "layer", "eta"), {});
    text += table.column("tuned_on").texts.at(0) == "test"
                ? "\nLoss in AUC on the test links (optimistic)"
                : "\nLoss in validation AUC";
    return text + " when the source layer is left out\n" +
           format_table(table.pivot("target", "layer", "auc_loss"), {});
}

} // namespace

void check_outputs(const Request &request, std::vector<std::string> inputs) {
    inputs.insert(inputs.end(),
                  {request.pairs_file, request.model_file, request.read.kind.node_types});
    inputs.insert(inputs.end(), request.known_files.begin(), request.known_files.end());
    if (std::ranges::count(inputs, "-") > 1) {
        fail("standard input can be read only once; name a file for the other input");
    }
    std::erase(inputs, "");
    const Contents result =
        request.command == Command::report
            ? Contents::html
            : (request.command == Command::fit ? Contents::json : Contents::table);
    for (const auto &[path, contents] : {std::pair(request.output_file, result),
                                         {request.details_file, Contents::table},
                                         {request.plot_file, Contents::svg}}) {
        if (path.empty()) {
            continue;
        }
        if (std::ranges::any_of(inputs, [&path = path](const std::string &other) {
                return same_destination(path, other);
            })) {
            fail(printable(path),
                 " is also an input or another output; choose another name for the result");
        }
        check_not_read(path);
        check_writable(path, contents);
        inputs.push_back(path);
    }
}

void write_outputs(const Request &request, const Network &network, const Answer &answer) {
    if (!request.plot_file.empty()) {
        write_output(request.plot_file,
                     draw_weight_grids(answer.grids, network.layers).source() + '\n');
    }
    if (!request.details_file.empty()) {
        write_output(request.details_file,
                     format_table(answer.details, write_options(request, request.details_file, {},
                                                                OutputFormat::csv)));
    }
    if (request.output_file.empty()) {
        return;
    }
    note_weights(answer.weights, request.options.repeats > 1 && !request.eta);
    const WriteOptions options =
        write_options(request, request.output_file, request.format, OutputFormat::table);
    const bool has_weights = std::ranges::count(answer.table.columns, "eta", &Column::name) > 0;
    if (!answer.page.empty()) {
        write_output(request.output_file, answer.page);
    } else if (has_weights && request.targets.size() != 1 &&
               options.format == OutputFormat::table) {
        write_output(request.output_file, weight_matrices(answer.table));
    } else {
        write_output(request.output_file, format_table(answer.table, options));
    }
}

} // namespace linkplex::detail
