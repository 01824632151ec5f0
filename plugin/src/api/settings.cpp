#include "api/arguments.hpp"
#include "commands/requests.hpp"
#include "commands/rules.hpp"
#include "options/table.hpp"
#include "read/formats/formats.hpp"

namespace linkplex {

using namespace detail;

namespace {

/// The option table knows neither the methods nor the formats.
std::string choices_of(const std::string &option, Command command) {
    if (option.starts_with("method")) {
        return concat(". One of ", listed(method_names()),
                      " (default: ", listed(default_methods(command)), ")");
    }
    return option == "input_format" ? ". One of " + listed(input_format_names()) : "";
}

/// Whoever checks the settings of `info` to get the options for reading has no use for the others.
void note_all_but_input(const Request &request) {
    for (const std::string &name : request.given) {
        note_if_idle(request.command == Command::info && name != "threads" &&
                         option_named(name).info.group != OptionInfo::Group::input &&
                         option_named(name).stands_for.empty(),
                     name, "it does not say how to read a network");
    }
}

} // namespace

igraph_error_t list_options(Command command, std::vector<OptionInfo> *res) {
    return guarded(1, [&] {
        required(res, "res").clear();
        for (const OptionRow &row : option_table()) {
            if (std::ranges::count(row.commands, command) > 0 && !row.info.help.empty()) {
                res->emplace_back(row.info).help += choices_of(row.info.name, command);
            }
        }
    });
}

igraph_error_t list_methods(std::vector<MethodInfo> *res) {
    return guarded(1, [&] {
        required(res, "res").clear();
        for (const std::string &name : method_names()) {
            res->push_back({name, entry_of(method_named(name)).title});
        }
    });
}

igraph_error_t check_settings(Command command, const Settings &settings, ReadOptions *res) {
    return guarded(1, [&] {
        const Request request = request_of(command, settings);
        const std::vector<std::string> formats = input_format_names();
        if (!request.read.format.empty() &&
            std::ranges::count(formats, lowercase(request.read.format)) == 0) {
            fail("unknown input format ", shown(request.read.format), "; choose from ",
                 listed(formats));
        }
        if (res != nullptr) {
            note_all_but_input(request);
            *res = request.read;
        }
    });
}

} // namespace linkplex
