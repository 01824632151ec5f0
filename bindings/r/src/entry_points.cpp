// What R calls. Each routine takes one list, and calls the library's public functions.
#include "conversions.hpp"
#include "session.hpp"

#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>
#include <cpp11/declarations.hpp>

#include <array>

namespace linkplex::r {
namespace {

using Index = cpp11::external_pointer<Multiplex>;

Command command_in(const cpp11::list &arguments) {
    return static_cast<Command>(field<int>(arguments, "command"));
}

ReadOptions options_in(const cpp11::list &arguments) {
    ReadOptions options;
    check(check_settings(Command::info, settings_from(arguments["settings"]), &options));
    return options;
}

/// From `paths` or `parts`, which are added to the network in `index` if there is one; or from the
/// `links` of a stored network.
cpp11::sexp index_network(const cpp11::list &arguments) {
    const ReadOptions options = options_in(arguments);
    auto network = std::make_unique<Multiplex>();
    std::vector<NetworkPart> parts;
    for (const cpp11::list part : field<cpp11::list>(arguments, "parts")) {
        parts.push_back(part_from(part));
    }
    if (arguments["index"] != R_NilValue) {
        const Multiplex &before = *Index(arguments["index"]);
        check(parts.empty() ? multiplex_with_files(before, network.get(),
                                                   paths_from(arguments["paths"]), options)
                            : multiplex_with_parts(before, network.get(), parts, options));
    } else if (!parts.empty()) {
        check(multiplex_from_parts(network.get(), parts, options));
    } else if (arguments["links"] != R_NilValue) {
        check(multiplex_from_columns(network.get(), columns_from(arguments["links"]), options));
    } else {
        check(read_multiplex(network.get(), paths_from(arguments["paths"]), options));
    }
    return static_cast<SEXP>(Index(network.release()));
}

cpp11::sexp list_network(const cpp11::list &arguments) {
    LinkColumns columns;
    check(
        multiplex_columns(*Index(arguments["index"]), &columns, field<int>(arguments, "threads")));
    return static_cast<SEXP>(to_r(columns));
}

cpp11::sexp answer_command(const cpp11::list &arguments) {
    const bool has_pairs = arguments["pairs"] != R_NilValue;
    const PairColumns pairs = has_pairs ? pairs_from(arguments["pairs"]) : PairColumns();
    const Multiplex &network = *Index(arguments["index"]);
    const Settings settings = settings_from(arguments["settings"]);
    std::vector<NamedScores> scores;
    for (const cpp11::list own : field<cpp11::list>(arguments, "scores")) {
        scores.push_back({field<std::string>(own, "name"), pairs_from(own)});
    }
    Answer answer;
    check(scores.empty()
              ? run_command(command_in(arguments), network, &answer, settings,
                            has_pairs ? &pairs : nullptr)
              : run_evaluation(network, &answer, scores, settings, has_pairs ? &pairs : nullptr));
    cpp11::writable::list networks(static_cast<R_xlen_t>(answer.networks.size()));
    for (R_xlen_t i = 0; i < networks.size(); ++i) {
        const Index own(
            std::make_unique<Multiplex>(answer.networks[static_cast<std::size_t>(i)]).release());
        networks[i] = static_cast<SEXP>(own);
    }
    cpp11::writable::list result = to_r(answer);
    result.push_back(cpp11::named_arg("networks") = networks);
    return static_cast<SEXP>(result);
}

cpp11::sexp measure_scores(const cpp11::list &arguments) {
    Table table;
    check(metrics_table(field<Numbers>(arguments, "positive"),
                        field<Numbers>(arguments, "negative"), &table,
                        static_cast<igraph_integer_t>(field<double>(arguments, "zero_negatives"))));
    return static_cast<SEXP>(to_r(table));
}

cpp11::sexp find_roles(const cpp11::list &arguments) {
    Texts roles;
    check(part_roles(part_from(arguments["part"]), &roles, options_in(arguments),
                     field<bool>(arguments, "pairs")));
    return cpp11::as_sexp(roles);
}

cpp11::sexp is_matrix(const cpp11::list &arguments) {
    bool found = false;
    check(holds_matrix(part_from(arguments), &found));
    return cpp11::as_sexp(found);
}

cpp11::sexp write_model_file(const cpp11::list &arguments) {
    check(write_model(field<std::string>(arguments, "text"), paths_from(arguments["path"]).at(0)));
    return R_NilValue;
}

cpp11::sexp describe(const cpp11::list &arguments) {
    std::vector<MethodInfo> methods;
    std::vector<OptionInfo> options;
    check(list_methods(&methods));
    check(list_options(command_in(arguments), &options));
    Table table{{{"group", Column::Kind::count},
                 {"name", Column::Kind::text},
                 {"value", Column::Kind::text},
                 {"help", Column::Kind::text},
                 {"for_all_input", Column::Kind::count}}};
    for (const MethodInfo &method : methods) {
        table.add_row({-1.0, method.name, "", method.title, 0.0});
    }
    for (const OptionInfo &option : options) {
        table.add_row({static_cast<double>(option.group), option.name, option.placeholder,
                       option.help, option.for_all_input ? 1.0 : 0.0});
    }
    return static_cast<SEXP>(to_r(table));
}

SEXP call_routine(SEXP name, SEXP arguments) {
    BEGIN_CPP11
    const std::map<std::string, cpp11::sexp (*)(const cpp11::list &)> routines{
        {"index_network", index_network},
        {"list_network", list_network},
        {"answer_command", answer_command},
        {"measure_scores", measure_scores},
        {"find_roles", find_roles},
        {"is_matrix", is_matrix},
        {"describe", describe},
        {"write_model_file", write_model_file}};
    return run_in_session(field<bool>(arguments, "progress"),
                          [&] { return routines.at(cpp11::as_cpp<std::string>(name))(arguments); });
    END_CPP11
}

} // namespace
} // namespace linkplex::r

// NOLINTNEXTLINE(readability-identifier-naming): R looks for this name.
extern "C" attribute_visible void R_init_linkplex(DllInfo *library) {
    // By way of void (*)(), which compilers accept as a pointer to any function.
    const auto routine = reinterpret_cast<void (*)()>(linkplex::r::call_routine);
    static const std::array methods{
        R_CallMethodDef{"call_routine", reinterpret_cast<DL_FUNC>(routine), 2}, R_CallMethodDef{}};
    R_registerRoutines(library, nullptr, methods.data(), nullptr, nullptr);
    R_useDynamicSymbols(library, FALSE);
    linkplex::set_option_spelling(linkplex::Spelling::argument);
}
