#include "flags.hpp"
#include "terminal.hpp"
#include "write/output_file.hpp"

namespace linkplex::cli {
namespace {

void declare_report(Flags &flags) {
    flags.targets();
    flags.method("--methods,--method",
                 "The methods to compare (default: maa,aa,cn,jc,pa,katz,learned)");
    flags.repeats("Average over N splits (default: 3)");
    flags.top();
    flags.weights();
    flags.tuning();
}

void run_report(const Invocation &typed) {
    detail::CommandRequest request = typed.request;
    request.options.repeats = typed.repeats.value_or(3);
    const std::string page = detail::report_command(typed.load_network(detail::Contents::html),
                                                    request, typed.command_line);
    clear_progress();
    detail::write_output(typed.output, page);
}

} // namespace

Subcommand report_subcommand() {
    return {"report", "Write one HTML page with all results and their pictures",
            "linkplex report examples/data/village.csv -o report.html", declare_report, run_report};
}

} // namespace linkplex::cli
