// Turns the settings of a call into a request, and refuses those that do not go together.
#include "options/spelling.hpp"
#include "options/table.hpp"
#include "runtime/message.hpp"

#include <algorithm>

namespace linkplex::detail {
namespace {

const OptionRow &option_of(Command command, const std::string &name) {
    std::vector<std::string> known;
    std::string asked = name;
    for (const OptionRow &row : option_table()) {
        const bool applies = std::ranges::count(row.commands, command) > 0;
        if (applies && row.info.name == name) {
            return row;
        }
        if (applies && !row.info.help.empty()) {
            known.push_back(row.info.name);
        }
        if (row.info.name == name && !row.stands_for.empty()) {
            asked = row.stands_for;
        }
    }
    fail("unknown option ", shown(asked), "; choose from ", listed(known, known.size()));
}

void check_combinations(const Request &request) {
    if (request.incoming && !request.options.per_node && !request.nodes.names &&
        request.nodes.file.empty()) {
        fail(spelled("incoming"), " is about the links into some nodes; give ", spelled("nodes"),
             " or ", spelled("per_node"));
    }
    if (request.pooled && (!request.details_file.empty() || !request.figures_folder.empty())) {
        fail("curves and figures are for one target at a time; leave out ", spelled("pooled"));
    }
    if (request.given.contains("paths") && !request.explain) {
        fail(spelled("paths"), " is part of an explanation, and so needs ", spelled("explain"));
    }
    if (request.given.contains("folds") && request.given.contains("fraction")) {
        fail("give ", spelled("folds"), " or ", spelled("fraction"), ", not both");
    }
}

} // namespace

Request parse_settings(Command command, const Settings &settings) {
    Request request{command};
    request.options.repeats = command == Command::report ? 3 : 1;
    request.options.max_hours = 2;
    for (const auto &[name, setting] : settings) {
        const OptionRow &row = option_of(command, name);
        request.given.insert(name);
        try {
            row.store(setting, request);
        } catch (const Error &error) {
            fail(spelled(name), ": ", error.what());
        }
    }
    if (settings.contains("top") && request.options.per_node) {
        fail("give ", spelled("top"), " or ", spelled("per_node"), ", not both");
    }
    if (!(request.options.max_hours >= 0)) {
        fail(spelled("max_hours"), " must be 0 or more; got ", request.options.max_hours);
    }
    if ((request.min_score || command == Command::rules || command == Command::doubt) &&
        !settings.contains("top")) {
        request.top = SIZE_MAX;
    } else if (request.incoming && !settings.contains("top") && !request.options.per_node) {
        request.options.per_node = request.top;
    }
    check_combinations(request);
    request.options.keep_ranks = command == Command::evaluate &&
                                 (!request.ranks_file.empty() || request.output_file.empty());
    if (request.options.protocol == Protocol::rolling && !settings.contains("repeats")) {
        request.options.repeats = 1;
    }
    if (!request.every.empty()) {
        request.options.protocol = request.options.protocol.value_or(Protocol::temporal);
    }
    request.read.drop_direction = settings.contains("directed") && !request.read.kind.directed;
    request.read.drop_weights = settings.contains("weighted") && !request.read.kind.weighted;
    request.methods_named = !request.methods.empty();
    request.read.threads = request.options.threads;
    return request;
}

} // namespace linkplex::detail
