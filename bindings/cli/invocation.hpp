// What was typed, and the steps that every subcommand takes with it.
#pragma once

#include "command/commands.hpp"
#include "write/output_file.hpp"

#include <linkplex/io.hpp>

namespace linkplex::cli {

using detail::Answer;
using detail::Network;

struct Invocation {
    /// As a shell would take it.
    std::string command_line;
    std::vector<std::string> paths;
    ReadOptions read;
    detail::CommandRequest request;
    /// Its default depends on the subcommand.
    std::optional<igraph_integer_t> repeats;
    std::string pairs_path;
    std::vector<std::string> pair_columns;
    std::string output = "-";
    /// --curves or --surface.
    std::string extra_output;
    std::string plot_output;
    std::optional<detail::OutputFormat> format;
    bool raw = false;
    bool quiet = false;

    /// First checks that the results can be written, and would overwrite no input.
    [[nodiscard]] Network load_network(detail::Contents result = detail::Contents::table) const;

    /// The chosen format; else what the file's name asks for; else an aligned table.
    [[nodiscard]] detail::WriteOptions write_options() const;
    void write(const Answer &answer) const;
    void write_extra(const Answer &answer) const;
};

} // namespace linkplex::cli
