// Each option once: its name, type, default and help.
#pragma once

#include "options/request.hpp"

#include <functional>
#include <span>

namespace linkplex::detail {

struct OptionRow {
    OptionInfo info;
    std::vector<Command> commands;
    /// Parses a value into the request.
    std::function<void(const Setting &, Request &)> store;
    /// Its name in C++ and R, if that differs.
    std::string member{};
    /// The option that users give, if a binding passes that under this row's name.
    std::string stands_for{};
};

/// In the order of the help. Two commands may each have their own row for one name.
std::span<const OptionRow> option_table();

const OptionRow &option_named(std::string_view name);

Request parse_settings(Command command, const Settings &settings);

/// The word by which users choose an enumerator of an option.
template <class Enum>
std::string choice_name(std::string_view option, Enum value) {
    std::string_view words = option_named(option).info.placeholder;
    for (auto skipped = static_cast<int>(value); skipped > 0; --skipped) {
        words.remove_prefix(words.find('|') + 1);
    }
    return std::string(words.substr(0, words.find('|')));
}

} // namespace linkplex::detail
