#include "api/arguments.hpp"
#include "read/inference/inference.hpp"

namespace linkplex {

using namespace detail;

igraph_error_t column_roles(std::vector<std::string> *res, const Table &table,
                            const std::vector<std::string> &columns, bool pairs) {
    return guarded(1, [&] {
        TableSample sample{"the table"};
        Roles roles;
        for (const Column &column : table.columns) {
            sample.header.push_back(column.name);
            sample.columns.push_back(column.texts);
            sample.columns.back().resize(table.row_count());
            const Meaning meaning = meaning_of(column.name);
            roles.push_back(meaning.is_certain() ? meaning.role : Role::ignored);
        }
        if (table.row_count() > 0) {
            roles = roles_in(infer_reading(sample, {ColumnOption(columns, pairs), !pairs}));
        }
        if (roles.size() > table.columns.size()) {
            fail("the table has only ", counted(table.columns.size(), "column"), ", but ",
                 roles.size(), " roles were given");
        }
        std::ranges::replace(roles, Role::direction, Role::ignored);
        std::vector<std::string> names(roles.size());
        std::ranges::transform(roles, names.begin(), role_name);
        required(res, "res") = std::move(names);
    });
}

} // namespace linkplex
