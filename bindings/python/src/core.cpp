// What Python calls: the library's public functions, on plain values.
#include "factorize.hpp"
#include "plain_network.hpp"
#include "session.hpp"

#include <linkplex/linkplex.hpp>

#include <nanobind/ndarray.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace linkplex::python {
namespace {

namespace nb = nanobind;
using Texts = std::vector<std::string>;
/// Bytes, because a path need not be UTF-8.
using Words = std::vector<nb::bytes>;
using WordsByName = std::map<std::string, Words>;

Texts texts_of(const Words &words) {
    Texts texts;
    for (const nb::bytes &word : words) {
        texts.emplace_back(word.c_str(), word.size());
    }
    return texts;
}

Settings settings_of(const WordsByName &given) {
    Settings settings;
    for (const auto &[name, words] : given) {
        settings[name].words = texts_of(words);
    }
    return settings;
}

template <class Value>
std::vector<Value> numbers_of(nb::handle array) {
    const auto view = nb::cast<nb::ndarray<const Value, nb::ndim<1>, nb::c_contig>>(array);
    return {view.data(), view.data() + view.size()};
}

/// An entry of a dict; the type's default where it is absent.
template <class Value>
Value field(nb::handle dict, const char *name) {
    const nb::object value = dict.attr("get")(name);
    if constexpr (std::is_same_v<Value, std::vector<int>> ||
                  std::is_same_v<Value, std::vector<double>>) {
        return value.is_none() ? Value() : numbers_of<typename Value::value_type>(value);
    } else {
        return value.is_none() ? Value() : nb::cast<Value>(value);
    }
}

NetworkPart part_of(nb::handle part) {
    std::vector<PartColumn> columns;
    for (const nb::handle own : part["columns"]) {
        columns.push_back({field<std::string>(own, "header"), field<Texts>(own, "sample"),
                           field<std::vector<int>>(own, "codes"), field<Texts>(own, "texts"),
                           field<std::vector<double>>(own, "numbers"), field<bool>(own, "dates"),
                           field<bool>(own, "ordered")});
    }
    return {static_cast<NetworkPart::Kind>(field<int>(part, "kind")),
            field<std::string>(part, "layer"),
            std::move(columns),
            field<std::int64_t>(part, "row_count"),
            field<Texts>(part, "nodes"),
            field<Texts>(part, "node_types"),
            field<std::int64_t>(part, "node_count"),
            field<Texts>(part, "column_nodes"),
            field<std::int64_t>(part, "column_count"),
            field<bool>(part, "directed"),
            field<bool>(part, "two_sets"),
            0,
            field<Texts>(part, "sets")};
}

std::vector<NetworkPart> parts_of(nb::handle input) {
    std::vector<NetworkPart> parts;
    for (const nb::handle part : input) {
        parts.push_back(part_of(part));
    }
    return parts;
}

ReadOptions read_options(nb::handle listener, const WordsByName &given) {
    const Settings settings = settings_of(given);
    ReadOptions options;
    run_in_session(listener, [&] { return check_settings(Command::info, settings, &options); });
    return options;
}

/// From a list of paths, a tuple of parts, or another network.
Multiplex index_network(nb::handle listener, nb::handle input, const WordsByName &given) {
    const ReadOptions options = read_options(listener, given);
    Multiplex network;
    if (nb::isinstance<nb::list>(input)) {
        const Texts paths = texts_of(nb::cast<Words>(input));
        run_in_session(listener, [&] { return read_multiplex(&network, paths, options); });
    } else if (nb::isinstance<Multiplex>(input)) {
        const auto before = nb::cast<Multiplex>(input);
        run_in_session(listener, [&] { return multiplex_with_options(before, &network, options); });
    } else {
        const std::vector<NetworkPart> parts = parts_of(input);
        run_in_session(listener, [&] { return multiplex_from_parts(&network, parts, options); });
    }
    return network;
}

/// From a list of paths, or a tuple of parts.
Multiplex add_links(nb::handle listener, const Multiplex &before, nb::handle input,
                    const WordsByName &given) {
    const ReadOptions options = read_options(listener, given);
    Multiplex network;
    if (nb::isinstance<nb::list>(input)) {
        const Texts paths = texts_of(nb::cast<Words>(input));
        run_in_session(listener,
                       [&] { return multiplex_with_files(before, &network, paths, options); });
    } else {
        const std::vector<NetworkPart> parts = parts_of(input);
        run_in_session(listener,
                       [&] { return multiplex_with_parts(before, &network, parts, options); });
    }
    return network;
}

nb::object network_as_plain(nb::handle listener, const Multiplex &network) {
    LinkColumns columns;
    run_in_session(listener, [&] { return multiplex_columns(network, &columns); });
    return to_plain(columns);
}

Multiplex network_from_plain(nb::handle listener, nb::handle plain) {
    LinkColumns columns{.cleaned = true};
    from_plain(plain, columns);
    Multiplex network;
    run_in_session(listener, [&] { return multiplex_from_columns(&network, columns); });
    return network;
}

nb::dict to_python(const Table &table) {
    nb::dict columns;
    for (const Column &column : table.columns) {
        if (column.kind == Column::Kind::count &&
            std::ranges::all_of(column.numbers, [](double x) { return x == std::trunc(x); })) {
            columns[nb::cast(column.name)] =
                std::vector<std::int64_t>(column.numbers.begin(), column.numbers.end());
            continue;
        }
        columns[nb::cast(column.name)] = column.kind == Column::Kind::text
                                             ? nb::cast(column.texts)
                                             : nb::ndarray<nb::numpy, const double>(
                                                   column.numbers.data(), {column.numbers.size()})
                                                   .cast(nb::rv_policy::copy);
    }
    return columns;
}

PairColumns pairs_of(nb::handle own) {
    return {field<Texts>(own, "source"),
            field<Texts>(own, "target"),
            field<Texts>(own, "layer"),
            field<std::vector<double>>(own, "label"),
            field<std::vector<double>>(own, "weight"),
            field<std::optional<std::string>>(own, "unused_labels"),
            field<Texts>(own, "group"),
            field<Texts>(own, "query"),
            field<std::vector<double>>(own, "score"),
            field<std::vector<int>>(own, "fold")};
}

/// `scores` has those of the user's own methods, by name.
nb::dict answer_command(nb::handle listener, int command, const Multiplex &network,
                        const WordsByName &given, const std::optional<nb::dict> &listed,
                        const nb::dict &scores) {
    const Settings settings = settings_of(given);
    const PairColumns pairs = listed ? pairs_of(*listed) : PairColumns();
    std::vector<NamedScores> methods;
    for (const auto [name, own] : scores) {
        methods.push_back({nb::cast<std::string>(name), pairs_of(own)});
    }
    Answer answer;
    run_in_session(listener, [&] {
        const PairColumns *test = listed ? &pairs : nullptr;
        return methods.empty()
                   ? run_command(static_cast<Command>(command), network, &answer, settings, test)
                   : run_evaluation(network, &answer, methods, settings, test);
    });
    nb::list brief;
    for (const Column &column : answer.table.columns) {
        if (!column.detail) {
            brief.append(column.name);
        }
    }
    nb::list pictures;
    for (const Picture &picture : answer.pictures) {
        pictures.append(nb::make_tuple(picture.name, picture.caption, picture.svg));
    }
    nb::dict result;
    for (const auto &[name, table] : {std::pair("table", &answer.table),
                                      {"weights", &answer.weights},
                                      {"details", &answer.details},
                                      {"splits", &answer.splits},
                                      {"ranks", &answer.ranks}}) {
        result[name] = to_python(*table);
    }
    result["brief"] = brief;
    result["pictures"] = pictures;
    result["footer"] = answer.table.footer;
    result["page"] = answer.page;
    result["networks"] = nb::cast(std::move(answer.networks));
    return result;
}

Texts find_roles(nb::handle listener, nb::handle given_part, const WordsByName &given, bool pairs) {
    const NetworkPart part = part_of(given_part);
    const ReadOptions options = read_options(listener, given);
    Texts roles;
    run_in_session(listener, [&] { return part_roles(part, &roles, options, pairs); });
    return roles;
}

bool is_matrix(nb::handle listener, nb::handle given_part) {
    const NetworkPart part = part_of(given_part);
    bool found = false;
    run_in_session(listener, [&] { return holds_matrix(part, &found); });
    return found;
}

std::map<std::string, bool> input_options(nb::handle listener) {
    std::vector<OptionInfo> options;
    run_in_session(listener, [&] { return list_options(Command::info, &options); });
    std::map<std::string, bool> found;
    for (const OptionInfo &option : options) {
        if (option.group == OptionInfo::Group::input) {
            found[option.name] = option.for_all_input;
        }
    }
    return found;
}

Texts option_names(nb::handle listener, int command) {
    std::vector<OptionInfo> options;
    run_in_session(listener, [&] { return list_options(static_cast<Command>(command), &options); });
    Texts names(options.size());
    std::ranges::transform(options, names.begin(), &OptionInfo::name);
    return names;
}

nb::dict measure_scores(nb::handle listener, nb::handle positive, nb::handle negative,
                        igraph_integer_t zero_negatives) {
    const std::array scores{numbers_of<double>(positive), numbers_of<double>(negative)};
    Table table;
    run_in_session(listener,
                   [&] { return metrics_table(scores[0], scores[1], &table, zero_negatives); });
    return to_python(table);
}

void write_model_file(nb::handle listener, const std::string &text, const Words &path) {
    const std::string name = texts_of(path).at(0);
    run_in_session(listener, [&] { return write_model(text, name); });
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming, performance-unnecessary-value-param): nanobind's
// macro.
NB_MODULE(_core, module) {
    set_option_spelling(Spelling::keyword);
    module.attr("VERSION") = version();
    nb::class_<Multiplex>(module, "Network")
        .def("nodes", &Multiplex::node_names)
        .def("layers", &Multiplex::layer_names);
    module.def("index_network", index_network);
    module.def("add_links", add_links);
    module.def("answer_command", answer_command, nb::arg(), nb::arg(), nb::arg(), nb::arg(),
               nb::arg().none(), nb::arg());
    module.def("option_names", option_names);
    module.def("factorize", KeyNumbers::factorize);
    module.def("find_roles", find_roles);
    module.def("input_options", input_options);
    module.def("is_matrix", is_matrix);
    module.def("measure_scores", measure_scores);
    module.def("network_as_plain", network_as_plain);
    module.def("network_from_plain", network_from_plain);
    module.def("write_model_file", write_model_file);
}

} // namespace linkplex::python
