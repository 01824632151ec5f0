#include "flags.hpp"

#include "read/read.hpp"

namespace linkplex::cli {
namespace {

void declare_evaluate(Flags &flags) {
    Invocation &typed = flags.typed();
    flags.targets();
    flags.method(
        "--methods,--method",
        "The methods to compare (default: maa,aa,cn,jc,pa,katz); also mkatz, learned, aa:LAYER");
    flags.repeats("Average over N splits (default: 1)");
    flags.text("--test", "FILE", typed.pairs_path,
               "Test on these links, with non-links labelled 0 or without");
    flags.toggle("--drop-known", typed.request.options.drop_known,
                 "Leave out test links that the target already has (default without labels)");
    flags.toggle("--keep-known", typed.request.options.keep_known,
                 "Count them as hits (default with labels)");
    flags.need("--keep-known", "--test");
    flags.exclude("--keep-known", "--drop-known");
    flags.need("--drop-known", "--test");
    flags.pair_columns();
    flags.text("--curves", "FILE", typed.extra_output,
               "Write the ROC and precision-recall curves of the first split");
    flags.weights();
    flags.tuning();
    flags.table_output();
}

void run_evaluate(const Invocation &typed) {
    const Network network = typed.load_network();
    const auto test = typed.pairs_path.empty()
                          ? std::nullopt
                          : std::optional(detail::read_test_links(
                                typed.pairs_path, typed.pair_columns, typed.read.encoding));
    detail::CommandRequest request = typed.request;
    request.options.repeats = typed.repeats.value_or(1);
    request.with_extra = !typed.extra_output.empty();
    const Answer answer = detail::evaluate_command(network, request, test ? &*test : nullptr);
    typed.write_extra(answer);
    typed.write(answer);
}

} // namespace

Subcommand evaluate_subcommand() {
    return {"evaluate", "Measure how well each method finds hidden links",
            "linkplex evaluate examples/data/village.csv --target calls --methods maa,aa,learned "
            "--repeats 5",
            declare_evaluate, run_evaluate};
}

} // namespace linkplex::cli
