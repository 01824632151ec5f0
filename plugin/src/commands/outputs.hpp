// The files that a request asks for.
#pragma once

#include "commands/commands.hpp"
#include "write/output_file.hpp"

namespace linkplex::detail {

/// Fails if an output cannot be written, or would replace another, an input or a file read so far.
void check_outputs(const Request &request, std::vector<std::string> inputs);

class Outputs {
public:
    /// The request must outlive them.
    explicit Outputs(const Request &request) : request_(request) {}

    /// Writes the first rows of the result, and takes them out of the table.
    void spill(Table &rows);
    /// Writes the rest of it, and all other files.
    void finish(const Network &network, const Answer &answer);

private:
    void write_result(const Answer &answer, bool is_last);

    const Request &request_;
    std::unique_ptr<Output> result_;
};

} // namespace linkplex::detail
