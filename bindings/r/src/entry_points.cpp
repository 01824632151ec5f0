// What R calls. Each routine takes one list, and calls the library's public functions.
#include "conversions.hpp"
#include "session.hpp"

#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>
#include <cpp11/declarations.hpp>

#include <array>

namespace linkplex::r {
namespace {

using cpp11::literals::operator""_nm;
using Index = cpp11::external_pointer<Multiplex>;

Command command_in(const cpp11::list &arguments) {
    return static_cast<Command>(field<int>(arguments, "command"));
}

cpp11::sexp index_network(const cpp11::list &arguments) {
    ReadOptions options;
    check(check_settings(Command::info, settings_from(arguments["settings"]), &options));
    auto network = std::make_unique<Multiplex>();
    const Texts paths = paths_from(arguments["paths"]);
    check(arguments["links"] == R_NilValue
              ? read_multiplex(network.get(), paths, options)
              : multiplex_from_columns(network.get(), columns_from(arguments["links"]), options));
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
    Answer answer;
    check(run_command(command_in(arguments), *Index(arguments["index"]), &answer,
                      settings_from(arguments["settings"]), has_pairs ? &pairs : nullptr));
    return static_cast<SEXP>(to_r(answer));
}

cpp11::sexp measure_scores(const cpp11::list &arguments) {
    auto positive = field<Numbers>(arguments, "positive");
    auto negative = field<Numbers>(arguments, "negative");
    // igraph takes no null pointer, even for an empty vector.
    const auto view = [](Numbers &scores) {
        scores.reserve(1);
        return igraph_vector_t{scores.data(), scores.data() + scores.size(),
                               scores.data() + scores.size()};
    };
    const std::array scores{view(positive), view(negative)};
    Metrics m;
    check(
        ranking_metrics(&scores.front(), &scores.back(), &m,
                        static_cast<igraph_integer_t>(field<double>(arguments, "zero_negatives"))));
    return static_cast<SEXP>(cpp11::writable::list(
        {"auc"_nm = m.auc, "precision"_nm = m.precision, "auc_min"_nm = m.auc_min,
         "auc_max"_nm = m.auc_max, "average_precision"_nm = m.average_precision, "p1"_nm = m.p1,
         "p2"_nm = m.p2, "positives"_nm = m.positives, "negatives"_nm = m.negatives}));
}

/// `columns` holds some rows of each column, as text, and `chosen` what the user says of them.
cpp11::sexp find_roles(const cpp11::list &arguments) {
    const auto columns = field<cpp11::list>(arguments, "columns");
    Table table;
    for (const std::string &header : field<Texts>(arguments, "headers")) {
        const auto i = static_cast<R_xlen_t>(table.columns.size());
        table.columns.push_back({header, Column::Kind::text, false,
                                 i < columns.size() ? cpp11::as_cpp<Texts>(columns[i]) : Texts()});
    }
    Texts roles;
    check(column_roles(&roles, table, field<Texts>(arguments, "chosen"),
                       field<bool>(arguments, "pairs")));
    return cpp11::as_sexp(roles);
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
                 {"help", Column::Kind::text}}};
    for (const MethodInfo &method : methods) {
        table.add_row({-1.0, method.name, "", method.title});
    }
    for (const OptionInfo &option : options) {
        table.add_row(
            {static_cast<double>(option.group), option.name, option.placeholder, option.help});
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
