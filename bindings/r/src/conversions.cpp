#include "conversions.hpp"

#include <array>
#include <cmath>

namespace linkplex::r {

using cpp11::literals::operator""_nm;

namespace {

/// R counts from 1.
std::vector<int> shifted(std::vector<int> positions, int by) {
    for (int &position : positions) {
        position = position == NA_INTEGER ? -1 : position + by;
    }
    return positions;
}

/// One row for each trial: its weights, then its AUC and Precision.
Numbers flattened(const std::vector<WeightTrial> &trials) {
    Numbers values;
    for (const WeightTrial &trial : trials) {
        values.insert(values.end(), trial.eta.begin(), trial.eta.end());
        values.insert(values.end(), {trial.auc, trial.precision});
    }
    return values;
}

NodeAttribute attribute_from(const cpp11::list &list) {
    return {field<std::string>(list, "name"),
            static_cast<NodeAttribute::Kind>(field<int>(list, "kind")),
            field<Texts>(list, "terms"),
            shifted(field<std::vector<int>>(list, "node"), -1),
            shifted(field<std::vector<int>>(list, "term"), -1),
            field<Numbers>(list, "value")};
}

cpp11::writable::list list_of(const std::vector<NodeAttribute> &attributes) {
    cpp11::writable::list all(static_cast<R_xlen_t>(attributes.size()));
    for (R_xlen_t i = 0; i < all.size(); ++i) {
        const NodeAttribute &own = attributes[static_cast<std::size_t>(i)];
        all[i] =
            cpp11::writable::list({"name"_nm = own.name, "kind"_nm = static_cast<int>(own.kind),
                                   "terms"_nm = own.terms, "node"_nm = shifted(own.node, 1),
                                   "term"_nm = shifted(own.term, 1), "value"_nm = own.value});
    }
    return all;
}

PairPositions positions_from(const cpp11::list &list) {
    const auto own = [&](const char *name) {
        return shifted(field<std::vector<int>>(list, name), -1);
    };
    return {own("layer"), own("source"), own("target")};
}

cpp11::sexp list_of(const PairPositions &pairs) {
    return cpp11::sexp(cpp11::writable::list({"layer"_nm = shifted(pairs.layer, 1),
                                              "source"_nm = shifted(pairs.source, 1),
                                              "target"_nm = shifted(pairs.target, 1)}));
}

} // namespace

Texts paths_from(SEXP paths) {
    Texts native;
    for (R_xlen_t i = 0; i < Rf_xlength(paths); ++i) {
        native.emplace_back(cpp11::safe[Rf_translateChar](STRING_ELT(paths, i)));
    }
    return native;
}

Settings settings_from(const cpp11::list &list) {
    Settings settings;
    for (R_xlen_t i = 0; i < list.size(); ++i) {
        Setting &setting = settings[list.names()[i]];
        if (TYPEOF(list[i]) == REALSXP) {
            setting.numbers = cpp11::as_cpp<Numbers>(list[i]);
        } else {
            setting.words = Rf_inherits(list[i], "linkplex_path") == TRUE
                                ? paths_from(list[i])
                                : cpp11::as_cpp<Texts>(list[i]);
        }
    }
    return settings;
}

LinkColumns columns_from(const cpp11::list &list) {
    const auto positions = [&](const char *name) {
        return shifted(field<std::vector<int>>(list, name), -1);
    };
    LinkColumns columns{field<Texts>(list, "nodes"), field<Texts>(list, "layers"),
                        positions("layer"),          positions("source"),
                        positions("target"),         field<Numbers>(list, "weights")};
    for (const int direction : field<std::vector<int>>(list, "direction")) {
        columns.direction.push_back(static_cast<Direction>(direction));
    }
    columns.node_ids = field<Texts>(list, "node_ids");
    columns.layer_ids = field<Texts>(list, "layer_ids");
    columns.files = paths_from(list["files"]);
    columns.time = field<Numbers>(list, "time");
    columns.dated = field<bool>(list, "dated");
    columns.node_types = field<Texts>(list, "node_types");
    columns.has_newcomers = field<bool>(list, "has_newcomers");
    columns.cleaned = true;
    columns.unknown = positions_from(field<cpp11::list>(list, "unknown"));
    columns.non_links = positions_from(field<cpp11::list>(list, "non_links"));
    columns.node_groups = field<Texts>(list, "node_groups");
    for (const cpp11::list own : field<cpp11::list>(list, "attributes")) {
        columns.attributes.push_back(attribute_from(own));
    }
    return columns;
}

NetworkPart part_from(const cpp11::list &list) {
    std::vector<PartColumn> columns;
    for (const cpp11::list own : field<cpp11::list>(list, "columns")) {
        columns.push_back({field<std::string>(own, "header"), field<Texts>(own, "sample"),
                           shifted(field<std::vector<int>>(own, "codes"), -1),
                           field<Texts>(own, "texts"), field<Numbers>(own, "numbers"),
                           field<bool>(own, "dates"), field<bool>(own, "ordered")});
    }
    return {static_cast<NetworkPart::Kind>(field<int>(list, "kind")),
            field<std::string>(list, "layer"),
            std::move(columns),
            field<int>(list, "row_count"),
            field<Texts>(list, "nodes"),
            field<Texts>(list, "node_types"),
            field<int>(list, "node_count"),
            field<Texts>(list, "column_nodes"),
            field<int>(list, "column_count"),
            field<bool>(list, "directed"),
            false,
            1,
            field<Texts>(list, "sets")};
}

PairColumns pairs_from(const cpp11::list &list) {
    const auto unused = field<Texts>(list, "unused_labels");
    return {
        field<Texts>(list, "source"),    field<Texts>(list, "target"),
        field<Texts>(list, "layer"),     field<Numbers>(list, "label"),
        field<Numbers>(list, "weights"), unused.empty() ? std::nullopt : std::optional(unused[0]),
        field<Texts>(list, "group"),     field<Texts>(list, "query"),
        field<Numbers>(list, "score"),   field<std::vector<int>>(list, "fold")};
}

cpp11::writable::list to_r(const Table &table) {
    cpp11::writable::list columns(static_cast<R_xlen_t>(table.columns.size()));
    Texts names;
    Texts brief;
    for (const Column &column : table.columns) {
        Numbers numbers = column.numbers;
        std::ranges::replace_if(
            numbers, [](double x) { return std::isnan(x); }, NA_REAL);
        columns[static_cast<R_xlen_t>(names.size())] = column.kind == Column::Kind::text
                                                           ? cpp11::as_sexp(column.texts)
                                                           : cpp11::as_sexp(numbers);
        names.push_back(column.name);
        if (!column.detail) {
            brief.push_back(column.name);
        }
    }
    return {"columns"_nm = columns, "names"_nm = names, "brief"_nm = brief,
            "footer"_nm = table.footer};
}

cpp11::writable::list to_r(const Answer &answer) {
    cpp11::writable::list grids(static_cast<R_xlen_t>(answer.grids.size()));
    for (R_xlen_t i = 0; i < grids.size(); ++i) {
        const WeightGrid &grid = answer.grids[static_cast<std::size_t>(i)];
        grids[i] = cpp11::writable::list(
            {"layers"_nm = std::vector<int>(grid.layers.begin(), grid.layers.end()),
             "step"_nm = grid.step, "trials"_nm = flattened(grid.trials),
             "best"_nm = flattened({grid.for_auc, grid.for_precision})});
    }
    const auto table = [](const Table &own) { return cpp11::sexp(to_r(own)); };
    return {"table"_nm = table(answer.table),
            "weights"_nm = table(answer.weights),
            "details"_nm = table(answer.details),
            "grids"_nm = grids,
            "page"_nm = answer.page,
            "splits"_nm = table(answer.splits),
            "ranks"_nm = table(answer.ranks)};
}

cpp11::writable::list to_r(const LinkColumns &columns) {
    cpp11::writable::strings files(static_cast<R_xlen_t>(columns.files.size()));
    for (R_xlen_t i = 0; i < files.size(); ++i) {
        files[i] = cpp11::safe[Rf_mkChar](columns.files[static_cast<std::size_t>(i)].c_str());
    }
    std::vector<int> direction(columns.direction.size());
    std::ranges::transform(columns.direction, direction.begin(),
                           [](Direction own) { return static_cast<int>(own); });
    return {"nodes"_nm = columns.nodes,
            "node_ids"_nm = columns.node_ids,
            "layers"_nm = columns.layers,
            "layer_ids"_nm = columns.layer_ids,
            "layer"_nm = shifted(columns.layer, 1),
            "source"_nm = shifted(columns.source, 1),
            "target"_nm = shifted(columns.target, 1),
            "weights"_nm = columns.weight,
            "direction"_nm = direction,
            "time"_nm = columns.time,
            "dated"_nm = columns.dated,
            "node_types"_nm = columns.node_types,
            "attributes"_nm = cpp11::sexp(list_of(columns.attributes)),
            "has_newcomers"_nm = columns.has_newcomers,
            "unknown"_nm = list_of(columns.unknown),
            "non_links"_nm = list_of(columns.non_links),
            "node_groups"_nm = columns.node_groups,
            "files"_nm = files};
}

} // namespace linkplex::r
