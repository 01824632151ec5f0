// What Python calls: the library's public functions, on plain values.
#include "factorize.hpp"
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

LinkColumns columns_of(const nb::dict &links) {
    LinkColumns columns{nb::cast<Texts>(links["nodes"]),  nb::cast<Texts>(links["layers"]),
                        numbers_of<int>(links["layer"]),  numbers_of<int>(links["source"]),
                        numbers_of<int>(links["target"]), numbers_of<double>(links["weight"])};
    for (const int direction : nb::cast<std::vector<int>>(links["direction"])) {
        columns.direction.push_back(static_cast<Direction>(direction));
    }
    columns.keep_layer_order = nb::cast<bool>(links["ordered"]);
    columns.time = numbers_of<double>(links["time"]);
    columns.time_text = nb::cast<Texts>(links["time_text"]);
    columns.dated = nb::cast<bool>(links["dated"]);
    columns.node_types = nb::cast<Texts>(links["node_types"]);
    return columns;
}

/// From paths, from a dict of columns, or from another network.
Multiplex index_network(nb::handle listener, nb::handle input, const WordsByName &given) {
    const Settings settings = settings_of(given);
    ReadOptions options;
    run_in_session(listener, [&] { return check_settings(Command::info, settings, &options); });
    Multiplex network;
    if (nb::isinstance<nb::list>(input)) {
        const Texts paths = texts_of(nb::cast<Words>(input));
        run_in_session(listener, [&] { return read_multiplex(&network, paths, options); });
        return network;
    }
    LinkColumns columns;
    if (nb::isinstance<Multiplex>(input)) {
        network = nb::cast<Multiplex>(input);
        run_in_session(listener,
                       [&] { return multiplex_columns(network, &columns, options.threads); });
    } else {
        columns = columns_of(nb::cast<nb::dict>(input));
    }
    run_in_session(listener, [&] { return multiplex_from_columns(&network, columns, options); });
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

nb::dict answer_command(nb::handle listener, int command, const Multiplex &network,
                        const WordsByName &given, const std::optional<nb::dict> &listed) {
    const Settings settings = settings_of(given);
    PairColumns pairs;
    if (listed) {
        const nb::dict &own = *listed;
        pairs = {nb::cast<Texts>(own["source"]),
                 nb::cast<Texts>(own["target"]),
                 nb::cast<Texts>(own["layer"]),
                 numbers_of<double>(own["label"]),
                 numbers_of<double>(own["weight"]),
                 nb::cast<std::optional<std::string>>(own["unused_labels"])};
    }
    Answer answer;
    run_in_session(listener, [&] {
        return run_command(static_cast<Command>(command), network, &answer, settings,
                           listed ? &pairs : nullptr);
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
                                      {"splits", &answer.splits}}) {
        result[name] = to_python(*table);
    }
    result["brief"] = brief;
    result["pictures"] = pictures;
    result["footer"] = answer.table.footer;
    result["page"] = answer.page;
    return result;
}

Texts find_roles(nb::handle listener, const Texts &headers, const std::vector<Texts> &cells,
                 const Texts &chosen, bool pairs) {
    Table table;
    for (std::size_t i = 0; i < headers.size(); ++i) {
        table.columns.push_back(
            {headers[i], Column::Kind::text, false, i < cells.size() ? cells[i] : Texts()});
    }
    Texts roles;
    run_in_session(listener, [&] { return column_roles(&roles, table, chosen, pairs); });
    return roles;
}

nb::dict measure_scores(nb::handle listener, nb::handle positive, nb::handle negative,
                        igraph_integer_t zero_negatives) {
    std::array scores{numbers_of<double>(positive), numbers_of<double>(negative)};
    // igraph takes no null pointer, even for an empty vector.
    const auto view = [](std::vector<double> &own) {
        own.reserve(1);
        return igraph_vector_t{own.data(), own.data() + own.size(), own.data() + own.size()};
    };
    const std::array views{view(scores[0]), view(scores[1])};
    Metrics m;
    run_in_session(listener, [&] {
        return ranking_metrics(&views.front(), &views.back(), &m, zero_negatives);
    });
    nb::dict result;
    for (const auto &[name, value] : {std::pair("auc", m.auc),
                                      {"precision", m.precision},
                                      {"auc_min", m.auc_min},
                                      {"auc_max", m.auc_max},
                                      {"average_precision", m.average_precision},
                                      {"p1", m.p1},
                                      {"p2", m.p2},
                                      {"positives", m.positives},
                                      {"negatives", m.negatives}}) {
        result[name] = value;
    }
    return result;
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
    module.attr("THREAD_SAFE") = IGRAPH_THREAD_SAFE != 0;
    module.attr("VERSION") = version();
    nb::class_<Multiplex>(module, "Network")
        .def("nodes", &Multiplex::node_names)
        .def("layers", &Multiplex::layer_names);
    module.def("index_network", index_network);
    module.def("answer_command", answer_command, nb::arg(), nb::arg(), nb::arg(), nb::arg(),
               nb::arg().none());
    module.def("factorize", KeyNumbers::factorize);
    module.def("find_roles", find_roles);
    module.def("measure_scores", measure_scores);
    module.def("write_model_file", write_model_file);
}

} // namespace linkplex::python
