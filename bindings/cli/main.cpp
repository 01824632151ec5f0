#include "flags.hpp"
#include "runtime/igraph_calls.hpp"
#include "terminal.hpp"

#include <array>

int main(int argc, char **argv) try {
    using namespace linkplex::cli;
    const std::array subcommands{info_subcommand(),     predict_subcommand(), score_subcommand(),
                                 evaluate_subcommand(), tune_subcommand(),    report_subcommand()};
    linkplex::set_option_spelling(linkplex::Spelling::flag);
    Invocation typed;
    const Parsed parsed = parse_command_line(argc, argv, subcommands, typed);
    if (parsed.subcommand == nullptr) {
        return parsed.exit_status;
    }
    install_handlers(typed.quiet);
    const igraph_error_t code = linkplex::detail::guarded(typed.request.options.threads,
                                                          [&] { parsed.subcommand->run(typed); });
    clear_progress();
    pass_on_signal(code);
    return code == IGRAPH_SUCCESS ? 0 : 1;
} catch (const std::exception &error) {
    linkplex::cli::say("error", error.what());
    return 1;
}
