#include "flags.hpp"

namespace linkplex::cli {

Subcommand info_subcommand() {
    return {
        "info", "Count the nodes and links of each layer",
        "linkplex info examples/data/village.csv", [](Flags &flags) { flags.table_output(); },
        [](const Invocation &typed) { typed.write(detail::info_command(typed.load_network())); }};
}

} // namespace linkplex::cli
