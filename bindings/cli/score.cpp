#include "flags.hpp"

namespace linkplex::cli {
namespace {

void declare_score(Flags &flags) {
    flags.targets();
    flags.text("--pairs", "FILE", flags.typed().pairs_path, "The pairs to score, one on each row");
    flags.require("--pairs");
    flags.pair_columns();
    flags.scoring();
}

void run_score(const Invocation &typed) {
    const Network network = typed.load_network();
    const auto pairs = read_pair_list(detail::Text::load(typed.pairs_path, typed.read.encoding),
                                      typed.pair_columns);
    typed.write(detail::score_command(network, typed.request, pairs));
}

} // namespace

Subcommand score_subcommand() {
    return {
        "score", "Score given pairs",
        "linkplex score examples/data/village.csv --target calls --pairs examples/data/later.csv",
        declare_score, run_score};
}

} // namespace linkplex::cli
