// The files that a request asks for.
#pragma once

#include "commands/commands.hpp"

namespace linkplex::detail {

/// Fails if an output cannot be written, or would replace another, an input or a file read so far.
void check_outputs(const Request &request, std::vector<std::string> inputs);

void write_outputs(const Request &request, const Network &network, const Answer &answer);

} // namespace linkplex::detail
