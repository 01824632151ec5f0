#include "flags.hpp"

namespace linkplex::cli {
namespace {

void declare_predict(Flags &flags) {
    detail::CommandRequest &request = flags.typed().request;
    flags.targets();
    flags.top();
    flags.count(
        "--per-node", "K", 1, INT64_MAX,
        [&](auto k) {
            request.top = k;
            request.per_node = true;
        },
        "List the K best links of each node");
    flags.exclude("--top", "--per-node");
    flags.list(
        "--nodes", "A,...", [&](auto names) { request.nodes = std::move(names); },
        "Only links of these nodes");
    flags.choice("--candidates", detail::candidate_choices(), request.options.candidates,
                 "Pairs that the target does not link (default), or that no layer links");
    flags.scoring();
}

void run_predict(const Invocation &typed) {
    typed.write(detail::predict_command(typed.load_network(), typed.request));
}

} // namespace

Subcommand predict_subcommand() {
    return {"predict", "List the most likely missing links",
            "linkplex predict examples/data/village.csv --target calls --top 10", declare_predict,
            run_predict};
}

} // namespace linkplex::cli
