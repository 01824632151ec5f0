// What R calls. Each function takes one list, and returns what run_in_session() does.
#include "command/commands.hpp"
#include "network/link_table_builder.hpp"
#include "read/read.hpp"
#include "runtime/files_read.hpp"
#include "write/output_file.hpp"

#include "conversions.hpp"
#include "session.hpp"

#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>
#include <cpp11/declarations.hpp>

#include <map>

namespace linkplex::r {
namespace {

using namespace detail;

template <class Work, class Convert>
cpp11::list run(const cpp11::list &arguments, Work work, Convert convert) {
    std::optional<decltype(work())> result;
    return run_in_session(
        field<int>(arguments, "threads"), field<bool>(arguments, "progress"),
        [&] { result.emplace(work()); }, [&] { return cpp11::sexp(convert(*result)); });
}

cpp11::list return_network(const cpp11::list &arguments, const std::function<Network()> &make) {
    return run(
        arguments,
        [&] {
            Network network = make();
            LinkLists links = link_lists(network.snapshot);
            Table info = info_command(network).table;
            return std::tuple(std::move(network), std::move(links), std::move(info));
        },
        [](const auto &made) {
            return to_r(std::get<0>(made), std::get<1>(made), std::get<2>(made));
        });
}

cpp11::list read_files(const cpp11::list &arguments) {
    const auto paths = path_field(arguments, "paths");
    const ReadOptions options{
        field<Texts>(arguments, "selected"), field<std::string>(arguments, "format"),
        field<Texts>(arguments, "columns"), field<std::string>(arguments, "encoding"),
        field<std::string>(arguments, "layer_attribute")};
    using cpp11::literals::operator""_nm;
    cpp11::writable::list outcome =
        return_network(arguments, [&] { return read_network(paths, options); });
    Texts files;
    std::ranges::transform(files_read(), std::back_inserter(files), &FileRead::path);
    outcome["value"] = cpp11::writable::list(
        {"network"_nm = static_cast<SEXP>(outcome["value"]), "files"_nm = paths_to_r(files)});
    return outcome;
}

cpp11::list build_network(const cpp11::list &arguments) {
    const HeldNetwork held(arguments);
    const auto weights = field<std::vector<double>>(arguments, "weights");
    const auto selected = field<Texts>(arguments, "selected");
    const auto directed = static_cast<std::size_t>(field<double>(arguments, "directed"));
    const bool ordered = field<bool>(arguments, "ordered");
    return return_network(arguments, [&] {
        held.check();
        LinkTableBuilder builder(4 * held.nodes.size());
        for (std::size_t i = 0; i < held.nodes.size(); ++i) {
            const std::string &id = held.node_ids.at(i);
            builder.nodes().set_label(builder.node(id), held.nodes[i] == id ? "" : held.nodes[i]);
        }
        for (std::size_t i = 0; i < held.layers.size(); ++i) {
            const std::string &id = held.layer_ids.at(i);
            builder.layers().set_label(ordered ? builder.declare_layer(id) : builder.layer(id),
                                       held.layers[i]);
        }
        std::size_t link = 0;
        held.for_each_link(
            [&](Layer layer, Pair pair) { builder.add_link(layer, pair, {weights.at(link++)}); });
        for (Layer layer = 0; directed > 0 && layer < held.layers.size(); ++layer) {
            builder.set_direction(layer, Direction::directed);
        }
        return assemble(std::move(builder).finish(), selected);
    });
}

Network index_network(const HeldNetwork &held) {
    held.check();
    std::vector<LayerRows> links(held.layers.size());
    held.for_each_link([&](Layer layer, Pair pair) { links[layer].add(pair, {}); });
    return clean(
        {Names(held.node_ids, held.nodes), Names(held.layer_ids, held.layers), std::move(links)});
}

/// Returns a step that reads the file, or hands over the rows, that `given` holds.
std::function<PairList()> pairs_from(const cpp11::list &given, bool test) {
    if (const Texts paths = path_field(given, "path"); !paths.empty()) {
        return [path = paths[0], test, columns = field<Texts>(given, "columns"),
                encoding = field<std::string>(given, "encoding")] {
            return test ? read_test_links(path, columns, encoding)
                        : read_pair_list(Text::load(path, encoding), columns);
        };
    }
    const auto sources = field<Texts>(given, "source");
    const auto targets = field<Texts>(given, "target");
    const auto layers = field<Texts>(given, "layer");
    const auto labels = field<std::vector<int>>(given, "label");
    const auto weights = field<std::vector<double>>(given, "weights");
    PairList list{"the pairs", {}, false, optional_field<std::string>(given, "unused_labels")};
    for (std::size_t i = 0; i < sources.size(); ++i) {
        list.pairs.push_back({sources[i], targets.at(i), layers.empty() ? "" : layers.at(i),
                              labels.empty() ? std::nullopt : std::optional(labels.at(i) == 1),
                              i + 1, labels.empty() && weights.at(i) == 0});
    }
    return [list = std::move(list)] { return list; };
}

cpp11::list run_command(const cpp11::list &arguments) {
    const auto command = field<std::string>(arguments, "command");
    const HeldNetwork held(field<cpp11::list>(arguments, "network"));
    const auto make_request = request_from(arguments);
    const auto given = optional_field<cpp11::list>(arguments, "pairs");
    const auto make_pairs = given ? pairs_from(*given, command == "evaluate") : nullptr;
    const Texts files = path_field(arguments, "file");
    const Texts inputs = path_field(arguments, "inputs");
    const auto call = field<std::string>(arguments, "call");
    const auto answer = [&]() -> Answer {
        const CommandRequest request = make_request();
        const Network network = index_network(held);
        const std::optional<PairList> pairs =
            make_pairs ? std::optional(make_pairs()) : std::nullopt;
        if (command == "report") {
            if (files.size() != 1) {
                fail("`file` must be one path");
            }
            if (std::ranges::any_of(
                    inputs, [&](const auto &input) { return same_destination(files[0], input); })) {
                fail(shown(files[0]), " is also an input; choose another name for the result");
            }
            check_writable(files[0], Contents::html);
            write_output(files[0], report_command(network, request, call));
            return {};
        }
        if (command == "evaluate") {
            return evaluate_command(network, request, pairs ? &*pairs : nullptr);
        }
        if (command == "score") {
            return score_command(network, request, pairs.value());
        }
        return command == "tune" ? tune_command(network, request)
                                 : predict_command(network, request);
    };
    return run(arguments, answer, [](const Answer &result) { return to_r(result); });
}

cpp11::list measure_scores(const cpp11::list &arguments) {
    const auto positive = field<std::vector<double>>(arguments, "positive");
    const auto negative = field<std::vector<double>>(arguments, "negative");
    const auto zeros = field<double>(arguments, "zero_negatives");
    return run(
        arguments, [&] { return metrics_command(positive, negative, zeros); },
        [](const Answer &result) { return to_r(result); });
}

cpp11::list find_roles(const cpp11::list &arguments) {
    const auto headers = field<Texts>(arguments, "headers");
    auto values = field<Texts>(arguments, "first_values");
    values.resize(headers.size());
    const auto roles = [&] {
        Texts names;
        for (std::size_t i = 0; i < headers.size(); ++i) {
            names.emplace_back(role_name(role_of_header(headers[i], true, values[i])));
        }
        return names;
    };
    return run(arguments, roles, [](const Texts &names) { return cpp11::as_sexp(names); });
}

SEXP call_routine(SEXP name, SEXP arguments) {
    BEGIN_CPP11
    const std::map<std::string, cpp11::list (*)(const cpp11::list &)> routines{
        {"read_files", read_files},
        {"build_network", build_network},
        {"run_command", run_command},
        {"measure_scores", measure_scores},
        {"find_roles", find_roles}};
    return routines.at(cpp11::as_cpp<std::string>(name))(arguments);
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
}
