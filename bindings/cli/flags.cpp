#include "flags.hpp"

#include "terminal.hpp"

#include <linkplex/version.hpp>

#include <CLI/CLI.hpp>

namespace linkplex::cli {
namespace {

struct Subcommand {
    Command command;
    const char *name;
    const char *summary;
    const char *example_options;
};

constexpr std::array<Subcommand, 12> subcommands{{
    {Command::info, "info", "Count the nodes and links of each layer", ""},
    {Command::predict, "predict", "List the most likely missing links", " --target calls --top 10"},
    {Command::score, "score", "Score given pairs",
     " --target calls --pairs examples/data/later.csv"},
    {Command::evaluate, "evaluate", "Measure how well each method finds hidden links",
     " --target calls --methods maa,aa,learned --repeats 5"},
    {Command::tune, "tune", "Find which layers help to predict which", ""},
    {Command::report, "report", "Write one HTML page with all results and their pictures",
     " -o report.html"},
    {Command::fit, "fit", "Fit a method once, and save it for the other commands",
     " --target calls --method learned -o model.json"},
    {Command::rules, "rules", "List the sequences of layers that lead to a layer's links",
     " --target calls --top 5"},
    {Command::doubt, "doubt", "List the existing links, the least likely first",
     " --target calls --top 5"},
    {Command::complete, "complete", "Draw completed networks, with the missing links filled in",
     " --target calls --draws 5 -o completed.csv"},
    {Command::split, "split", "Write the training and test links that evaluate uses",
     " --target calls -o split"},
    {Command::features, "features", "Describe pairs as learned does, for a model of your own",
     " --target calls --examples -o examples.csv"},
}};

/// Double quotes keep a comma in a name.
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

void add_flag(CLI::App &app, const OptionInfo &option, Settings &settings) {
    std::string names = "--" + option.name + (option.alias.empty() ? "" : "," + option.alias);
    std::ranges::replace(names, '_', '-');
    const bool list = option.kind == OptionInfo::Kind::list;
    const auto store = [&settings, list, name = option.name](const CLI::results_t &arguments) {
        settings[name] = {list ? split_at_commas(arguments) : arguments};
        return true;
    };
    CLI::Option *flag =
        option.kind == OptionInfo::Kind::toggle
            ? app.add_flag_callback(
                  names, [store] { store({"true"}); }, option.help)
            : app.add_option(names, store, option.help)->type_name(option.placeholder);
    constexpr std::array headings{"Input", "Testing and tuning", "Options", "Output"};
    flag->group(headings.at(static_cast<std::size_t>(option.group)))
        ->required(option.name == "pairs" && app.get_name() == "score");
    if (list || option.kind == OptionInfo::Kind::repeated) {
        flag->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
    }
}

std::string example_of(const Subcommand &subcommand) {
    return std::string("Example:\n  linkplex ") + subcommand.name + " examples/data/village.csv" +
           subcommand.example_options;
}

void add_subcommand(CLI::App &app, const Subcommand &subcommand, Invocation &typed) {
    CLI::App &own = *app.add_subcommand(subcommand.name, subcommand.summary);
    own.footer(example_of(subcommand));
    own.add_option("NETWORK", typed.paths,
                   "A file, a folder, one file for each layer, or - for standard input")
        ->required()
        ->type_name("");
    std::vector<OptionInfo> options;
    list_options(subcommand.command, &options);
    for (const OptionInfo &option : options) {
        add_flag(own, option, typed.settings);
    }
    own.add_flag("-q,--quiet", typed.quiet, "Print no notes and no progress")->group("Output");
    own.callback([&] { typed.command = subcommand.command; });
}

/// Throws the library's objection as bad usage.
void check_usage(const Invocation &typed) {
    static std::string objection;
    igraph_set_error_handler(
        [](const char *reason, const char *, int, igraph_error_t) { objection = reason; });
    if (!typed.command || check_settings(*typed.command, typed.settings) != IGRAPH_SUCCESS) {
        throw CLI::ValidationError(typed.command ? objection : "no subcommand");
    }
}

} // namespace

Invocation parse_command_line(const std::vector<std::string> &arguments) {
    CLI::App app("Predicts the missing links of a multiplex network.", "linkplex");
    app.set_version_flag("--version",
                         std::string("linkplex ") + version() + " (igraph " IGRAPH_VERSION ")");
    app.footer(example_of(subcommands[1]) + "\n\nEach subcommand has its own --help.");
    app.require_subcommand(0, 1);
    // On Windows too, a word that starts with a slash is a path.
    app.allow_windows_style_options(false);
    Invocation typed{.settings = {{"output", {{"-"}}}, {"stream", {{"true"}}}}};
    std::string names;
    for (const Subcommand &subcommand : subcommands) {
        add_subcommand(app, subcommand, typed);
        names.append(subcommand.name).append(", ");
    }
    try {
        // CLI11 takes them backwards, and without the program's name.
        app.parse(std::vector(arguments.rbegin(), arguments.rend() - 1));
        check_usage(typed);
    } catch (const CLI::Success &request) {
        return {std::nullopt, app.exit(request)};
    } catch (const CLI::ParseError &error) {
        const auto chosen = app.get_subcommands();
        say("error", error.what() + (chosen.empty()
                                         ? "; choose from " + names + "or see linkplex --help"
                                         : "; see linkplex " + chosen[0]->get_name() + " --help"));
        return {std::nullopt, 2};
    }
    if (typed.command == Command::report) {
        (typed.settings["call"].words = arguments)[0] = "linkplex";
    }
    return typed;
}

} // namespace linkplex::cli
