#include "commands/outputs.hpp"

#include "commands/evaluation_tables.hpp"
#include "commands/pair_rows.hpp"
#include "commands/weight_tables.hpp"
#include "options/spelling.hpp"
#include "platform/paths.hpp"
#include "system/system.hpp"
#include "write/output_file.hpp"
#include "write/report/triangles.hpp"
#include "write/table_text.hpp"

#include <algorithm>
#include <filesystem>
#include <numeric>
#include <utility>

namespace linkplex::detail {
namespace {

WriteOptions write_options(const Request &request, const std::string &path,
                           std::optional<OutputFormat> chosen, OutputFormat otherwise) {
    using enum OutputFormat;
    for (const auto &[ending, format] : {std::pair(".csv", csv), {".json", json}, {".tsv", tsv}}) {
        otherwise = lowercase(path).ends_with(ending) ? format : otherwise;
    }
    return {chosen.value_or(otherwise), request.raw, path == "-" && output_is_terminal()};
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

void check_free(const std::string &path, std::span<const std::string> taken) {
    if (std::ranges::any_of(taken, [&](const std::string &other) {
            return !other.empty() && same_destination(path, other);
        })) {
        fail(printable(path),
             " is also an input or another output; choose another name for the result");
    }
    check_not_read(path);
}

/// It may be made.
void check_folder(const std::string &folder, const char *option, const char *file,
                  Contents contents) {
    std::error_code ignored;
    if (std::filesystem::is_directory(as_path(folder), ignored)) {
        check_writable(folder + '/' + file, contents);
    } else if (folder == "-" || std::filesystem::exists(as_path(folder), ignored)) {
        fail(folder == "-" ? "standard output" : printable(folder), " is no folder; give ",
             spelled(option), " the name of one");
    } else {
        check_writable(folder.substr(0, folder.find_last_not_of('/') + 1), contents);
    }
}

void make_folder(const std::string &folder) {
    std::error_code error;
    if (std::filesystem::create_directory(as_path(folder), error); error) {
        fail("cannot make the folder ", printable(folder), ": ", error.message());
    }
}

/// One split goes into the folder itself, and several each into a folder there.
void write_splits(const Request &request, const Network &network, const Answer &answer) {
    const auto count = static_cast<std::size_t>(answer.details.column("fold").numbers.back());
    const auto for_each_file = [&](auto visit) {
        for (std::size_t fold = 1; fold <= count; ++fold) {
            const std::string folder =
                request.output_file + (count == 1 ? "" : concat("/fold", fold));
            for (const auto &[name, table] : {std::pair("/train.csv", &answer.table),
                                              {"/test.csv", &answer.details},
                                              {"/respondents.csv", &answer.splits}}) {
                if (table->row_count() > 0) {
                    visit(folder, folder + name, *table, static_cast<double>(fold));
                }
            }
        }
    };
    for_each_file([&](const std::string &, const std::string &path, const Table &, double) {
        check_free(path, network.files);
    });
    make_folder(request.output_file);
    for_each_file(
        [&](const std::string &folder, const std::string &path, const Table &table, double fold) {
            const std::vector<double> &folds = table.column("fold").numbers;
            const auto [first, end] = std::equal_range(folds.begin(), folds.end(), fold);
            std::vector<std::size_t> rows(static_cast<std::size_t>(end - first));
            std::iota(rows.begin(), rows.end(), static_cast<std::size_t>(first - folds.begin()));
            Table own = rows_of(table, rows);
            own.remove_column("fold");
            make_folder(folder);
            write_output(path, format_table(own, {OutputFormat::csv, request.raw}));
        });
}

void check_figures_folder(const Request &request) {
    const std::string &folder = request.figures_folder;
    if ((request.command == Command::predict || request.command == Command::score) &&
        !request.explain) {
        fail(spelled("figures"), " draws the reasons for links, and so needs ", spelled("explain"));
    }
    check_folder(folder, "figures", "figure.svg", Contents::svg);
}

void write_figures(const Request &request, const Network &network,
                   std::span<const Picture> pictures) {
    const auto path_of = [&](const Picture &picture) {
        return request.figures_folder + '/' + picture.name + ".svg";
    };
    if (pictures.empty()) {
        note("this result has no figures to save");
        return;
    }
    make_folder(request.figures_folder);
    std::vector<std::string> taken = network.files;
    taken.insert(taken.end(), {request.output_file, request.details_file, request.ranks_file,
                               request.plot_file});
    for (const Picture &picture : pictures) {
        check_free(path_of(picture), taken);
    }
    for (const Picture &picture : pictures) {
        write_output(path_of(picture), picture.svg + '\n');
    }
}

/// On a terminal a sentence stands for the causes of a score. Programs get their columns too.
Table with_causes_shown(Table links) {
    for (Column &column : links.columns) {
        column.detail = false;
    }
    return links;
}

std::string result_text(const Request &request, const Answer &answer, const WriteOptions &options) {
    if (!answer.page.empty()) {
        return answer.page;
    }
    const bool aligned = options.format == OutputFormat::table;
    const bool has_weights = std::ranges::count(answer.table.columns, "eta", &Column::name) > 0;
    if (aligned && has_weights && request.targets.size() != 1) {
        return weight_matrices(answer.table);
    }
    if (aligned && options.for_terminal && request.command == Command::evaluate) {
        return format_table(narrowed_evaluation(answer.table, terminal_width().value_or(80)),
                            options);
    }
    if (request.explain && !options.for_terminal) {
        return format_table(with_causes_shown(answer.table), options);
    }
    return format_table(answer.table, options);
}

} // namespace

void check_outputs(const Request &request, std::vector<std::string> inputs) {
    inputs.insert(inputs.end(), {request.model_file, request.read.kind.node_types,
                                 request.read.respondents, request.read.non_links});
    std::ranges::copy(request.side_files(), std::back_inserter(inputs));
    if (std::ranges::count(inputs, "-") > 1) {
        fail("standard input can be read only once; name a file for the other input");
    }
    if (!request.figures_folder.empty()) {
        check_figures_folder(request);
    }
    if (request.command == Command::split && !request.output_file.empty()) {
        check_folder(request.output_file, "output", "train.csv", Contents::table);
        return;
    }
    const Contents result =
        request.command == Command::report
            ? Contents::html
            : (request.command == Command::fit || request.describe ? Contents::json
                                                                   : Contents::table);
    for (const auto &[path, contents] : {std::pair(request.output_file, result),
                                         {request.details_file, Contents::table},
                                         {request.ranks_file, Contents::table},
                                         {request.plot_file, Contents::svg}}) {
        if (path.empty()) {
            continue;
        }
        check_free(path, inputs);
        check_writable(path, contents);
        inputs.push_back(path);
    }
}

void Outputs::write_result(const Answer &answer, bool is_last) {
    WriteOptions options =
        write_options(request_, request_.output_file, request_.format, OutputFormat::table);
    options.rows_came_before = result_ != nullptr;
    options.rows_come_after = !is_last;
    const std::string text = result_text(request_, answer, options);
    if (!result_) {
        result_ = open_output(request_.output_file);
    }
    result_->write(text);
}

void Outputs::spill(Table &rows) {
    Answer piece{rows.without_rows()};
    std::swap(piece.table, rows);
    write_result(piece, false);
}

void Outputs::finish(const Network &network, const Answer &answer) {
    const Request &request = request_;
    if (!request.figures_folder.empty()) {
        write_figures(request, network, answer.pictures);
    }
    if (!request.plot_file.empty()) {
        write_output(request.plot_file,
                     draw_weight_grids(answer.grids, network.layers).source() + '\n');
    }
    for (const auto &[path, table] :
         {std::pair(request.details_file, &answer.details), {request.ranks_file, &answer.ranks}}) {
        if (!path.empty()) {
            write_output(path,
                         format_table(*table, write_options(request, path, {}, OutputFormat::csv)));
        }
    }
    if (request.output_file.empty()) {
        return;
    }
    if (request.command == Command::split) {
        write_splits(request, network, answer);
        return;
    }
    note_weights(answer.weights, request.options.repeats > 1 && !request.eta);
    write_result(answer, true);
    result_->finish();
}

} // namespace linkplex::detail
