#include "flags.hpp"
#include "terminal.hpp"
#include "write/output_file.hpp"
#include "write/report/triangles.hpp"

namespace linkplex::cli {
namespace {

void declare_tune(Flags &flags) {
    flags.targets();
    flags.method("--method", "maa for its weights (default), or learned for its coefficients");
    flags.text("--surface", "FILE", flags.typed().extra_output,
               "Write the AUC and Precision of all weights tried");
    flags.text("--plot", "FILE.svg", flags.typed().plot_output,
               "Draw AUC and Precision over the weights of the three most useful layers");
    flags.tuning();
    flags.table_output();
}

/// Target by source layer.
std::string matrices(const detail::Table &table) {
    std::string text = "Weights (rows: target layer; columns: source layer)\n";
    text += format_table(table.pivot("target", "layer", "eta"), {});
    text += table.column("tuned_on").texts.at(0) == "test"
                ? "\nLoss in AUC on the test links (optimistic)"
                : "\nLoss in validation AUC";
    return text + " when the source layer is left out\n" +
           format_table(table.pivot("target", "layer", "auc_loss"), {});
}

void run_tune(const Invocation &typed) {
    detail::CommandRequest request = typed.request;
    request.with_extra = !typed.extra_output.empty();
    request.with_faces = !typed.plot_output.empty();
    const Network network = typed.load_network();
    const Answer answer = detail::tune_command(network, request);
    if (request.with_faces) {
        detail::write_output(typed.plot_output,
                             draw_faces(answer.faces, network.layers).source() + '\n');
    }
    typed.write_extra(answer);
    const bool weights = request.methods != std::vector<std::string>{"learned"};
    if (weights && request.targets.size() != 1 &&
        typed.write_options().format == detail::OutputFormat::table) {
        clear_progress();
        detail::write_output(typed.output, matrices(answer.table));
    } else {
        typed.write(answer);
    }
}

} // namespace

Subcommand tune_subcommand() {
    return {"tune", "Find which layers help to predict which",
            "linkplex tune examples/data/village.csv", declare_tune, run_tune};
}

} // namespace linkplex::cli
