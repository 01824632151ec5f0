// Declares a subcommand's flags. CLI11 is slow to compile, so only flags.cpp includes it.
#pragma once

#include "command/choices.hpp"
#include "invocation.hpp"

#include <functional>

namespace CLI { // NOLINT(readability-identifier-naming)
class App;
} // namespace CLI

namespace linkplex::cli {

class Flags {
public:
    Flags(CLI::App &app, Invocation &typed) : app_(app), typed_(typed) {}

    [[nodiscard]] Invocation &typed() const { return typed_; }

    void text(const char *name, const char *kind, std::string &value, const char *help);
    /// Comma-separated, and may be repeated. Double quotes keep a comma in a name.
    void list(const char *name, const char *kind,
              const std::function<void(std::vector<std::string>)> &set, const char *help);
    void list(const char *name, const char *kind, std::vector<std::string> &values,
              const char *help);
    void toggle(const char *name, bool &value, const char *help);
    void count(const char *name, const char *kind, std::uint64_t least, std::uint64_t most,
               const std::function<void(std::uint64_t)> &set, const char *help);
    void real(const char *name, const char *kind, const std::function<void(double)> &set,
              const char *help);
    void choice(const char *name, const std::vector<std::string> &words,
                const std::function<void(const std::string &)> &set, const char *help);
    template <class Enum, class Value>
    void choice(const char *name, const detail::Choices<Enum> &choices, Value &value,
                const char *help) {
        choice(
            name, choices.names,
            [choices, &value](const std::string &word) { value = choices.parse(word); }, help);
    }
    void require(const char *name);
    void exclude(const char *name, const char *other);
    void need(const char *name, const char *other);

    // The groups that several subcommands share.
    void targets();
    void method(const char *name, const char *help);
    void top();
    void scoring();
    void weights();
    void tuning();
    void repeats(const char *help);
    void pair_columns();
    void table_output();

private:
    CLI::App &app_;
    Invocation &typed_;
};

struct Subcommand {
    const char *name;
    const char *summary;
    const char *example;
    void (*declare)(Flags &);
    void (*run)(const Invocation &);
};

Subcommand info_subcommand();
Subcommand predict_subcommand();
Subcommand score_subcommand();
Subcommand evaluate_subcommand();
Subcommand tune_subcommand();
Subcommand report_subcommand();

struct Parsed {
    /// Null after help, the version or bad usage.
    const Subcommand *subcommand;
    int exit_status;
};

Parsed parse_command_line(int argc, char **argv, std::span<const Subcommand> subcommands,
                          Invocation &typed);

} // namespace linkplex::cli
