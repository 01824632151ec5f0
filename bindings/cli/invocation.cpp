#include "invocation.hpp"

#include "read/read.hpp"
#include "runtime/unicode.hpp"
#include "terminal.hpp"
#include "write/output_file.hpp"

#include <unistd.h>

#include <filesystem>

namespace linkplex::cli {

using namespace detail;

namespace {

OutputFormat format_for(const std::string &path, OutputFormat otherwise) {
    const std::string name = lowercase(path);
    if (name.ends_with(".json")) {
        return OutputFormat::json;
    }
    return name.ends_with(".csv") ? OutputFormat::csv : otherwise;
}

void show_weights(const Table &weights, bool averaged) {
    std::string line;
    for (std::size_t row = 0; row < weights.row_count(); ++row) {
        const auto heading = [&](std::size_t i) {
            return concat(averaged ? "mean " : "", weights.column("method").texts[i],
                          " weights for ", weights.column("target").texts[i], ": ");
        };
        line += concat(line.empty() ? heading(row) : ", ", weights.column("layer").texts[row], " ",
                       weights.column("eta").numbers[row]);
        if (row + 1 == weights.row_count() || heading(row + 1) != heading(row)) {
            note(std::exchange(line, ""));
        }
    }
}

} // namespace

Network Invocation::load_network(Contents result) const {
    std::vector<std::string> taken = paths;
    taken.push_back(pairs_path);
    if (std::ranges::count(taken, "-") > 1) {
        fail("standard input can be read only once; name a file for the other input");
    }
    std::erase(taken, "");
    for (const auto &[path, contents] : {std::pair(output, result),
                                         {extra_output, Contents::table},
                                         {plot_output, Contents::svg}}) {
        if (path.empty()) {
            continue;
        }
        if (std::ranges::any_of(taken, [&path = path](const std::string &other) {
                return same_destination(path, other);
            })) {
            fail(printable(path),
                 " is also an input or another output; choose another name for the result");
        }
        if (lowercase(path).ends_with(".tsv") && !format) {
            fail("cannot write the kind of file that ", shown(path),
                 " names; choose a name that ends in .csv or .json");
        }
        check_writable(path, contents);
        taken.push_back(path);
    }
    Network network = read_network(paths, read);
    for (const std::string &path : {output, extra_output, plot_output}) {
        check_not_read(path);
    }
    return network;
}

WriteOptions Invocation::write_options() const {
    return {format.value_or(format_for(output, OutputFormat::table)), raw,
            output == "-" && isatty(STDOUT_FILENO) != 0};
}

void Invocation::write(const Answer &answer) const {
    show_weights(answer.weights, repeats > 1 && request.eta.empty());
    clear_progress();
    write_output(output, format_table(answer.table, write_options()));
}

void Invocation::write_extra(const Answer &answer) const {
    if (!extra_output.empty()) {
        write_output(
            extra_output,
            format_table(answer.extra, {format_for(extra_output, OutputFormat::csv), raw,
                                        extra_output == "-" && isatty(STDOUT_FILENO) != 0}));
    }
}

} // namespace linkplex::cli
