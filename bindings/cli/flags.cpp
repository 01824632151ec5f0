#include "flags.hpp"

#include "read/read.hpp"
#include "terminal.hpp"

#include <CLI/CLI.hpp>

#include <charconv>

namespace linkplex::cli {

using namespace detail;

namespace {

std::vector<std::string> split_at_commas(const std::vector<std::string> &arguments) {
    std::vector<std::string> items;
    for (const std::string &argument : arguments) {
        items.emplace_back();
        bool in_quotes = false;
        for (std::size_t i = 0; i < argument.size(); ++i) {
            const bool quote = argument[i] == '"' && (in_quotes || items.back().empty());
            if (quote && in_quotes && argument[i + 1] == '"') {
                items.back() += argument[++i];
            } else if (quote) {
                in_quotes = !in_quotes;
            } else if (argument[i] == ',' && !in_quotes) {
                items.emplace_back();
            } else if (argument[i] != ' ' || in_quotes || !items.back().empty()) {
                items.back() += argument[i];
            }
        }
    }
    return items;
}

template <class Number>
std::optional<Number> parse_number(const std::string &word) {
    Number value{};
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
    return error == std::errc() && end == word.data() + word.size() ? std::optional(value)
                                                                    : std::nullopt;
}

void declare_shared(CLI::App &app, Flags &flags) {
    Invocation &typed = flags.typed();
    app.add_option("NETWORK", typed.paths,
                   "A file, a folder, one file for each layer, or - for standard input")
        ->required()
        ->type_name("");
    flags.list("--layers", "L,...", typed.read.layers, "Use only these layers, in this order");
    flags.choice(
        "--input-format", input_format_names(), [&](const auto &word) { typed.read.format = word; },
        "The format of the network (default: detected)");
    flags.list("--columns", "C,...", typed.read.columns,
               "The role of each column (layer, source, target, weight, -), or the headers of the "
               "layer, source and target columns");
    flags.text("--layer-attribute", "NAME", typed.read.layer_attribute,
               "The edge attribute that names the layer in GraphML or GML");
    flags.text("--encoding", "NAME", typed.read.encoding,
               "The encoding of the input files (default: detected)");
    flags.text("-o,--output", "FILE", typed.output,
               "Write the result here instead of standard output");
    flags.count(
        "--threads", "N", 0, 1024,
        [&](auto n) { typed.request.options.threads = static_cast<int>(n); },
        "The number of threads (default: all cores)");
    flags.toggle("-q,--quiet", typed.quiet, "Print no notes and no progress");
}

} // namespace

void Flags::text(const char *name, const char *kind, std::string &value, const char *help) {
    app_.add_option(name, value, help)->type_name(kind)->check([](const std::string &word) {
        return word.empty() ? "the value is empty" : "";
    });
}

void Flags::list(const char *name, const char *kind,
                 const std::function<void(std::vector<std::string>)> &set, const char *help) {
    const auto store = [set](const CLI::results_t &arguments) {
        set(split_at_commas(arguments));
        return true;
    };
    app_.add_option(name, store, help)
        ->type_name(kind)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
}

void Flags::list(const char *name, const char *kind, std::vector<std::string> &values,
                 const char *help) {
    list(
        name, kind, [&values](std::vector<std::string> items) { values = std::move(items); }, help);
}

void Flags::toggle(const char *name, bool &value, const char *help) {
    app_.add_flag(name, value, help);
}

void Flags::count(const char *name, const char *kind, std::uint64_t least, std::uint64_t most,
                  const std::function<void(std::uint64_t)> &set, const char *help) {
    const auto store = [=](const std::string &word) {
        const auto value = parse_number<std::uint64_t>(word);
        if (!value || *value < least || *value > most) {
            throw CLI::ValidationError(name, concat("expected a whole number from ", least, " to ",
                                                    most, ", got ", shown(word)));
        }
        set(*value);
    };
    app_.add_option_function<std::string>(name, store, help)->type_name(kind);
}

void Flags::real(const char *name, const char *kind, const std::function<void(double)> &set,
                 const char *help) {
    const auto store = [=](const std::string &word) {
        const auto value = parse_number<double>(word);
        if (!value) {
            throw CLI::ValidationError(name, "expected a number, got " + shown(word));
        }
        set(*value);
    };
    app_.add_option_function<std::string>(name, store, help)->type_name(kind);
}

void Flags::choice(const char *name, const std::vector<std::string> &words,
                   const std::function<void(const std::string &)> &set, const char *help) {
    const auto store = [=](const std::string &word) {
        if (std::ranges::count(words, word) == 0) {
            throw CLI::ValidationError(
                name, concat("got ", shown(word), "; choose from ", listed(words)));
        }
        set(word);
    };
    app_.add_option_function<std::string>(name, store, help)
        ->type_name(CLI::detail::join(words, "|"));
}

void Flags::require(const char *name) {
    app_.get_option(name)->required();
}

void Flags::exclude(const char *name, const char *other) {
    app_.get_option(name)->excludes(other);
}

void Flags::need(const char *name, const char *other) {
    app_.get_option(name)->needs(other);
}

void Flags::targets() {
    list("--target", "L,...", typed_.request.targets,
         "The layer to predict (default: each in turn)");
}

void Flags::method(const char *name, const char *help) {
    const auto store = [this](std::vector<std::string> methods) {
        const std::vector<std::string> known = method_choices().names;
        for (const std::string &method : methods) {
            if (std::ranges::count(known, method.substr(0, method.find(':'))) == 0) {
                throw CLI::ValidationError(
                    concat("unknown method ", shown(method), "; choose from ", listed(known)));
            }
        }
        typed_.request.methods = std::move(methods);
    };
    list(name, "M", store, help);
}

void Flags::top() {
    count(
        "--top", "K", 1, INT64_MAX, [this](auto k) { typed_.request.top = k; },
        "List the K best links (default: 10)");
}

void Flags::scoring() {
    method("--method",
           "maa (default), aa, cn, jc, pa, katz, mkatz or learned; aa:LAYER scores on one layer");
    toggle("--explain", typed_.request.explain,
           "Split each score into its causes (maa and learned)");
    weights();
    tuning();
    table_output();
}

void Flags::weights() {
    list("--eta", "X,...|uniform", typed_.request.eta,
         "The weights of the layers, which skips tuning");
    real(
        "--beta", "X", [this](double beta) { typed_.request.options.beta = beta; },
        "The damping of katz and mkatz (default: 0.005)");
}

void Flags::tuning() {
    Options &options = typed_.request.options;
    choice(
        "--degree-rule", degree_rule_choices(), options.degree_rule,
        "How MAA discounts a neighbour's degree (default: floor; shift under the paper protocol)");
    choice("--protocol", protocol_choices(), options.protocol,
           "Which links are hidden (default: uniform; exclusive for unlinked candidates)");
    choice("--cold", cold_choices(), options.cold,
           "Whether nodes with no training link are tested (default: drop; keep under the paper "
           "protocol)");
    choice("--objective", objective_choices(), options.objective,
           "What tuning maximises (default: auc)");
    real(
        "--fraction", "X", [&](double fraction) { options.fraction = fraction; },
        "The share of the target's links that is hidden (default: 0.2)");
    real(
        "--step", "S", [&](double step) { options.step = step; },
        "The step of the grid of weights (default: 0.01; a search for more than three layers)");
    count(
        "--seed", "N", 0, UINT64_MAX, [&](auto seed) { options.seed = seed; },
        "The seed of all random choices (default: 1)");
}

void Flags::repeats(const char *help) {
    count(
        "--repeats", "N", 1, 100'000,
        [this](auto n) { typed_.repeats = static_cast<igraph_integer_t>(n); }, help);
}

void Flags::pair_columns() {
    list("--pair-columns", "C,...", typed_.pair_columns,
         "As --columns, for the list of pairs, where a column may be a label");
}

void Flags::table_output() {
    choice("--format", output_format_choices(), typed_.format,
           "The output format (default: by the name after -o, else table)");
    toggle("--raw", typed_.raw, "In CSV, put no apostrophe before names such as =1+1");
}

Parsed parse_command_line(int argc, char **argv, std::span<const Subcommand> subcommands,
                          Invocation &typed) {
    CLI::App app("Predicts the missing links of a multiplex network.", "linkplex");
    app.set_version_flag("--version", "linkplex " LINKPLEX_VERSION " (igraph " IGRAPH_VERSION ")");
    app.footer("Example:\n  linkplex predict examples/data/village.csv --target calls --top 10\n\n"
               "Each subcommand has its own --help.");
    app.require_subcommand(0, 1);
    std::vector<std::unique_ptr<Flags>> flags;
    std::vector<std::string> names;
    for (const Subcommand &subcommand : subcommands) {
        CLI::App &own =
            *app.add_subcommand(names.emplace_back(subcommand.name), subcommand.summary);
        own.footer(concat("Example:\n  ", subcommand.example));
        subcommand.declare(*flags.emplace_back(std::make_unique<Flags>(own, typed)));
        declare_shared(own, *flags.back());
    }
    typed.command_line = "linkplex";
    for (int i = 1; i < argc; ++i) {
        typed.command_line += ' ' + shell_word(argv[i]);
    }
    std::string problem = "no subcommand";
    try {
        app.parse(argc, argv);
        for (const Subcommand &subcommand : subcommands) {
            if (app.got_subcommand(subcommand.name)) {
                return {&subcommand, 0};
            }
        }
    } catch (const CLI::Success &request) {
        return {nullptr, app.exit(request)};
    } catch (const CLI::ParseError &error) {
        problem = error.what();
    }
    const auto chosen = app.get_subcommands();
    say("error", chosen.empty()
                     ? concat(problem, "; choose from ", listed(names), ", or see linkplex --help")
                     : concat(problem, "; see linkplex ", chosen[0]->get_name(), " --help"));
    return {nullptr, 2};
}

} // namespace linkplex::cli
