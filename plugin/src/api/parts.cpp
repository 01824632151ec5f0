#include "read/parts.hpp"

#include "api/arguments.hpp"

namespace linkplex {

using namespace detail;

igraph_error_t holds_matrix(const NetworkPart &part, bool *res) {
    return guarded(1, [&] { required(res, "res") = is_matrix(part); });
}

igraph_error_t part_roles(const NetworkPart &part, std::vector<std::string> *res,
                          const ReadOptions &options, bool pairs) {
    Table sample;
    if (pairs) {
        const igraph_error_t code = guarded(1, [&] {
            for (const PartColumn &column : part.columns) {
                sample.columns.push_back({column.header, Column::Kind::text, false, column.sample});
            }
        });
        return code != IGRAPH_SUCCESS ? code : column_roles(res, sample, options.columns, true);
    }
    return guarded(1, [&] {
        const Roles roles = roles_of(part, options);
        required(res, "res").resize(roles.size());
        std::ranges::transform(roles, res->begin(), role_name);
    });
}

igraph_error_t metrics_table(std::vector<igraph_real_t> positive,
                             std::vector<igraph_real_t> negative, Table *res,
                             igraph_integer_t zero_negatives) {
    // igraph takes no null pointer, even for an empty vector.
    igraph_real_t none = 0;
    const auto view = [&](std::vector<igraph_real_t> &scores) {
        igraph_real_t *first = scores.empty() ? &none : scores.data();
        return igraph_vector_t{first, first + scores.size(), first + scores.size()};
    };
    const std::array scores{view(positive), view(negative)};
    Metrics m;
    const igraph_error_t code =
        ranking_metrics(&scores.front(), &scores.back(), &m, zero_negatives);
    return code != IGRAPH_SUCCESS ? code : guarded(1, [&] {
        required(res, "res") = {};
        for (const auto &[name, value] : {std::pair("auc", m.auc),
                                          {"precision", m.precision},
                                          {"auc_min", m.auc_min},
                                          {"auc_max", m.auc_max},
                                          {"average_precision", m.average_precision},
                                          {"p1", m.p1},
                                          {"p2", m.p2},
                                          {"positives", m.positives},
                                          {"negatives", m.negatives}}) {
            res->columns.push_back({name, Column::Kind::real, false, {}, {value}});
        }
    });
}

igraph_error_t multiplex_from_parts(Multiplex *res, const std::vector<NetworkPart> &parts,
                                    const ReadOptions &options) {
    return guarded(options.threads, [&] { Access::store(res, read_parts(parts, options)); });
}

} // namespace linkplex
