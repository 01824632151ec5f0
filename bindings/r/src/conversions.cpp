#include "command/choices.hpp"

#include "conversions.hpp"

#include <cmath>
#include <unordered_set>

namespace linkplex::r {

using namespace detail;
using cpp11::literals::operator""_nm;

namespace {

/// One row for each trial: its weights, then its AUC and Precision.
cpp11::sexp trials_to_r(std::span<const WeightTrial> trials) {
    std::vector<double> values;
    for (const WeightTrial &trial : trials) {
        values.insert(values.end(), trial.eta.begin(), trial.eta.end());
        values.insert(values.end(), {trial.auc, trial.precision});
    }
    return cpp11::as_sexp(values);
}

} // namespace

Texts path_field(const cpp11::list &list, const char *name) {
    Texts paths;
    SEXP given = list[name];
    for (R_xlen_t i = 0; i < Rf_xlength(given); ++i) {
        paths.emplace_back(cpp11::safe[Rf_translateChar](STRING_ELT(given, i)));
    }
    return paths;
}

cpp11::sexp paths_to_r(const Texts &paths) {
    cpp11::writable::strings native;
    for (const std::string &path : paths) {
        native.push_back(cpp11::safe[Rf_mkChar](path.c_str()));
    }
    return static_cast<SEXP>(native);
}

HeldNetwork::HeldNetwork(const cpp11::list &list)
    : nodes(field<Texts>(list, "nodes")), node_ids(field<Texts>(list, "node_ids")),
      layers(field<Texts>(list, "layers")), layer_ids(field<Texts>(list, "layer_ids")),
      layer(field<std::vector<int>>(list, "layer")),
      source(field<std::vector<int>>(list, "source")),
      target(field<std::vector<int>>(list, "target")) {}

void HeldNetwork::check() const {
    const auto fit = [&](const std::vector<int> &positions, const Texts &names) {
        return positions.size() == layer.size() &&
               std::ranges::all_of(positions, [&](int position) {
                   return position >= 1 && static_cast<std::size_t>(position) <= names.size();
               });
    };
    const auto distinct = [](const Texts &ids, const Texts &names) {
        return ids.size() == names.size() &&
               std::unordered_set<std::string_view>(ids.begin(), ids.end()).size() == ids.size();
    };
    check_size(nodes.size(), layers.size(), layer.size());
    if (!fit(layer, layers) || !fit(source, nodes) || !fit(target, nodes) ||
        !distinct(node_ids, nodes) || !distinct(layer_ids, layers)) {
        fail("the multiplex object is damaged; make it again with multiplex()");
    }
}

void HeldNetwork::for_each_link(const std::function<void(Layer, Pair)> &visit) const {
    for (std::size_t i = 0; i < layer.size(); ++i) {
        visit(static_cast<Layer>(layer[i] - 1),
              {static_cast<NodeId>(source[i] - 1), static_cast<NodeId>(target[i] - 1)});
    }
}

std::function<CommandRequest()> request_from(const cpp11::list &settings) {
    CommandRequest request{field<Texts>(settings, "target"), field<Texts>(settings, "methods"),
                           field<Texts>(settings, "eta")};
    request.top = static_cast<std::size_t>(field<double>(settings, "top"));
    request.per_node = field<bool>(settings, "per_node");
    request.nodes = optional_field<Texts>(settings, "nodes");
    request.explain = field<bool>(settings, "explain");
    request.with_extra = field<bool>(settings, "with_extra");
    request.with_faces = field<bool>(settings, "with_faces");

    Options &options = request.options;
    options.beta = optional_field<double>(settings, "beta");
    options.step = optional_field<double>(settings, "step");
    options.fraction = field<double>(settings, "fraction");
    options.seed = static_cast<std::uint64_t>(field<double>(settings, "seed"));
    options.repeats =
        static_cast<igraph_integer_t>(optional_field<double>(settings, "repeats").value_or(1));
    options.drop_known = field<bool>(settings, "drop_known");
    options.keep_known = field<bool>(settings, "keep_known");

    const auto word = [&](const char *name) { return optional_field<std::string>(settings, name); };
    return [request, rule = word("degree_rule"), candidates = word("candidates"),
            protocol = word("protocol"), objective = word("objective"),
            cold = word("cold")]() mutable {
        const auto choose = [](const auto &choices, const std::optional<std::string> &name,
                               auto &value) {
            if (name) {
                value = choices.parse(*name);
            }
        };
        choose(degree_rule_choices(), rule, request.options.degree_rule);
        choose(candidate_choices(), candidates, request.options.candidates);
        choose(protocol_choices(), protocol, request.options.protocol);
        choose(objective_choices(), objective, request.options.objective);
        choose(cold_choices(), cold, request.options.cold);
        return request;
    };
}

cpp11::sexp to_r(const Table &table) {
    cpp11::writable::list columns(static_cast<R_xlen_t>(table.columns.size()));
    Texts names;
    Texts brief;
    for (const Column &column : table.columns) {
        std::vector<double> numbers = column.numbers;
        std::ranges::replace_if(
            numbers, [](double x) { return std::isnan(x); }, NA_REAL);
        columns[static_cast<R_xlen_t>(names.size())] = column.kind == Column::Kind::text
                                                           ? cpp11::as_sexp(column.texts)
                                                           : cpp11::as_sexp(numbers);
        names.push_back(column.name);
        brief.insert(brief.end(), column.detail ? 0 : 1, column.name);
    }
    return static_cast<SEXP>(
        cpp11::writable::list({"columns"_nm = columns, "names"_nm = names, "brief"_nm = brief,
                               "footer"_nm = table.footer}));
}

cpp11::sexp to_r(const Answer &answer) {
    cpp11::writable::list faces(static_cast<R_xlen_t>(answer.faces.size()));
    for (R_xlen_t i = 0; i < faces.size(); ++i) {
        const WeightGrid &face = answer.faces[static_cast<std::size_t>(i)];
        faces[i] = cpp11::writable::list(
            {"layers"_nm = std::vector<int>(face.layers.begin(), face.layers.end()),
             "step"_nm = face.step, "trials"_nm = trials_to_r(face.trials),
             "best"_nm = trials_to_r(std::array{face.for_auc, face.for_precision})});
    }
    return static_cast<SEXP>(
        cpp11::writable::list({"table"_nm = to_r(answer.table), "weights"_nm = to_r(answer.weights),
                               "extra"_nm = to_r(answer.extra), "faces"_nm = faces}));
}

cpp11::sexp to_r(const Network &network, const LinkLists &links, const Table &info) {
    std::vector<int> layer;
    std::vector<int> source;
    std::vector<int> target;
    for (std::size_t i = 0; i < links.size(); ++i) {
        for (const Pair link : links[i]) {
            layer.push_back(static_cast<int>(i + 1));
            source.push_back(static_cast<int>(link.u + 1));
            target.push_back(static_cast<int>(link.v + 1));
        }
    }
    return static_cast<SEXP>(cpp11::writable::list(
        {"nodes"_nm = network.nodes.all(), "node_ids"_nm = network.nodes.ids(),
         "layers"_nm = network.layers.all(), "layer_ids"_nm = network.layers.ids(),
         "layer"_nm = layer, "source"_nm = source, "target"_nm = target, "info"_nm = to_r(info)}));
}

} // namespace linkplex::r
