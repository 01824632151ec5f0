// Resolves the names in a request, and other steps that the commands share.
#pragma once

#include "commands/commands.hpp"
#include "commands/rules.hpp"
#include "commands/targets.hpp"
#include "options/spelling.hpp"
#include "options/table.hpp"

#include <functional>

namespace linkplex::detail {

/// Parses the settings, and puts names in place of the default methods and of "all".
Request request_of(Command command, const Settings &settings);

std::vector<std::string> default_methods(Command command);

/// Lets a stand-in serve where the default methods could only give zeros, and notes the options
/// that come to nothing.
void apply_rules(const Network &network, bool has_pairs, Request &request);

std::vector<Layer> targets_of(const Network &network, const Request &request);

/// Fails if there are several.
Layer only_target(const Network &network, const Request &request);

Problem problem_for(const Network &network, const Request &request, Layer target,
                    std::string_view method);

/// Similar nodes are the predicted links of a new layer that joins each set to itself.
inline constexpr const char *similarity_layer = "(similar)";

/// A copy with the targets as further layers, which have no links.
Network with_new_targets(const Network &network, const std::vector<std::string> &targets,
                         bool within_sets);

inline bool uses_saved_model(const Request &request) {
    return !request.model_file.empty() || !request.model_text.empty();
}

} // namespace linkplex::detail
